"""EN 1990:2002 Annex D, design assisted by testing."""

import numpy as np

from platecalc.plates.arrays import Floats


def mean_correction(measured: Floats, predicted: Floats) -> float:
    """b, the least-squares slope of the measured over the predicted values; Eq. (D.7)."""
    return float(measured @ predicted / (predicted @ predicted))


def error_scatter(measured: Floats, predicted: Floats) -> float:
    """V_δ, the coefficient of variation of the errors; Eqs. (D.9) to (D.13). For two or more positive pairs."""
    errors = np.log(measured / (mean_correction(measured, predicted) * predicted))
    return float(np.sqrt(np.expm1(errors.var(ddof=1))))
