import numpy as np
import pandas as pd
import pytest

from rstar.core.errors import EstimationError
from rstar.core.seeds import generator
from rstar.models import tvp_var
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.projection import Projector

from .roots import is_explosive


@pytest.fixture
def wandering(economy):
    """The real rate is a random walk, so some draws are explosive."""
    return economy.assign(real_rate=(economy["real_rate"] - 1).cumsum()).iloc[:70]


def test_the_results_are_those_of_the_draws_whose_eigenvalues_are_all_inside_the_circle(wandering, small):
    settings = small(stable_only=True, sampler={"chains": 2, "burn_in": 20, "draws": 200})
    problem, stars, sds = prepare(wandering, settings, 0)[0], [], []
    project = Projector(problem.y, problem.levels, settings)
    for number in (1, 2):
        chain = Chain(problem, settings, generator(0, "tvp_var", "chain", number))
        chain.discard(20)
        for state in chain.run(100):
            if not any(is_explosive(theta, 3) for theta in state.theta):
                stars.append(project(state.theta)[0])
                sds.append(np.linalg.norm(state.roots(), axis=2))
    assert 20 < len(stars) < 180

    result = tvp_var.estimate(wandering, settings)
    expected = np.quantile(stars, settings.quantiles, axis=0).T
    np.testing.assert_allclose(result.estimates[["rstar_lower", "rstar", "rstar_upper"]], expected, atol=1e-5)
    np.testing.assert_allclose(result.volatility, np.mean(sds, axis=0))
    assert len(result.traces) == result.diagnostics.facts["Draws kept"] == len(stars)
    assert result.diagnostics.facts["Share kept (stable at every date)"] == f"{len(stars) / 2:.1f}% of 200"


def test_it_changes_nothing_where_every_draw_is_stable(economy, small):
    kept, every = (tvp_var.estimate(economy, small(stable_only=only)) for only in (True, False))
    pd.testing.assert_frame_equal(kept.estimates, every.estimates, check_exact=True)


def test_too_few_stable_draws_are_an_error(economy, small):
    economy["real_rate"] += 1.03 ** np.arange(len(economy))
    with pytest.raises(EstimationError, match=r"Only 0 of 60 draws are stable.*stable_only: false"):
        tvp_var.estimate(economy, small(stable_only=True, allow_unidentified=True))
