"""Calls written against the first release's `publish` package."""

import hashlib
import shutil
from contextlib import chdir

import pandas as pd
import pytest
from rstar.publish.headlines import LONG_RUN, headlines, real_funds_rate

from rstar._compat.chart import chart
from rstar.analysis.changes import EstimateChange
from rstar.analysis.comparisons import ComparisonResult, summarise
from rstar.analysis.long_table import long_table
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import load_results
from rstar.data.sources.vintage import Vintage
from rstar.pipeline.provenance import record
from rstar.publish.figures.summary import overview
from rstar.publish.workbooks.estimates import estimate_sheets


def test_results_load_by_the_vintages_name_and_make_tables_and_charts(invent, tmp_path):
    shutil.copytree(invent("lw", 1.25, rate=2.5).folder, tmp_path / "results/june/lw")
    edition = RunMetadata("june", "", False, [], [])
    with chdir(tmp_path):
        models = load_results("june", {"lw": {"family": "lw"}}).values()
        (headline,), rate = headlines(models), real_funds_rate(models)
    assert (headline.concept, rate.name, rate.iloc[-1]) == (LONG_RUN, "lw", 2.5)
    assert [trace["y"][-1] for trace in chart([headline], rate)["data"]] == [1.25, 2.5]
    assert [line.get_ydata()[-1] for line in overview([headline], rate).figure.axes[0].lines] == [2.5, 1.25]
    assert estimate_sheets(models, edition=edition)["lw"][-1][1] == 1.25
    assert set(long_table(models, edition=edition)["vintage"]) == {"vintage june"}
    assert EstimateChange(headline, headline, "", rate).parts is rate


def test_a_match_needs_only_its_pairs(invent, config):
    model = invent("lw", 1.0)
    ours = model.estimates["rstar_one_sided"]
    pairs = {"rstar_one_sided": pd.DataFrame({"ours": ours, "published": ours + 0.03})}
    match = ComparisonResult(model, config.comparisons["lw"], pairs)
    assert summarise([match])["largest"].item() == pytest.approx(0.03)
    assert not match.is_replication


def test_provenance_of_any_files(sample):
    gdp = sample / "fred/GDPC1.csv"
    made = record(Vintage.open(sample), [gdp], {"models": {"a": {"draws": 1}, "b": None}, "seed": 1}, {})
    assert made["inputs"]["fred/GDPC1.csv"] == hashlib.sha256(gdp.read_bytes()).hexdigest()
    assert made["models"] == ["a"]
