"""EN 1993-1-5:2006, plated structural elements.

`outstand_tip` has its larger compression at the free edge, `outstand_root` at the supported one.
"""

import numpy as np

from platecalc.plates.arrays import Floats, Values, within
from platecalc.plates.post_buckling import winter_reduction

LOWEST_PSI = {"internal": -3.0, "outstand_tip": -3.0, "outstand_root": -1.0}


def buckling_coefficient(part: str, psi: Values) -> Floats:
    """k_σ of Tables 4.1 and 4.2, from ψ = 1 down to the part's `LOWEST_PSI`.

    >>> [float(buckling_coefficient(part, 0.0).round(2)) for part in LOWEST_PSI]
    [7.81, 0.57, 1.7]
    """
    psi = within(psi, LOWEST_PSI[part], 1.0)
    if part == "outstand_tip":
        return 0.57 - 0.21 * psi + 0.07 * psi**2
    if part == "outstand_root":
        compressed = np.where(psi == 1, 0.43, 0.578 / (abs(psi) + 0.34))
        return np.where(psi >= 0, compressed, 1.7 - 5 * psi + 17.1 * psi**2)
    return np.select(
        [psi >= 0, psi > -1, psi == -1],
        [8.2 / (1.05 + abs(psi)), 7.81 - 6.29 * psi + 9.78 * psi**2, 23.9],
        5.98 * (1 - psi) ** 2,
    )


def internal_offset(psi: Values) -> Floats:
    """The term 0.055(3 + ψ) of Eq. (4.2), for ψ ≥ −3."""
    return 0.055 * (3 + within(psi, LOWEST_PSI["internal"], 1.0))


def reduction(part: str, lambda_p: Values, psi: Values) -> Floats:
    """ρ of Eq. (4.2) for an internal part, and of Eq. (4.3) for an outstand.

    >>> float(reduction("outstand_tip", 2.59, 1.0).round(3))
    0.358
    """
    if part == "internal":
        return winter_reduction(lambda_p, internal_offset(psi))
    return winter_reduction(lambda_p, 0.188)


def peak_strip_share(part: str, psi: Values) -> Floats:
    """The share of b_eff that lies at the more compressed edge; Tables 4.1 and 4.2."""
    if part == "internal":
        return np.where(psi >= 0, 2 / (5 - psi), 0.4)
    return np.full(np.shape(psi), 1.0 if part == "outstand_root" else 0.0)


def shear_width_ratio(lambda_w: Values, epsilon: Values, k_tau: Values) -> Floats:
    """b/t at the shear slenderness λ̄_w: Eq. (5.6), or Eq. (5.5) for a long panel, which has k_τ = NaN here."""
    return lambda_w * epsilon * np.where(np.isnan(k_tau), 86.4, 37.4 * np.sqrt(k_tau))
