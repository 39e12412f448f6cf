"""An r* that the data do not pin down is an error, whose remedies work."""

import numpy as np
import pytest

from rstar.core.errors import EstimationError
from rstar.models.bluebook import estimate
from rstar.settings.bluebook import SimpleSettings, SmallSettings


def warnings(data, settings):
    found = estimate(data, settings, np.random.default_rng(0)).diagnostics.warnings
    return [warning for warning in found if "not identified" in warning]


def assert_refused_unless_allowed(data, kind, finding, **settings):
    with pytest.raises(EstimationError, match=f"not identified.*{finding}.*coefficients: printed"):
        warnings(data, kind(draws=200, **settings))
    (warning,) = warnings(data, kind(draws=200, allow_unidentified=True, **settings))
    assert finding in warning
    assert not warnings(data, kind(draws=200, coefficients="printed", **settings))


def test_a_rate_that_hardly_moves_the_gap(economy):
    noise = np.random.default_rng(1).normal(2, 1, len(economy))
    calm = economy.assign(real_rate=noise, output_gap=economy["output_gap"] + 3)
    assert_refused_unless_allowed(calm, SimpleSettings, "standard error of")


@pytest.mark.parametrize("kind", [SimpleSettings, SmallSettings])
def test_the_wrong_sign(economy, kind):
    perverse = economy.assign(
        real_rate=4 - economy["real_rate"], real_bond_rate=9 - economy["real_bond_rate"]
    )
    assert_refused_unless_allowed(perverse, kind, "wrong sign")


def test_a_fault_in_the_gap_is_not_blamed_on_the_sample(economy):
    broken = economy.copy()
    broken.loc["2024Q1":, "output_gap"] += 40
    with pytest.raises(EstimationError, match=r"rstar_short_run is .* in 202.*a fault in the gap"):
        warnings(broken, SimpleSettings(draws=100, coefficients="printed"))


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("kind", "start", "end", "finding"),
    [
        (SimpleSettings, "1984Q1", "1999Q4", "standard error of"),
        (SimpleSettings, "2008Q1", None, "beyond the believable"),
        (SmallSettings, "1984Q1", None, "beyond the believable"),
    ],
)
def test_short_samples_of_us_data(reference_inputs, kind, start, end, finding):
    data = reference_inputs(output_gap="gap_cbo")
    assert_refused_unless_allowed(data, kind, finding, sample_start=start, estimate_through=end)


def test_a_bond_equation_that_runs_away(reference_inputs):
    with pytest.raises(EstimationError, match=r"do not settle.*h2 of -0\.016\. Estimate on a sample"):
        warnings(reference_inputs(output_gap="gap_cbo"), SmallSettings(sample_start="1990Q1"))
