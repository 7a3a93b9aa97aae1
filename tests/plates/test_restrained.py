import numpy as np
import pytest

from platecalc.plates.restrained import Loading, Support, solved_coefficient, tabulated_coefficient
from tests.helpers import log_uniform


@pytest.mark.parametrize("support", Support)
@pytest.mark.parametrize(
    ("psi", "gradient", "power"), [(1, 0, 1), (-0.4, 0, 1), (1, 1, 1), (1, 1, 2), (-1, 0.5, 1), (1, 0.2, 2)]
)
def test_the_tables_follow_the_solver(support, psi, gradient, power):
    """κ near 0 is included, where an outstand's k is steepest."""
    rng = np.random.default_rng(1)
    kappa = np.concatenate([[0.002], log_uniform(rng, 1e-5, 1, 4), rng.uniform(0, 1, 5)])
    lengths = np.append(14.4, log_uniform(rng, 0.5, 40, 9))
    loading = Loading(np.full(10, float(psi)), lengths, np.full(10, float(gradient)), np.full(10, 0.3), power)
    assert tabulated_coefficient(support, kappa, loading) == pytest.approx(
        solved_coefficient(support, kappa, loading), rel=0.003
    )
