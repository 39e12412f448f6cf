"""`rstar estimate` advises only what works on the table, and prints the command."""

import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from rstar.cli import main
from rstar.own_data.one_table import identification

COLUMNS = ["log_gdp", "inflation", "expected_inflation", "interest_rate"]
SHORT = "{sampler: {chains: 2, burn_in: 20, draws: 40, stretch: 1}, looser: {priors: []}}"


@pytest.fixture
def estimate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("short.yaml").write_text(f"models: {{hlw_bayes: {SHORT}, hlw_anchored: {SHORT}}}")

    def run(*arguments, config="{}"):
        Path("mine.yaml").write_text(f"models: {config}")
        options = ["--configfile", "short.yaml", "--configfile", "mine.yaml"]
        return CliRunner().invoke(main, ["estimate", *map(str, arguments), *options], catch_exceptions=False)

    return run


@pytest.fixture
def late(data, estimate):
    """The US since the 1980s, in which the real rate has no effect on output."""
    table = data.loc["1984":"2019", COLUMNS]
    table.to_csv("late.csv")
    return table


@pytest.mark.thorough
def test_the_printed_command_estimates_the_same_sample(estimate, late):
    late.rename(columns={"interest_rate": "my yield"}).to_csv("my table.csv")
    options = "--column", "interest_rate=my yield"
    refusal = estimate("hlw", "my table.csv", *options, config="{hlw: {sample_start: 1986Q1}}")
    assert refusal.exit_code and "allow_unidentified: true" in refusal.stderr
    content, command = re.search(
        r"Put (.*) in anchored.yaml, and run: rstar estimate (.*)", refusal.stderr
    ).groups()
    Path("anchored.yaml").write_text(content)
    done = estimate(*shlex.split(command))
    assert not done.exit_code and done.stdout.splitlines()[1].startswith("1986-01-01")
    assert "first ten years are dropped" in done.stderr and "rstar's own" in done.stderr


@pytest.mark.thorough
def test_an_estimate_that_is_shown_anyway_has_the_same_advice(estimate, late):
    done = estimate("hlw", "late.csv", config="{hlw: {allow_unidentified: true, draws: 0}}")
    assert re.search(
        "Warning: r. is not identified.*Run: rstar estimate hlw_anchored late.csv\n", done.stderr
    )


def test_a_model_that_does_not_hold_still_is_not_advised(estimate, late):
    late[COLUMNS[1:]] += 10
    late.loc[:"1995", "interest_rate"] += 40
    late.to_csv("late.csv")
    refusal = estimate("hlw", "late.csv")
    assert "was tried, and does not help" in refusal.stderr and identification.MODEL not in refusal.stderr


def test_wrong_units_get_no_other_model(estimate, late):
    late.assign(interest_rate=late["interest_rate"] / 4).to_csv("late.csv")
    refusal = estimate("hlw", "late.csv")
    assert "warning on units" in refusal.stderr and "rstar estimate" not in refusal.stderr


def test_a_way_to_see_the_estimate_is_named_only_if_there_is_one(estimate, late):
    refusal = estimate("hlw", "late.csv", config="{hlw: {max_iterations: 2}}")
    assert "max_iterations" in refusal.stderr and "allow_unidentified" not in refusal.stderr


@pytest.mark.thorough
def test_hlw_bayes_says_when_it_depends_on_the_start(estimate, shared):
    done = estimate("hlw_bayes", shared / "cases/economies/CL.csv")
    assert "Warning: r* depends heavily on where the sample starts" in done.stderr
    assert "Warning: r* is hard to believe" in done.stderr and "rstar estimate hlw_anchored" in done.stderr


@pytest.mark.thorough
@pytest.mark.parametrize("economy", ["ZA", "NO"])
def test_absurd_estimates_are_refused_even_without_draws(estimate, shared, economy):
    path = shared / f"cases/economies/{economy}.csv"
    refusal = estimate("hlw", path, config="{hlw: {draws: 0}}")
    assert refusal.exit_code and "the limit is ±5" in refusal.stderr
    assert f"Run: rstar estimate hlw_anchored {path}" in refusal.stderr
