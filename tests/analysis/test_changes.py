"""Changes in r* between two vintages, and their causes."""

import numpy as np
import pandas as pd
import pytest

from rstar.analysis.changes import explain
from rstar.analysis.results import ModelResults
from rstar.core.storage import write_table
from rstar.data.inputs.bluebook import build
from rstar.data.sources.vintage import Vintage
from rstar.models.bluebook.estimation import estimate
from rstar.publish.figures.summary import change_charts
from rstar.settings.bluebook import SimpleSettings, SmallSettings


def changes(old, new):
    return explain({old.name: old}, {new.name: new})


def test_a_revision_is_not_called_a_move_and_no_change_gets_one_line(invent):
    old = invent("frbus", 1.0)
    (revised,), (same,), (later,) = (
        changes(old, invent("frbus", value, end=end))
        for value, end in ((1.25, "2026Q1"), (1.001, "2026Q1"), (0.5, "2026Q3"))
    )
    assert (
        revised.explanation
        == "r* for 2026Q1 is revised up, from 1.00 to 1.25, mainly because of re-estimation."
    )
    assert same.explanation == "r* is unchanged, at 1.00 in 2026Q1."
    assert later.explanation.startswith(
        "r* fell from 1.00 in 2026Q1 to 0.50 in 2026Q3, mainly because of new data."
    )
    assert later.parts["new_quarters"] == pytest.approx(0.5 - later.new.path.loc["2026Q1", "value"])
    assert later.cause == "new data"
    assert changes(old, invent("frbus", 1.25, rate=2.0))[0].cause == "revised data and re-estimation"
    (chart,) = change_charts([same, later], "before")
    assert chart.figure.axes[0].get_xlim()[0] > 2017


@pytest.mark.parametrize("kind", [SimpleSettings, SmallSettings])
def test_bluebook_changes_go_to_their_cause(shared, tmp_path_factory, kind):
    """With the coefficients fixed by `estimate_through`, each edit must show under its own name alone."""

    def finished(data, through="2019Q4"):
        model = ModelResults("m", kind(draws=100, estimate_through=through), tmp_path_factory.mktemp("m"))
        write_table(data, model.folder / "inputs.parquet")
        result = estimate(data, model.settings, np.random.default_rng(0))
        write_table(result.estimates, model.folder / "estimates.parquet")
        return model

    data = build(Vintage.open(shared / "vintages/2026-06"), kind(), {}).loc[:"2025Q2"]
    revised, new = data.copy(), finished(data)
    revised.loc["2025Q2", "output_gap"] += 1
    olds = {
        "output_gap": finished(revised),
        "new_quarters": finished(data.iloc[:-2]),
        "parameters": finished(data, "2007Q4"),
    }
    for cause, old in olds.items():
        short_run, medium_run = changes(old, new)
        assert abs(short_run.parts[cause]) > 0.01
        for change in (short_run, medium_run):
            assert change.parts[cause] == pytest.approx(change.new.value - change.old.value, abs=1e-9)
            assert change.parts.drop(cause).abs().max() < 1e-9


def test_the_pools_change_is_shared_among_its_members(invent):
    old, new = invent("bluebook", 1.5), invent("bluebook", 2.0)
    for model, points in ((old, {"a": 1.0, "b": 2.0}), (new, {"a": 0.8, "b": 3.2})):
        write_table(pd.DataFrame(points, model.estimates.index), model.folder / "inputs.parquet")
    (change,) = changes(old, new)
    assert change.parts.to_dict() == pytest.approx({"a": -0.1, "b": 0.6})
