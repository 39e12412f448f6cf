"""The brief, the report, the workbook and headline.json give the same figures."""

import html
import json
import re
import subprocess

import pandas as pd
import pytest

from rstar.analysis.headline_summary import headline_summary
from rstar.core.labels import number, signed
from rstar.core.storage import read_json, read_table
from rstar.pipeline.records import RecordStore
from rstar.settings.config import parse_config


@pytest.fixture(scope="module")
def results(published):
    return published[0] / "results/sample"


@pytest.fixture(scope="module")
def headline(results):
    return json.loads((results / "headline.json").read_text(encoding="utf-8"), parse_constant=pytest.fail)


@pytest.mark.thorough
def test_the_json_has_its_documented_shape_and_the_models_own_values(results, headline):
    assert (headline["vintage"], headline["status"], headline["economy"]) == ("sample", "draft", "US")
    latest = read_table(results / "estimates.parquet").groupby(["model", "series"]).last()
    var = headline["models"]["kansas_city"]
    assert [var[key] for key in ("rstar", "lower", "upper")] == pytest.approx(
        latest.loc[("kansas_city", "rstar"), ["value", "lower", "upper"]].tolist()
    )
    values = sorted([var["rstar"], latest.at[("lw", "rstar_one_sided"), "value"]])
    assert [headline["low"], headline["high"], 2 * headline["median"]] == pytest.approx(
        [*values, sum(values)]
    )
    assert list(headline["pooled"]) == ["median", "lower", "upper"]
    keys = [row["deflator"] for row in headline["stance"]]
    assert keys == ["target", "current", "expected_lw", "expected_kansas_city"]
    for row in headline["stance"]:
        assert row["real_rate"] == headline["policy_rate"]["value"] - row["inflation"]
        assert 0 < row["probability_restrictive"] < 1


def test_a_figure_that_the_run_lacks_is_null(invent, brief_of):
    text = json.dumps(headline_summary(brief_of(invent("frbus", 1.0, None))), allow_nan=False)
    summary = json.loads(text)
    assert summary["pooled"] == {"median": None, "lower": None, "upper": None}
    assert summary["models"]["frbus"]["lower"] is None and summary["status"] == "clear"


@pytest.mark.thorough
def test_the_workbook_agrees_with_the_json(results, headline):
    sheets = pd.read_excel(results / "estimates.xlsx", ["Latest values", "The stance"], header=3)
    stance = sheets["The stance"][["inflation", "real rate", "probability restrictive"]].dropna()
    keys = "inflation", "real_rate", "probability_restrictive"
    assert stance.to_numpy().ravel() == pytest.approx(
        [row[key] for row in headline["stance"] for key in keys]
    )
    latest = sheets["Latest values"].set_index("model")
    pooled = latest.loc["Pooled distribution, central 70%"].iloc[:3]
    assert pooled.tolist() == pytest.approx(list(headline["pooled"].values()))
    for model in headline["models"].values():
        row = latest.loc[model["title"]]
        assert [row["r*"], *row.iloc[-4:]] == pytest.approx([model["rstar"], *model["change"].values()])


@pytest.mark.thorough
def test_the_brief_and_the_report_agree_with_the_json(results, headline):
    brief = subprocess.check_output(["pdftotext", "-layout", results / "brief.pdf", "-"], text=True)
    report = (results / "report.html").read_text(encoding="utf-8")
    report = html.unescape(re.sub(r"(?s)<script.*?</script>|<[^>]*>", " ", report))
    lower, upper = (number(headline["pooled"][end], 1) for end in ("lower", "upper"))
    chance = 5 * round(20 * headline["stance"][1]["probability_restrictive"])
    figures = [f"between {lower} and {upper} percent", f" {chance} percent chance"]
    for model in headline["models"].values():
        figures += [number(model["rstar"]), signed(model["change"]["previous_edition"])]
    for page in (" ".join(text.split()) for text in (brief, report)):
        assert [figure for figure in figures if figure not in page] == []


@pytest.mark.thorough
def test_the_brief_and_the_report_give_one_cause(results, headline):
    changes = read_table(results / "changes.parquet").set_index("model")
    for name, model in headline["models"].items():
        assert model["change"]["cause"] in changes.at[name, "explanation"].partition(". ")[0]
    brief = " ".join(subprocess.check_output(["pdftotext", results / "brief.pdf", "-"], text=True).split())
    assert any(model["change"]["cause"] in brief for model in headline["models"].values())


@pytest.mark.thorough
def test_a_changed_logo_makes_the_brief_stale(published, results):
    config, logo = parse_config(read_json(results / "provenance.json")["config"]), published[0] / "logo.png"
    record, original = results / "records/brief.json", logo.read_bytes()
    assert RecordStore(config, published[0]).stale_reason(record) is None
    logo.write_bytes(original + b"\0")
    reason = RecordStore(config, published[0]).stale_reason(record)
    logo.write_bytes(original)
    assert reason == f"{logo} has changed"
