"""The report's table of a model's parameters."""

import pytest

from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.publish.report.parameters import parameter_table
from tests.helpers.estimated import estimated


def test_parameters_have_their_meanings_and_signs(sample, tmp_path):
    table = parameter_table(estimated("lw", build(Vintage.open(sample), lw.Settings()), tmp_path, draws=20))
    slope, kappa = table.loc["a3"], table.loc["kappa_2020"]
    assert table["meaning"].all() and kappa["meaning"].endswith("t is against 1")
    assert 0 > slope["t"] == pytest.approx(slope["estimate"] / slope["standard_error"], abs=0.005)
    assert kappa["t"] == pytest.approx((kappa["estimate"] - 1) / kappa["standard_error"], abs=0.005)
