"""Elastic buckling of a thin plate: the relations between stress, slenderness and b/t."""

from typing import NamedTuple

import numpy as np

from platecalc.plates.arrays import Floats, Values


class Steel(NamedTuple):
    """Yield strength and elastic modulus in MPa, and Poisson's ratio."""

    fy: Floats
    elastic_modulus: Floats
    nu: Floats


def flexural_rigidity(t: Values, steel: Steel) -> Floats:
    """D = Et³/(12(1 − ν²)) in N mm; Lignos, Eq. (4)."""
    return steel.elastic_modulus * t**3 / (12 * (1 - steel.nu**2))


def euler_stress(b_t: Values, steel: Steel) -> Floats:
    """σ_E = π²D/(tb²) in MPa, so that σ_cr = kσ_E; Lignos, Eq. (14).

    >>> round(float(euler_stress(1.0, Steel(355, 210_000, 0.3))))
    189800
    """
    return np.pi**2 * flexural_rigidity(1.0, steel) / b_t**2


def relative_slenderness(fy: Values, sigma_cr: Values) -> Floats:
    """λ̄ = √(f_y/σ_cr); Lignos, Eq. (18)."""
    return np.sqrt(fy / sigma_cr)


def width_ratio_at(slenderness: Values, k: Values, steel: Steel) -> Floats:
    """The b/t at which a plate with coefficient k has the given λ̄; Lignos, Eq. (24).

    >>> round(float(width_ratio_at(0.75, 4.0, Steel(235, 210_000, 0.3))), 2)
    42.63
    """
    return slenderness * np.sqrt(k * euler_stress(1.0, steel) / steel.fy)


def compressed_share(psi: Values) -> Floats:
    """The share of the width that a linear stress with ratio ψ compresses."""
    return 1 / (1 - np.minimum(psi, 0.0))
