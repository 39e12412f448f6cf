"""Every rule alone, in a folder that holds only its declared inputs, against the Python API."""

import hashlib
import re
import shutil
from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

from rstar.analysis.scenarios.paths import paths
from rstar.cli import main
from rstar.core.diagnostics import Diagnostics
from rstar.core.seeds import generator
from rstar.core.storage import read_json, read_table
from rstar.data.inputs import bluebook as bluebook_inputs
from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import greenbook as greenbook_inputs
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.catalog import SITES
from rstar.data.sources.readers.frbus import read_model
from rstar.data.sources.vintage import Vintage
from rstar.models import bluebook, frbus, hlw_bayes, lw, tvp_var
from rstar.models.bluebook import greenbook, pool
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.record import read_arrays
from rstar.pipeline.editions import editions_of
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.records import JobRecord
from rstar.publish.figures import style
from rstar.publish.layouts import write_layouts
from rstar.publish.provenance import RunMetadata
from rstar.publish.results import ModelResults
from rstar.settings.config import TARGETS, load_config
from rstar.settings.scenarios import Scenario
from tests.data.sources.workbooks import workbook
from tests.helpers.runs import SHORT_LW, SHORT_VAR, copy_of, make, only, plan_run, rules_run
from tests.models.frbus.conftest import toy_vintage  # noqa: F401 (a fixture)

SEED = 11
MODELS = {
    # Every setting differs from its default, so a rule that fails to pass one on gives other numbers.
    "small": {
        "family": "lw",
        "sample_start": "1965Q1",
        "a3_max": -0.09,
        "b3_min": 0.06,
        "phi": -0.08,
        "c": 1.0,
        "kappa_windows": [{"name": "kappa_covid", "start": "2020Q2", "end": "2021Q2"}],
        "rival_b3_starts": [0.3],
        "initial_stage2": {"mean": [840, 839, 838, 1, 1, 1]},
        "inputs": {"covid": {"zero_from": "2023Q4"}},
        "draws": 50,
    },
    "lw": SHORT_LW,
    "bayes": {
        "family": "hlw_bayes",
        "sample_start": "1995Q1",
        "sampler": {"chains": 2, "burn_in": 20, "draws": 40},
        "looser": {"priors": []},
    },
    "var": SHORT_VAR | {"note": "A remark."},
    "bluebook_simple": {"draws": 100},
    "frbus": {"draws": 100, "sample_start": "2000Q1"},
    "greenbook": {"baseline": "set below"},
    "bluebook": {"draws": 200, "members": ["bluebook_simple", "frbus"]},
}
GDP_AS_FIRST_KNOWN = [
    ["DATE", "ROUTPUT25Q2", "ROUTPUT25Q3"],
    ["2024:Q4", 23400, 23400],
    ["2025:Q1", 23500, 23510],
    ["2025:Q2", "#N/A", 23600],
]
CALM = {"gdp_growth": 2, "inflation": 2.5, "policy_rate": 3.64}
CASES = {}


def case(rule, **wildcards):
    return lambda check: CASES.setdefault(rule, (wildcards, check))


@pytest.fixture(scope="module")
def whole(sample, toy_vintage, tmp_path_factory):  # noqa: F811
    """A whole run, and the same numbers by the Python API. The Bank's workbook is one of our own making."""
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
    with chdir(folder):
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


def table(name):
    return read_table(f"results/now/{name}.parquet")


def same(made, expected):
    assert_frame_equal(made, expected, atol=1e-9, check_freq=False)


def is_drawn(charts, series):
    """Whether the last values of a series are those of a line in one of the charts."""
    lines = [line.get_ydata() for chart in charts for panel in chart.figure.axes for line in panel.lines]
    end = series.dropna().to_numpy()[-2:]
    return any(len(line) > 1 and np.allclose(pd.Series(line).dropna().tail(2), end) for line in lines)


@case("read_series", reading="GDPC1")
def _(whole, charts):
    assert_allclose(table("series/GDPC1")["GDPC1"], pd.read_csv(whole.data / "fred/GDPC1.csv").iloc[:, 1])


@case("read_oxcgrt", reading="oxcgrt")
def _(whole, charts):
    assert table("series/oxcgrt").loc["2020Q2", "stringency"] == pytest.approx(72.04, abs=0.005)


@case("read_nyfed", reading="nyfed_lw")
def _(whole, charts):
    gdp = pd.read_csv(whole.data / "fred/GDPC1.csv", index_col=0).iloc[:, 0]
    assert table("series/nyfed_lw").loc["2000Q1", "log_gdp"] == pytest.approx(np.log(gdp["2000-01-01"]))


@case("read_frbus", reading="frbus_data")
def _(whole, charts):
    data = table("series/frbus_data")
    assert_allclose(data["picxfe"], 2 + 0.1 * data["xgap2"])
    assert data.attrs["history_end"] == "2025Q4"


@case("read_real_time_data", reading="realtime_gdp")
def _(whole, charts):
    assert table("series/realtime_gdp").loc["2025Q1"].to_dict() == {"2025Q2": 23500, "2025Q3": 23510}


@case("read_nyfed_releases")
def _(whole, charts):
    record = table("series/nyfed_lw_real_time")
    assert set(record["release"]) == {"2025Q1"}
    assert_allclose(record["rstar_one_sided"], whole.old["rstar_one_sided"])


@case("covid_indicator", model="small")
def _(whole, charts):
    covid = table("small/covid")["covid"]
    assert covid["2019Q4"] == 0
    assert_allclose(covid["2022Q4":], 27.18 * np.array([1, 0.75, 0.5, 0.25, 0]), atol=0.005)


for rule, model in {
    "lw_inputs": "small",
    "hlw_bayes_inputs": "bayes",
    "tvp_var_inputs": "var",
    "bluebook_inputs": "bluebook_simple",
    "frbus_inputs": "frbus",
    "greenbook_inputs": "greenbook",
}.items():

    @case(rule, model=model)
    def _(whole, charts, model=model):
        same(table(f"{model}/inputs"), whole.inputs[model])
        assert table(f"{model}/inputs").attrs == whole.inputs[model].attrs


for stage in (1, 2, 3):

    @case(f"lw_stage{stage}", model="small")
    def _(whole, charts, stage=stage):
        same(table(f"small/stage{stage}"), whole.results["small"].stages[stage].to_frame())


for ratio in ("lambda_g", "lambda_z"):

    @case(f"lw_{ratio}", model="small")
    def _(whole, charts, ratio=ratio):
        expected = whole.results["small"].parameters.loc[ratio, "estimate"]
        assert np.isclose(table(f"small/{ratio}").select_dtypes(float), expected, rtol=1e-9).any()


@case("lw_standard_errors", model="small")
def _(whole, charts):
    assert_allclose(table("small/standard_errors")["rstar_se"], whole.results["small"].estimates["rstar_se"])


for rule, model in {
    "lw_estimates": "small",
    "hlw_bayes_estimates": "bayes",
    "tvp_var_estimates": "var",
    "bluebook_estimates": "bluebook_simple",
    "frbus_estimates": "frbus",
    "greenbook_estimates": "greenbook",
    "bluebook_pool": "bluebook",
}.items():

    @case(rule, model=model)
    def _(whole, charts, model=model):
        same(table(f"{model}/estimates"), whole.results[model].estimates)
        assert (
            Diagnostics.load(f"results/now/{model}/diagnostics.json").notes
            == whole.results[model].diagnostics.notes
        )


for rule, (model, series) in {
    "lw_figures": ("small", "rstar_one_sided"),
    "hlw_bayes_figures": ("bayes", "rstar_two_sided"),
    "tvp_var_figures": ("var", "rstar"),
    "bluebook_figures": ("bluebook_simple", "rstar_medium_run"),
    "bluebook_pool_figures": ("bluebook", "rstar_medium_run"),
}.items():

    @case(rule, model=model)
    def _(whole, charts, model=model, series=series):
        assert is_drawn(charts, whole.results[model].estimates[series])
        folder = Path("results/now", model, "figures")
        assert list(read_json(folder / "captions.json")) == [chart.name for chart in charts]
        assert len([*folder.glob("*.png"), *folder.glob("*.pdf")]) == 2 * len(charts)
        assert model != "small" or is_drawn(charts, table("small/covid")["covid"])


@case("tvp_var_compile", variables="3")
def _(whole, charts):
    from rstar.models._jit.compilation import cache_folder

    assert Path("results/.compiled/tvp_var_3").is_file()
    assert any("tvp_var" in str(path) for path in cache_folder().rglob("*.nbi"))


@case("tvp_var_priors", model="var")
def _(whole, charts):
    problem, sample, _ = prepare(whole.inputs["var"], whole.settings["var"], SEED)
    same(table("var/sample"), sample)
    for name, array in read_arrays("results/now/var/problem.npz").items():
        assert_allclose(array, problem.to_arrays()[name])


@case("tvp_var_chain", model="var", chain="2")
def _(whole, charts):
    # The next case pools the whole run's chains, and holds them to the API's.
    first, second = (digest(whole.folder / f"results/now/var/chains/{number}") for number in (1, 2))
    assert first != digest(Path("results/now/var/chains/2")) == second


@case("tvp_var_pool", model="var")
def _(whole, charts):
    assert_allclose(table("var/stars")["median"], whole.results["var"].estimates["rstar"])
    same(table("var/traces"), whole.results["var"].traces)


@case("publish_comparisons")
def _(whole, charts):
    (row,) = table("comparisons").itertuples()
    # On the sample of the workbook, which we made from the same series, the estimates are the workbook's.
    assert (row.model, row.end, row.matches) == ("lw", "2025Q1", True)
    assert row.largest < 1e-5
    assert_allclose(table("compared_series")["published"], whole.old["rstar_one_sided"])


@case("publish_comparison_figures")
def _(whole, charts):
    assert is_drawn(charts, whole.old["rstar_one_sided"])


@case("publish_changes")
def _(whole, charts):
    change = whole.results["lw"].estimates["rstar_one_sided"].iloc[-1] - whole.old["rstar_one_sided"].iloc[-1]
    assert table("changes")["change"].tolist() == pytest.approx([change])
    assert table("causes")["change"].sum() == pytest.approx(change)
    assert table("drivers").query("split == 'change_by_component'")["change"].sum() == pytest.approx(change)
    assert table("surprises")["effect"].sum() == pytest.approx(
        table("causes").set_index("cause").at["new_quarters", "change"], abs=1e-6
    )
    assert table("revisions").set_index("input").loc["gdp_growth", "new_periods"] == 4


@case("publish_change_figures")
def _(whole, charts):
    assert is_drawn(charts, whole.old["rstar_one_sided"])
    assert is_drawn(charts, whole.results["lw"].estimates["rstar_one_sided"])
    *parts, total = (bar.get_width() for bar in charts[0].figure.axes[0].patches)
    assert len(parts) > 2 and total == pytest.approx(table("causes")["change"].sum(), abs=0.002)


@case("review")
def _(whole, charts):
    newest = table("findings").query("code == 'newest' and subject == 'GDPC1'")["message"].item()
    gdp = pd.read_csv(whole.data / "fred/GDPC1.csv").iloc[-2:, 1].to_numpy()
    assert f"growth of {100 * ((gdp[1] / gdp[0]) ** 4 - 1):.1f}% a year" in newest


@case("publish_real_time_batch", batch="0")
def _(whole, charts):
    batch = table("real_time/batch_0")["rstar"]
    assert list(map(str, batch.index)) == ["2025Q1", "2025Q3", "2026Q1"]
    assert batch["2025Q1"] == pytest.approx(whole.old.loc["2025Q1", "rstar_one_sided"], abs=1e-6)


@case("publish_real_time")
def _(whole, charts):
    assert len(table("real_time")) == 5
    assert table("real_time")["rstar_published_in_real_time"].dropna().tolist() == pytest.approx(
        [whole.old["rstar_one_sided"].iloc[-1]]
    )
    assert table("real_time")["rstar"].iloc[-1] == pytest.approx(
        whole.results["lw"].estimates["rstar_two_sided"].iloc[-1]
    )


@case("publish_real_time_figures")
def _(whole, charts):
    assert is_drawn(charts, table("real_time")["rstar"])


@case("policy_conditions")
def _(whole, charts):
    rate, prices = (pd.read_csv(whole.data / f"fred/{name}.csv").iloc[:, 1] for name in ("FEDFUNDS", "PCEPI"))
    assert_allclose(table("conditions")["policy_rate"].dropna(), rate)
    assert_allclose(table("conditions")["inflation"].dropna(), 100 * prices.pct_change(12).dropna())


@case("policy_outside")
def _(whole, charts):
    assert table("outside")[["measure", "value"]].to_numpy().tolist() == [["fomc", 1.0], ["fomc", 1.25]]


@case("policy_rules")
def _(whole, charts):
    last = table("policy_rules").query("rule == 'balanced'").iloc[-1]
    rstar, gap = whole.results["lw"].estimates[["rstar_one_sided", "output_gap_two_sided"]].iloc[-1]
    assert last["prescription"] == pytest.approx(rstar + 1.5 * last["inflation"] - 1 + gap)


@case("policy_first_estimates")
def _(whole, charts):
    assert table("first_estimates").empty
    assert table("first_estimates").attrs["first"] == "2025Q1"


@case("policy_figures")
def _(whole, charts):
    assert is_drawn(charts, table("outside")["value"])
    assert is_drawn(charts, table("policy_rules").query("rule == 'inertial'")["prescription"])


@case("scenario_background", model="bluebook_simple")
def _(whole, charts):
    background, inputs = table("bluebook_simple/scenarios/background"), whole.inputs["bluebook_simple"]
    assert_allclose(background["inflation"].rolling(4).mean()[inputs.index], inputs["core_inflation"])
    assert_allclose(background["potential_growth"].dropna(), whole.results["lw"].estimates["g_two_sided"])


@case("scenario_paths")
def _(whole, charts):
    made = table("scenarios")
    assert made.groupby("model").size().to_dict() == dict.fromkeys(
        ("small", "lw", "var", "bluebook_simple"), 8
    )
    # The command asks the whole run the same question.
    options = [f"--{key.replace('_', '-')}={value}" for key, value in CALM.items()]
    asked = CliRunner().invoke(
        main, ["scenario", "now", *options, "-d", str(whole.folder), "-o", "asked.csv"]
    )
    assert f"{abs(made['rstar'].iloc[-1]):.2f}" in asked.output, asked.output
    assert_allclose(pd.read_csv("asked.csv")["rstar"], made["rstar"])


@case("scenario_sensitivities")
def _(whole, charts):
    model = {"small": ModelResults("small", whole.settings["small"], Path("results/now/small"))}
    two = {"calm": Scenario(**CALM, quarters=1), "hot": Scenario(**CALM | {"inflation": 3.5}, quarters=1)}
    calm, hot = paths(model, two)["rstar"]
    assert table("sensitivities").set_index("model").at["small", "inflation"] == pytest.approx(hot - calm)


@case("scenario_figures")
def _(whole, charts):
    assert all(is_drawn(charts, path) for _, path in table("scenarios").groupby("model")["rstar"])


@case("publish_provenance")
def _(whole, charts):
    provenance = read_json("results/now/provenance.json")
    for name in ("fred/GDPC1.csv", "frbus/model.xml", "vintage.yaml", str(whole.folder / "forecast.csv")):
        assert provenance["inputs"][name] == hashlib.sha256((whole.data / name).read_bytes()).hexdigest()
    assert (provenance["seed"], provenance["packages"]["pandas"]) == (SEED, pd.__version__)
    assert set(provenance["models"]) == set(MODELS)
    assert provenance["unread_settings"] == []


@case("publish_tables")
def _(whole, charts):
    series = pd.read_csv("results/now/estimates.csv").groupby(["model", "series"])
    assert_allclose(
        series.get_group(("var", "rstar"))["lower"], whole.results["var"].estimates["rstar_lower"]
    )
    sheet = openpyxl.load_workbook("results/now/estimates.xlsx")["small"]
    assert sheet["B2"].value == pytest.approx(whole.results["small"].estimates.iloc[0, 0])


@case("publish_overview")
def _(whole, charts):
    assert is_drawn(charts, whole.results["lw"].estimates["rstar_one_sided"])


@case("publish_brief")
def _(whole, charts):
    # The file's subject repeats the sentences, in ASCII or UTF-16.
    text = Path("results/now/brief.pdf").read_bytes().replace(b"\0", b"")
    assert f"{abs(whole.results['lw'].estimates['rstar_one_sided'].iloc[-1]):.1f} percent in".encode() in text


@case("publish_report")
def _(whole, charts):
    page = Path("results/now/report.html").read_text(encoding="utf-8")
    for model, series in {"small": "rstar_one_sided", "var": "rstar", "frbus": "rstar_short_run"}.items():
        assert f">{whole.results[model].estimates[series].dropna().iloc[-1]:.2f}<".replace("-", "−") in page


@case("keep_edition")
def _(whole, charts):
    (edition,) = editions_of("now")
    same(read_table(edition.file("var/estimates.parquet")), whole.results["var"].estimates)
    assert not [name for name in edition.files if "/chains/" in name]


def record_of(folder, rule, wildcards):
    """Its path and content, from the whole run."""
    parts = {wildcards.get(key) for key in ("model", "reading")} - {None}
    number = wildcards.get("chain") or wildcards.get("batch") or ""
    for path in folder.glob("results/now/**/records/*.json"):
        record = JobRecord.load(path)
        if record.rule == rule and parts <= {path.parents[1].name, path.stem} and path.stem.endswith(number):
            return path.relative_to(folder), record
    raise AssertionError(f"{rule} did not run")


@pytest.mark.parametrize("rule", CASES)
def test_rule_alone(whole, here, monkeypatch, rule):
    wildcards, check = CASES[rule]
    if rule == "tvp_var_compile":
        make(whole.config, "results/.compiled/tvp_var_3")
        return check(whole, [])
    path, record = record_of(whole.folder, rule, wildcards)
    needed = [name for name in record.inputs | record.also_read if name.startswith("results/")]
    # These check all the records behind them, and the others need none.
    checks = rule in ("review", "publish_provenance", "publish_report", "keep_edition")
    needed = ["results"] if checks else [*needed, "results/.compiled", "results/before"]
    for name in [*needed, "editions/before"]:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (whole.folder / name).is_dir() else shutil.copy)(whole.folder / name, name)
    for name in [*record.outputs, "results/now/edition.json"] * checks:
        Path(name).unlink(missing_ok=True)

    charts, chart = [], style.Chart.__init__
    monkeypatch.setattr(
        style.Chart, "__init__", lambda self, *a, **k: (chart(self, *a, **k), charts.append(self))[0]
    )
    output = make(whole.config, next(iter(record.outputs)), "--allowed-rules", rule, "--notemp")
    assert rules_run(output) == {rule}
    check(whole, charts)
    assert JobRecord.load(path).outputs == {name: digest(Path(name)) for name in record.outputs}
    return None


def test_every_rule_has_a_case_and_a_description(here):
    listed = dict(re.findall(r"^(\w+)(?: \((.+)\))?$", make({}, "--list-rules"), re.M))
    elsewhere = {
        "sources/test_refresh.py": [*(f"download_{site}" for site in SITES), "seal_vintage"],
        "tvp_var/test_target.py": ["tvp_var_chains_to_target"],
        "pipeline/test_replay.py": [
            *(
                f"bluebook_replay_{step}"
                for step in ("inputs", "estimates", "comparison", "figures", "exhibit")
            ),
            "bluebook_pool_exhibit",
        ],
    }
    assert set(listed) == {*CASES, *TARGETS, *load_config().models}.union(*elsewhere.values())
    assert all(listed.values())
