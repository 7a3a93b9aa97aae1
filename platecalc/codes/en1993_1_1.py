"""EN 1993-1-1, editions 2005 and 2022: classes of plates, and column buckling."""

from typing import NamedTuple

import numpy as np

from platecalc.codes.en1993_1_5 import buckling_coefficient
from platecalc.plates.arrays import Floats, Values


class ClassLimits(NamedTuple):
    """The largest b/t of Classes 1, 2 and 3."""

    class_1: Floats
    class_2: Floats
    class_3: Floats


def epsilon(fy: Values) -> Floats:
    """ε = √(235/f_y)."""
    return np.sqrt(235 / fy)


def _internal_2005(psi: Floats, alpha: Floats) -> ClassLimits:
    return ClassLimits(
        np.where(alpha > 0.5, 396 / (13 * alpha - 1), 36 / alpha),
        np.where(alpha > 0.5, 456 / (13 * alpha - 1), 41.5 / alpha),
        np.where(psi > -1, 42 / (0.67 + 0.33 * psi), 62 * (1 - psi) * np.sqrt(abs(psi))),
    )


def _internal_2022(psi: Floats, alpha: Floats) -> ClassLimits:
    return ClassLimits(
        np.where(alpha > 0.5, 126 / (5.5 * alpha - 1), 36 / alpha),
        np.where(alpha > 0.5, 188 / (6.53 * alpha - 1), 41.5 / alpha),
        np.where(psi > -1, 38 / (0.608 + 0.343 * psi + 0.049 * psi**2), 60.5 * (1 - psi)),
    )


def _outstand(part: str, psi: Floats, alpha: Floats) -> ClassLimits:
    share = alpha if part == "outstand_tip" else alpha**1.5
    return ClassLimits(9 / share, 10 / share, np.where(psi == 1, 14.0, 21 * np.sqrt(buckling_coefficient(part, psi))))


def class_limits(part: str, psi: Floats, alpha: Floats, fy: Floats, edition: int = 2005) -> ClassLimits:
    """Table 5.2 of 2005 or Table 7.3 of 2022. α is the compressed share in the plastic state.

    An outstand's Class 3 limit holds over the range of its k_σ.

    >>> [float(limit) for limit in class_limits("internal", np.array(1.0), np.array(1.0), np.array(235.0))]
    [33.0, 38.0, 42.0]
    """
    eps = epsilon(fy)
    if part == "tube":
        return ClassLimits(50 * eps**2, 70 * eps**2, 90 * eps**2)
    if part == "internal":
        limits = (_internal_2022 if edition == 2022 else _internal_2005)(psi, alpha)
    else:
        limits = _outstand(part, psi, alpha)
    return ClassLimits(*(limit * eps for limit in limits))


def meets(b_t: Values, limit: Values) -> np.ndarray:
    """Whether b/t is within a limit; a plate exactly on it is, whatever the last bit of the arithmetic."""
    return np.less_equal(b_t, limit * (1 + 1e-12))


def plate_class(b_t: Floats, limits: ClassLimits) -> Floats:
    """The first of Classes 1, 2 and 3 whose limit is met, else 4; NaN if that hangs on a missing limit."""
    return np.select([*(meets(b_t, limit) for limit in limits), b_t > limits.class_3], [1.0, 2.0, 3.0, 4.0], np.nan)


def column_stress(elastic_modulus: Floats, inertia: Floats, area: Floats, length: Floats) -> Floats:
    """Euler's critical stress π²EI/(AL²) of a pinned column."""
    return np.pi**2 * elastic_modulus * inertia / (area * length**2)


def column_reduction(slenderness: Values, imperfection: float) -> Floats:
    """χ of Eq. (6.49).

    >>> float(column_reduction(1.0, 0.49).round(4))
    0.5399
    """
    phi = 0.5 * (1 + imperfection * (slenderness - 0.2) + slenderness**2)
    return np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1.0)
