"""LW cells share stage 1 where it is the same, and only there."""

import pytest
from pandas.testing import assert_frame_equal

from rstar.analysis.grids.estimation import CellInputs, estimate_lw
from rstar.data.sources.vintage import Vintage
from rstar.models import lw

BASE = lw.Settings(sample_start="1975Q1", draws=0, allow_unidentified=True)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("change", "is_shared"),
    [
        ({"lambda_z": 0.05}, True),
        ({"a3_max": -0.1}, True),
        ({"c": 1.0}, True),
        ({"draws": 100}, True),
        ({"b3_min": 0.2}, False),
        ({"sample_end": "2019Q4"}, False),
        ({"inputs.price_index": "PCECTPI"}, False),
    ],
)
def test_a_cell_after_another_equals_a_separate_estimate(sample, change, is_shared):
    vintage, changed = Vintage.open(sample), BASE.with_changes(**change)
    (_, first), (inputs, second) = (
        estimate_lw(CellInputs(vintage, settings, 1, "lw", {})) for settings in (BASE, changed)
    )
    assert (second.stages[1] is first.stages[1]) == is_shared
    assert_frame_equal(second.estimates, lw.estimate(inputs, changed, 1).estimates, check_exact=True)
