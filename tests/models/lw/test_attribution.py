import numpy as np
import pytest

from rstar.models import lw
from rstar.settings.lw import Lw


def split(old, new, settings=None):
    settings = settings or Lw(draws=0)
    before, after = (lw.estimate(data, settings) for data in (old, new))
    change = after.estimates["rstar_one_sided"].iloc[-1] - before.estimates["rstar_one_sided"].iloc[-1]
    return lw.attribute_change(old, before.stages[3], new, after.stages[3], settings), change


def revise(data, column, size):
    return data.assign(
        **{column: data[column] + size * np.clip(np.arange(len(data)) - len(data) + 20, 0, None)}
    )


@pytest.mark.thorough
@pytest.mark.parametrize("specification", ["lw2023", "lw2003", "hlw2023"])
def test_identical_vintages_have_no_parts(data, specification):
    old = data.loc[:"2019Q4"]
    parts, _ = split(old, old.copy(), Lw(specification=specification, draws=0))
    assert parts.abs().max() < 1e-10


@pytest.mark.thorough
def test_revision_of_gdp_falls_under_gdp_and_parameters(data):
    parts, change = split(data, revise(data, "log_gdp", 0.001))
    assert parts["log_gdp"] > 0.05
    assert parts["parameters"] != 0
    assert parts.drop(["log_gdp", "parameters"]).abs().max() < 1e-10
    assert parts.sum() == pytest.approx(change, abs=1e-12)


@pytest.mark.thorough
def test_rebasing_gdp_is_no_revision(data):
    parts, _ = split(data, data.assign(log_gdp=data["log_gdp"] + 0.07))
    assert parts.abs().max() < 1e-4


def test_new_quarters_at_old_parameters_are_the_one_sided_path(data, result):
    """Going back drops quarters, and what they added is on the later vintage's own one-sided path."""
    parts, change = split(data, data.iloc[:-3])
    path = result.estimates["rstar_one_sided"]
    assert parts["new_quarters"] == pytest.approx(path.iloc[-4] - path.iloc[-1], abs=1e-6)
    assert parts.drop(["new_quarters", "parameters"]).abs().max() < 1e-10
    assert parts.sum() == pytest.approx(change, abs=1e-12)


@pytest.mark.thorough
def test_each_revision_counts_the_same_alone_or_with_others(data):
    old = data.loc[:"2019Q4"]
    new = revise(revise(old, "log_gdp", 0.001), "inflation", 0.05)
    alone, _ = split(old, revise(old, "inflation", 0.05))
    # The new vintage also brings the pandemic, with parameters that the old fit lacks.
    together, change = split(old, new.combine_first(data))
    assert together["inflation"] == pytest.approx(alone["inflation"], abs=1e-9)
    assert together.sum() == pytest.approx(change, abs=1e-12)


def test_later_start_falls_under_parameters(data, result):
    later = lw.estimate(data, Lw(sample_start="1975Q1", draws=0)).stages[3]
    parts = lw.attribute_change(data, result.stages[3], data, later, Lw())
    assert parts.drop("parameters").abs().max() < 1e-10
    assert parts["parameters"] == pytest.approx(later.latest_rstar() - result.stages[3].latest_rstar())
