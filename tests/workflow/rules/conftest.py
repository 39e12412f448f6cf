"""One whole run, from which each rule's case takes its inputs."""

import shutil
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pandas as pd
import pytest

from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.seeds import generator
from rstar.core.storage import read_table
from rstar.data.inputs import bluebook as bluebook_inputs
from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import greenbook as greenbook_inputs
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.readers.frbus import read_model
from rstar.data.sources.vintage import Vintage
from rstar.models import bluebook, frbus, hlw_bayes, lw, tvp_var
from rstar.models.bluebook import greenbook, pool
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.records import JobRecord
from rstar.publish.figures import style
from rstar.publish.workbooks.fed_layouts import write_layouts
from tests.data.sources.workbooks import workbook
from tests.helpers.runs import SHORT_LW, copy_of, drawing_first_charts_only, make, only, plan_run, rules_run

from .harness import (
    CALM,
    MODELS,
    SEED,
    Job,
)

GDP_AS_FIRST_KNOWN = [
    ["DATE", "ROUTPUT25Q2", "ROUTPUT25Q3"],
    ["2024:Q4", 23400, 23400],
    ["2025:Q1", 23500, 23510],
    ["2025:Q2", "#N/A", 23600],
]


@pytest.fixture(scope="session")
def whole(sample, toy_vintage, tmp_path_factory):
    """A whole run, and the same numbers by the Python API. The New York Fed's workbook is our own."""
    folder = tmp_path_factory.mktemp("whole")
    data, before = copy_of(sample, folder / "now"), copy_of(sample, folder / "before", "2025-04")
    shutil.copytree(toy_vintage / "frbus", data / "frbus")
    (data / "fred/FEDTARMDLR.csv").write_text("date,FEDTARMDLR\n2025-12-10,3\n2026-03-18,3.25\n")
    (data / "philadelphia_fed").mkdir()
    (data / "philadelphia_fed/ROUTPUTQvQd.xlsx").write_bytes(workbook({"ROUTPUT": GDP_AS_FIRST_KNOWN}))
    forecast = pd.DataFrame(
        {"output_gap": 1.0, "real_rate": 2.0}, pd.period_range("2026Q1", periods=12, freq="Q")
    )
    forecast.to_csv(folder / "forecast.csv", index_label="date")
    config = only(**MODELS | {"greenbook": {"baseline": str(folder / "forecast.csv")}}) | {"seed": SEED}
    with chdir(folder), drawing_first_charts_only():
        make(config | only(lw=SHORT_LW) | {"vintage": str(before)})
        published = ModelResults("lw", lw.Settings(**SHORT_LW), Path("results/before/lw"))
        write_layouts([published], RunMetadata("before", "", False, [], []), folder / "layouts")
        shutil.copytree(folder / "layouts/lw", data / "nyfed")
        book = openpyxl.load_workbook(data / "nyfed/Laubach_Williams_current_estimates.xlsx")
        book["data"].title = "2025q1"
        book.save(data / "nyfed/Laubach_Williams_real_time_estimates.xlsx")
        config |= {"vintage": str(data), "previous": str(before)}
        config["scenarios"] = {"calm": CALM}
        config["real_time"] = {"models": ["lw"], "start": "2025Q1", "batches": 2}
        make(config, "all", "results/now/series/realtime_gdp.parquet", "--notemp")
        run = plan_run(config)

    vintage, settings = Vintage.open(data), run.config.models
    inputs = {name: lw_inputs.build(vintage, settings[name]) for name in ("small", "lw")}
    results = {name: lw.estimate(inputs[name], settings[name], SEED, name) for name in inputs}
    inputs |= {
        "bayes": lw_inputs.build(vintage, settings["bayes"].as_lw()),
        "var": var_inputs.build(vintage, settings["var"]),
        "bluebook_simple": bluebook_inputs.build(
            vintage, settings["bluebook_simple"], {"lw": results["lw"].estimates}
        ),
        "frbus": frbus_inputs.build(vintage, settings["frbus"]),
        "greenbook": greenbook_inputs.build(vintage, settings["greenbook"]),
    }
    model = frbus.Model.parse(read_model(data / "frbus/model.xml"))
    results |= {
        "bayes": hlw_bayes.estimate(inputs["bayes"], settings["bayes"], SEED, "bayes"),
        "var": tvp_var.estimate(inputs["var"], settings["var"], SEED),
        "bluebook_simple": bluebook.estimate(
            inputs["bluebook_simple"], settings["bluebook_simple"], generator(SEED, "bluebook_simple")
        ),
        "frbus": frbus.estimate(model, inputs["frbus"], settings["frbus"], generator(SEED, "frbus")),
    }
    results["greenbook"] = greenbook.estimate(
        inputs["greenbook"], results["frbus"].responses, settings["greenbook"]
    )
    members = {
        name: pool.Member(name, name, results[name].estimates, results[name].standard_errors)
        for name in ("bluebook_simple", "frbus")
    }
    results["bluebook"] = pool.estimate(members, settings["bluebook"], generator(SEED, "bluebook"))
    return SimpleNamespace(
        folder=folder, data=data, config=config, settings=settings, inputs=inputs, results=results,
        old=read_table(folder / "results/before/lw/estimates.parquet"),
    )  # fmt: skip


def record_of(folder, rule, wildcards):
    """Its path and content, from the whole run."""
    parts = {wildcards.get(key) for key in ("model", "reading")} - {None}
    number = wildcards.get("chain") or wildcards.get("batch") or ""
    for path in folder.glob("results/now/**/records/*.json"):
        record = JobRecord.load(path)
        if record.rule == rule and parts <= {path.parents[1].name, path.stem} and path.stem.endswith(number):
            return path.relative_to(folder), record
    raise AssertionError(f"{rule} did not run")


def copy_inputs(folder, record):
    """Copy the job's inputs from the whole run into the current folder."""
    # These rules check all the records behind them, and the others need none.
    checks_records = record.rule in ("review", "publish_provenance", "publish_report", "keep_edition")
    needed = [name for name in record.inputs | record.also_read if name.startswith("results/")]
    needed = ["results"] if checks_records else [*needed, "results/.compiled", "results/before"]
    for name in [*needed, "editions/before"]:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (folder / name).is_dir() else shutil.copy)(folder / name, name)
    if checks_records:
        for name in [*record.outputs, "results/now/edition.json"]:
            Path(name).unlink(missing_ok=True)


@pytest.fixture
def job(request, whole, here, monkeypatch):
    """The rule that the test's `case` names, after it has run alone in the current folder."""
    rule, wildcards = request.param
    if rule == "tvp_var_compile":  # It has neither inputs nor a record.
        make(whole.config, f"results/.compiled/tvp_var_{wildcards['variables']}")
        return Job(rule, None, [])
    path, record = record_of(whole.folder, rule, wildcards)
    copy_inputs(whole.folder, record)

    charts, initialise = [], style.Chart.__init__

    def collect(chart, *arguments, **options):
        initialise(chart, *arguments, **options)
        charts.append(chart)

    monkeypatch.setattr(style.Chart, "__init__", collect)
    output = make(whole.config, next(iter(record.outputs)), "--allowed-rules", rule, "--notemp")
    assert rules_run(output) == {rule}
    assert JobRecord.load(path).outputs == {name: digest(Path(name)) for name in record.outputs}
    return Job(rule, wildcards.get("model"), charts)
