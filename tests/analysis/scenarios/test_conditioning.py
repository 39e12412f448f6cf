"""A scenario in the config, in a file and on the command line."""

import pandas as pd
import pytest
from click.testing import CliRunner

from rstar.analysis.scenarios.conditioning import conditioning_path, read_conditioning_path
from rstar.cli import main
from rstar.core.errors import InputError
from rstar.settings.config import parse_config, resolved, with_defaults
from tests.data.sources.workbooks import workbook

CALM = {"gdp_growth": 2, "inflation": 2.5, "policy_rate": 3.64}
HEADER = "Quarter,GDP growth,Inflation,Policy rate\n"


def test_numbers_fill_the_quarters_of_the_lists_or_else_eight():
    entries = {"calm": CALM, 2027: CALM | {"inflation": [3, 2]}, "gone": None}
    config = with_defaults({"scenarios": entries})
    calm, listed = (conditioning_path(each, pd.Period("2026Q1")) for each in config.scenarios.values())
    assert (str(calm.index[0]), str(calm.index[-1])) == ("2026Q2", "2028Q1")
    assert listed.to_dict("list") == {"gdp_growth": [2, 2], "inflation": [3, 2], "policy_rate": [3.64, 3.64]}
    assert parse_config(resolved(config)).scenarios == config.scenarios


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (CALM | {"inflaton": 2}, r"\.inflaton: unknown key. Did you mean inflation"),
        (
            CALM | {"inflation": [2, 2], "gdp_growth": [1]},
            ": .*unequal length: gdp_growth has 1, inflation has 2",
        ),
        (CALM | {"inflation": [2, 2], "quarters": 3}, ": .*inflation has 2, quarters has 3"),
        (CALM | {"policy_rate": 364}, r"\.policy_rate: give values in percent, from -5 to 60, not 364"),
        (CALM | {"policy_rate": [3, float("nan")]}, r"\.policy_rate: give values in percent"),
        (CALM | {"inflation": "2,5"}, r"\.inflation: give a number"),
        (CALM | {"inflation": []}, r"\.inflation: give a number"),
        ({"gdp_growth": 0.02, "inflation": 0.025, "policy_rate": 0.0364}, ": .*seem to be fractions"),
        ({"gdp_growth": 2, "inflation": 2}, ": it lacks policy_rate"),
        ({"file": "a.csv", "inflation": 2}, ": .*leave out inflation"),
    ],
)
def test_a_bad_entry_is_named_with_its_cause(entry, message):
    with pytest.raises(InputError, match=rf"scenarios\.bad{message}"):
        with_defaults({"scenarios": {"bad": entry}})


def test_a_workbook_may_have_its_quarters_across(tmp_path):
    rows = [
        ["Staff forecast"],
        ["", *map(str, pd.period_range("2026Q2", periods=8, freq="Q"))],
        ["Real GDP growth", *range(1, 9)],
        ["Core PCE inflation", 3, 2.5, *[2] * 6],
        ["Federal funds rate", 3.5, *[3] * 7],
        ["Payrolls", *range(50, 58)],
    ]
    (path := tmp_path / "staff.xlsx").write_bytes(workbook({"Notes": [["Draft"]], "Forecast": rows}))
    course = read_conditioning_path(path)
    assert course.loc["2026Q3"].to_dict() == {"gdp_growth": 2, "inflation": 2.5, "policy_rate": 3}
    assert course.attrs["notes"] == ["Not used from staff.xlsx: 'Payrolls'."]
    path.write_bytes(workbook({"A": rows, "B": rows}))
    with pytest.raises(InputError, match="several sheets: 'A', 'B'"):
        read_conditioning_path(path)
    assert len(read_conditioning_path(path, "B")) == 8


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "2026Q2,2,2,3\n2026Q3,2,2,364\n", "policy_rate in 2026Q3: .*not 364"),
        (HEADER + "2026Q2,2,2,3\n2026Q3,2,,3\n", "inflation has no value for 2026Q3"),
        (HEADER + "2026Q2,2,2,3\n2026Q3,2,2,3\n2027Q1,2,2,3\n", "no row for 2026Q4"),
        (HEADER + "2026Q2,0.02,0.02,0.03\n2026Q3,0.02,0.02,0.03\n", "fractions"),
        (HEADER + "2026-04,2,2,3\n2026-05,2,2,3\n", "must be quarterly"),
        ("Quarter,GDP growth,Inflation\n2026Q2,2,2\n", "no column policy_rate"),
        ("", "empty"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, text, message):
    (path := tmp_path / "staff.csv").write_text(text)
    with pytest.raises(InputError, match=rf"staff\.csv.*{message}"):
        read_conditioning_path(path)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--gdp-growth 2 --inflation 2 --policy-rate 364", "--policy-rate: give values in percent"),
        ("--gdp-growth 2 --inflation 2;3 --policy-rate 3", "give a number such as 2.5"),
        ("--inflation 2", "it lacks gdp_growth and policy_rate"),
        ("--file nowhere.csv", "does not exist"),
        ("--gdp-growth 2 --inflation 2 --policy-rate 3", "has no whole run"),
    ],
)
def test_the_command_says_what_is_wrong(tmp_path, arguments, message):
    result = CliRunner().invoke(main, ["scenario", *arguments.split(), "-d", str(tmp_path)])
    assert result.exit_code and message in result.output
