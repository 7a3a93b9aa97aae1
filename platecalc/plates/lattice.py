"""Cubic interpolation of a costly function whose nodes are computed when first needed."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import product

import numpy as np

from platecalc.plates.arrays import Floats

_STENCIL = np.arange(4)


class LazyLattice:
    """A function on the unit cube, with this many intervals along each axis.

    The nodes are fixed, so a value never depends on which other points were asked for.
    """

    def __init__(self, function: Callable[..., float], intervals: Sequence[int]) -> None:
        self._function = function
        self._intervals = np.array(intervals)
        self._values = np.full(self._intervals + 1, np.nan)

    def __call__(self, *coordinates: Floats) -> Floats:
        starts, weights = [], []
        for coordinate, intervals in zip(coordinates, self._intervals, strict=True):
            start = np.clip(np.floor(coordinate * intervals).astype(int) - 1, 0, intervals - 3)
            s = coordinate * intervals - start
            lagrange = [-(s - 1) * (s - 2) * (s - 3), 3 * s * (s - 2) * (s - 3), -3 * s * (s - 1) * (s - 3)]
            weights.append(np.array([*lagrange, s * (s - 1) * (s - 2)]) / 6)
            starts.append(start)

        shape, flat = self._values.shape, self._values.reshape(-1)
        offsets = np.ravel_multi_index(tuple(np.array(list(product(_STENCIL, repeat=len(shape)))).T), shape)
        nodes = offsets[:, None] + np.ravel_multi_index(tuple(starts), shape)
        shares = reduce(lambda outer, inner: (outer[:, None] * inner).reshape(-1, inner.shape[-1]), weights)
        needed = shares != 0  # a point on a node needs none of its neighbours
        for node in np.unique(nodes[needed & np.isnan(flat[nodes])]):
            flat[node] = self._function(*(np.array(np.unravel_index(node, shape)) / self._intervals).tolist())
        return (flat[nodes] * shares).sum(axis=0, where=needed)
