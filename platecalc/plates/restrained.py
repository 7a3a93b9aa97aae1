"""k(κ) of a plate on rotational springs, for many plates at once, from tables that the Ritz solver fills."""

from collections.abc import Callable
from enum import Enum
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from platecalc.plates import ritz
from platecalc.plates.arrays import Floats, distinct_rows
from platecalc.plates.lattice import LazyLattice
from platecalc.plates.panel import Panel

LENGTH_RANGE = (0.1, 10_000.0)  # compressed length over width
# Below this gradient, k against length has the kinks of a garland curve, which no table of useful size follows.
WEAKEST_TABULATED_GRADIENT = 0.125
_LOG_SPAN = float(np.log(LENGTH_RANGE[1] / LENGTH_RANGE[0]))


class Support(Enum):
    """The long edges, the more compressed one first."""

    OUTSTAND = ("free", "spring")
    INTERNAL = ("spring", "spring")
    LIPPED = ("hinged", "spring")


class Loading(NamedTuple):
    """Per plate: ψ from −1 to 1, length over width, and the gradient from 0 (long plate) to 1."""

    psi: Floats
    length_ratio: Floats
    gradient: Floats
    nu: Floats
    gradient_power: int


Coefficient = Callable[[Support, Floats, Loading], Floats]


def _panel(support: Support, kappa: float, psi: float, length: float, gradient: float, nu: float, power: int) -> Panel:
    first = {"free": None, "hinged": 0.0, "spring": kappa}[support.value[0]]
    if gradient == 0:
        return Panel((first, kappa), psi=psi, nu=nu)
    # The buckle dies out within this length of the peak stress, so the rest of the plate is left off.
    kept = min(length, 60.0 if support is Support.OUTSTAND else 20.0)
    return Panel((first, kappa), kept, psi, gradient=gradient * (kept / length) ** power, gradient_power=power, nu=nu)


def solved_coefficient(support: Support, kappa: Floats, loading: Loading) -> Floats:
    """k with one converged eigenproblem per plate: the reference for the tables."""
    buckles = (
        ritz.solve(_panel(support, fixity, psi, length, gradient, nu, loading.gradient_power))
        for fixity, psi, length, gradient, nu in np.column_stack([kappa, *loading[:4]]).tolist()
    )
    return np.array([buckle.load_factor if buckle else np.nan for buckle in buckles])


def _kappa_at(support: Support, coordinate: float) -> float:
    """Nodes crowd where k is steep: near κ = 0 for an outstand, and near κ = 1 for a plate in bending."""
    return coordinate**4 if support is Support.OUTSTAND else float(np.sin(np.pi * coordinate / 2) ** 2)


def _kappa_coordinate(support: Support, kappa: Floats) -> Floats:
    return kappa**0.25 if support is Support.OUTSTAND else 2 / np.pi * np.arcsin(np.sqrt(kappa))


@lru_cache(maxsize=256)
def _table(support: Support, psi: float | None, gradient: float, nu: float, power: int) -> LazyLattice:
    """ln k over κ, then over the length if there is a gradient, then over ψ if that is not fixed."""

    def log_k(kappa_coordinate: float, *others: float) -> float:
        length = LENGTH_RANGE[0] * np.exp(others[0] * _LOG_SPAN) if gradient else inf
        own_psi = 2 * others[-1] - 1 if psi is None else psi
        panel = _panel(support, _kappa_at(support, kappa_coordinate), own_psi, length, gradient, nu, power)
        bubbles, sines = ritz.first_terms(panel)
        # A long outstand hardly bends across its width, and a short plate bends sharply.
        more = -2 if support is Support.OUTSTAND and 3 < length < inf else 1 if length > 0.5 else 4
        return float(np.log(ritz.solve_with_terms(panel, bubbles + more, sines).load_factor))

    # The weaker the gradient, the sharper k turns where the number of half-waves changes.
    fineness = 1 if gradient == 0 or gradient >= 0.75 else 2 if gradient >= 0.35 else 4
    intervals = [20 if support is Support.OUTSTAND else 12, 80] if gradient else [32]
    return LazyLattice(log_k, [count * fineness for count in intervals] + [12] * (psi is None))


def tabulated_coefficient(support: Support, kappa: Floats, loading: Loading) -> Floats:
    """k by interpolation, within 0.3 % of `solved_coefficient`."""
    k = np.empty(kappa.shape)
    fixed_psi = np.where(np.isin(loading.psi, (-1, 0, 1)), loading.psi, np.nan)
    tables, table_of_row = distinct_rows(fixed_psi, loading.gradient, loading.nu)
    for index, (psi, gradient, nu) in enumerate(tables.tolist()):
        rows = table_of_row == index
        if 0 < gradient < WEAKEST_TABULATED_GRADIENT:
            k[rows] = solved_coefficient(support, kappa[rows], select(loading, rows))
            continue
        coordinates = [_kappa_coordinate(support, kappa[rows])]
        if gradient:
            coordinates.append(np.log(loading.length_ratio[rows] / LENGTH_RANGE[0]) / _LOG_SPAN)
        if np.isnan(psi):
            coordinates.append((loading.psi[rows] + 1) / 2)
        table = _table(support, None if np.isnan(psi) else psi, gradient, nu, loading.gradient_power)
        k[rows] = np.exp(table(*coordinates))
    return k


def select(loading: Loading, rows: np.ndarray) -> Loading:
    """The loading of some of the plates."""
    psi, length_ratio, gradient, nu, power = loading
    return Loading(psi[rows], length_ratio[rows], gradient[rows], nu[rows], power)


def _bent_half_wave(kappa_coordinate: float) -> float:
    panel = _panel(Support.INTERNAL, _kappa_at(Support.INTERNAL, kappa_coordinate), -1.0, inf, 0.0, 0.3, 1)
    return ritz.solve_with_terms(panel, 8, 1).half_wavelength


_BENT_HALF_WAVES = LazyLattice(_bent_half_wave, [12])


def bent_half_wavelength(kappa: Floats) -> Floats:
    """Half-wavelength over width of a long internal plate in pure bending; ν has no effect on it."""
    return _BENT_HALF_WAVES(_kappa_coordinate(Support.INTERNAL, kappa))
