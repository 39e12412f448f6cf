"""Joint draws of r* against the posterior's bands, which come from exact mixtures of normals."""

import numpy as np
import pytest

from rstar.models import hlw_bayes

pytestmark = pytest.mark.thorough


@pytest.mark.parametrize("anchored", [False, True])
def test_the_draws_reproduce_the_two_sided_band(economy, short, anchored):
    result = hlw_bayes.estimate(economy.data, short(path_draws=1000, anchored=anchored))
    for edge, share in (("lower", 0.16), ("upper", 0.84)):
        is_below = result.path_draws.lt(result.estimates[f"rstar_two_sided_{edge}"], axis="index")
        np.testing.assert_allclose(is_below.mean(axis="columns"), share, atol=4 * np.sqrt(0.16 * 0.84 / 1000))
