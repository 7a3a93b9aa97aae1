"""An independent reference for local buckling: `cufsm-rs-py` with the folds held straight.

The geometry and the stresses are set up here from the sizes, without platecalc.
"""

from itertools import pairwise

import cufsm_rs
import numpy as np
from scipy.optimize import minimize_scalar


def midlines(shape, b, h, t_f, t_w, lip):
    """Each wall as (start, end, thickness), and the folds."""
    top, bottom = (0, h), (0, 0)
    walls, folds = [(bottom, top, t_w)], [top, bottom]
    if shape == "i":
        return walls + [(root, (side * b / 2, root[1]), t_f) for root in folds for side in (-1, 1)], folds
    tips = [(b, h), (-b if shape.endswith("z") else b, 0)]
    walls += [(top, tips[0], t_f), (bottom, tips[1], t_f)]
    if shape == "box":
        walls.append((*tips, t_w))
    if shape.startswith("lipped"):
        walls += [(tips[0], (tips[0][0], h - lip), t_f), (tips[1], (tips[1][0], lip), t_f)]
    return walls, folds + (tips if shape == "box" or shape.startswith("lipped") else [])


def strip_model(shape, load, b, h, t_f, t_w, lip=0.0, strips=8):
    """A model with a stress of 1 at its most compressed fibre."""
    walls, folds = midlines(shape, b, h, t_f, t_w, lip)
    nodes, elements = {}, []
    for start, end, t in walls:
        points = [tuple(point) for point in np.linspace(start, end, strips + 1).round(9)]
        numbers = [nodes.setdefault(point, len(nodes) + 1) for point in points]
        elements += [[len(elements) + i + 1, *pair, t, 100] for i, pair in enumerate(pairwise(numbers))]
    coordinates = np.array(list(nodes))
    stress = np.ones(len(nodes))
    if load != "compression":
        axis = 1 if load == "bending" else 0
        areas = [np.linalg.norm(np.subtract(end, start)) * t for start, end, t in walls]
        stress = coordinates[:, axis] - np.average([(a[axis] + b[axis]) / 2 for a, b, _ in walls], weights=areas)
        stress /= stress.max()
    held = {tuple(np.round(np.array(fold, dtype=float), 9)) for fold in folds}
    rows = [[i, *point, *[int(point not in held)] * 2, 1, 1, stress[i - 1]] for point, i in nodes.items()]
    return cufsm_rs.Model(prop=[[100, 210e3, 210e3, 0.3, 0.3, 210e3 / 2.6]], node=rows, elem=elements)


def stress_at(model, length):
    return cufsm_rs.strip(model, [length], neigs=1).curve[0]


def lowest_minimum(model, shortest, longest):
    """The least stress on the signature curve and its half-wavelength, with every local minimum refined."""
    lengths = np.geomspace(shortest, longest, 24)
    curve = cufsm_rs.strip(model, lengths, neigs=1).curve
    minima = [
        minimize_scalar(
            lambda length: stress_at(model, length),
            bounds=(lengths[i - 1], lengths[i + 1]),
            options={"xatol": 0.005 * lengths[i]},
        )
        for i in range(1, lengths.size - 1)
        if curve[i] <= min(curve[i - 1], curve[i + 1])
    ]
    return min((minimum.fun, minimum.x) for minimum in minima)
