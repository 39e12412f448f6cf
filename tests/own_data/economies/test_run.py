"""Several economies through the workflow: what is redone, what a failure does, and the command."""

import html
import re
import shlex
import shutil
from contextlib import chdir
from pathlib import Path

import pandas as pd
import pytest
import yaml

from rstar.core.storage import read_json, read_table
from rstar.own_data.economies import estimation
from rstar.own_data.economies.discovery import find_economies
from rstar.own_data.one_table import EstimateRequest, estimate_table
from rstar.settings.config import load_config, resolved, with_defaults
from rstar.settings.economies import Economies, OneEconomy
from tests.helpers.runs import SLURM_PROFILE, due, make, refusal, rstar, snakemake

from .layouts import NAMES, as_folder, as_long_table, as_workbook

MODELS = {
    "quick": {"extends": "hlw", "lambda_g": 0.05, "lambda_z": 0.03, "draws": 20, "allow_unidentified": True},
    "bayes": {
        "extends": "hlw_anchored",
        "sample_start": "1998Q1",
        "sampler": {"chains": 2, "burn_in": 20, "draws": 40, "stretch": 1},
        "looser": {"priors": []},
    },
}
RESULTS = Path("results/economies")
IVORY_COAST, CHINA, NAMIBIA = NAMES


def config_for(path, **settings):
    return {"models": MODELS, "economies": {"tables": path.name, "models": ["quick"], **settings}}


def table(name):
    return pd.read_csv(RESULTS / name, keep_default_na=False, na_values="")


def page():
    return " ".join(html.unescape((RESULTS / "economies.html").read_text("utf-8")).split())


def redone(config, status=0):
    """The economies that a run estimates."""
    ending, output = snakemake(config, "economies")
    assert (ending or 0) == status, output
    folders = re.findall(r"^ +output: (results/economies/\w+/\S+)$", output, re.M)
    return {read_json(Path(folder, "outcome.json"))["economy"] for folder in folders}


def test_command_gives_each_economy_the_numbers_of_its_own_table(tables, here):
    del tables[CHINA]
    tables = {name: each.rename(columns={"CPI": "P $1"}) for name, each in tables.items()}
    tables[NAMIBIA]["Policy rate"] /= 100
    own = {"forms": {"policy_rate": "fraction"}, "models": {"quick": {"sample_end": "2015Q4"}}}
    # No vintage is needed, and none is downloaded.
    settings = {"models": MODELS, "seed": 5, "vintage": "gone", "economies": {"each": {NAMIBIA: own}}}
    Path("mine.yaml").write_text(yaml.safe_dump(settings))
    options = "--column", "price_index=P $1", "--configfile", "mine.yaml", "-c", 1, "-d", "out"
    done = rstar("economies", "quick", "bayes", as_workbook(tables, here), *options)
    assert done.exit_code == 0, done.output

    with chdir("out"):
        long, latest, text = read_table(RESULTS / "economies.parquet"), table("latest.csv"), page()
        assert table("economies.csv")["value"].to_numpy() == pytest.approx(long["value"].to_numpy())
    assert len(latest) == 4 and not re.search(r"(src|href)=\"(?!#|data:|(economies|latest).csv)", text)
    folder = as_folder(tables, here)
    for model, name in (("quick", IVORY_COAST), ("quick", NAMIBIA), ("bayes", NAMIBIA)):
        mine = own if name == NAMIBIA else {"forms": {}, "models": {}}
        config = with_defaults({"seed": 5, "models": {model: MODELS[model] | mine["models"].get(model, {})}})
        request = EstimateRequest(
            model, folder / f"{name}.csv", config, columns={"cpi": "P $1"}, forms=mine["forms"]
        )
        alone = estimate_table(request)
        estimates, chosen = alone.result.estimates, "economy == @name and model == @model"
        path = long.query(f"{chosen} and series == 'rstar_two_sided'")["value"]
        assert path.tolist() == estimates["rstar_two_sided"].tolist()
        (row,) = latest.query(chosen).itertuples()
        assert (row.start, row.date) == (str(estimates.index[0]), str(estimates.index[-1]))
        assert (
            f"{row.rstar:.2f} percent" in alone.latest
            and f"{row.lower:.2f} to {row.upper:.2f}" in alone.latest
        )
        assert row.real_rate == pytest.approx(
            alone.table.eval("interest_rate - expected_inflation")[row.date]
        )
        assert f"{row.rstar:.2f}" in done.stdout and f"<strong>{row.rstar:.2f}".replace("-", "−") in text
    assert row.start_change == pytest.approx(alone.result.start_change) and "Later start" in text
    assert "column 'P $1'" in text and "{sample_end: 2015Q4}" in text and "rstar's own estimator" in text


def test_an_economy_named_like_a_formula_stays_text(tables, here):
    named = {"=1+1": tables[CHINA], "@x": tables[NAMIBIA].drop(index=100)}
    assert redone(config_for(as_folder(named, here)), status=4) == set(named)
    assert table("latest.csv")["economy"].tolist() == ["'=1+1", "'@x"]
    assert set(table("economies.csv")["economy"]) == {"'=1+1"}
    stored = read_table(RESULTS / "economies.parquet")
    assert set(stored["economy"]) == {"=1+1"} and (stored["value"] < 0).any()
    assert table("economies.csv")["value"].to_numpy() == pytest.approx(stored["value"].to_numpy())


@pytest.mark.thorough
def test_only_what_changed_is_redone_and_a_failure_has_no_older_number(tables, here):
    third = {NAMIBIA: tables.pop(NAMIBIA)}
    config = config_for(as_long_table(tables, here))
    assert redone(config) == {IVORY_COAST, CHINA}
    before = table("economies.csv").query("economy == @CHINA")["value"].tolist()

    tables[IVORY_COAST] = tables[IVORY_COAST].drop(index=100)
    as_long_table(tables | third, here)
    assert redone(config, status=4) == {IVORY_COAST, NAMIBIA}
    long, latest = table("economies.csv"), table("latest.csv").set_index("economy")
    assert long.query("economy == @CHINA")["value"].tolist() == before
    assert set(long["economy"]) == {CHINA, NAMIBIA} and not list(RESULTS.glob("quick/cote*/*.parquet"))
    failure = latest.loc[IVORY_COAST]
    assert failure["status"] == "failed" and failure[["rstar", "lower", "date"]].isna().all()
    assert f"the rows of {IVORY_COAST}" in failure["message"] and failure["message"] in page()
    assert redone(config, status=4) == set()

    del tables[IVORY_COAST]
    as_long_table(tables | third, here)
    config["economies"]["each"] = {NAMIBIA: {"models": {"quick": {"lambda_z": 0.04}}}}
    assert redone(config) == {NAMIBIA}
    assert IVORY_COAST not in page()

    with chdir(shutil.copytree(here, here.with_name("restored"), copy_function=shutil.copy)):
        assert redone(config | {"models": MODELS | {"lw": {"draws": 7}}}) == set()
        for change in ({"seed": 1}, {"models": {"quick": MODELS["quick"] | {"lambda_g": 0.06}}}):
            assert make(config | change, "economies", "-n").count("rule economies_estimates:") == 2


@pytest.mark.thorough
def test_job_that_crashes_is_shown_as_failed_beside_the_others(tables, here, monkeypatch):
    del tables[CHINA]
    config = config_for(as_folder(tables, here))
    make(config, "economies")

    def crash(request):
        if request.path.stem == NAMIBIA:
            raise MemoryError("no room")
        return estimate_table(request)

    monkeypatch.setattr(estimation, "estimate_table", crash)
    status, output = snakemake(config | {"seed": 1}, "economies", "--cores", 1)
    assert status == 1 and "Failed: NA: Its job did not finish. MemoryError: no room" in output
    assert set(table("economies.csv")["economy"]) == {IVORY_COAST} and "MemoryError: no room" in page()
    monkeypatch.setattr(estimation, "estimate_table", estimate_table)
    assert redone(config | {"seed": 1}) == {NAMIBIA}
    assert "failed" not in set(table("latest.csv")["status"])


@pytest.mark.thorough
def test_each_economy_is_a_slurm_job_and_a_lost_one_is_on_the_page(tables, slurm_program, here):
    calls = here / "calls"
    slurm_program("sinfo", "echo 'main*'")
    slurm_program("sbatch", f"echo \"$*\" >> '{calls}'; echo $$ | tee -a '{calls}.ids'")
    slurm_program("squeue", f"sed 's/$/|NODE_FAIL|None/' '{calls}.ids'")
    config = config_for(as_folder({name: tables[name] for name in NAMES[:2]}, here))
    status, output = snakemake(
        config, "economies", "--profile", SLURM_PROFILE, "--seconds-between-status-checks", 1
    )
    assert status == 1, output
    jobs = re.findall(r"--mem (\d+).*economies_estimates:\S*economy=([\w-]+)", calls.read_text())
    assert len(set(jobs)) == 6 and {memory for memory, _ in jobs} == {"1100", "2200", "3300"}
    messages = table("latest.csv")["message"]
    assert messages.str.count("was NODE_FAIL on attempt 3 of 3").tolist() == [1, 1]
    assert all(message in page() for message in messages)


@pytest.mark.thorough
@pytest.mark.parametrize("layout", [as_folder, as_workbook, as_long_table])
def test_estimate_gives_the_command_for_several_economies(layout, tables, here):
    path = layout(tables, here).name
    done = rstar("estimate", "hlw_anchored", path, "--column", "rate=Policy rate")
    command = shlex.split(done.stderr.splitlines()[-1])
    assert done.exit_code == 1
    assert command == ["rstar", "economies", "hlw_anchored", path, "--column", "rate=Policy rate"]


def test_remedy_for_a_long_table_is_a_command_that_takes_it(tables, here):
    unknown = {name: each.iloc[:60].rename(columns={"CPI": "x"}) for name, each in tables.items()}
    (economy, *_) = find_economies(Economies(tables=as_long_table(unknown, here).name)).economies
    failure = estimation.estimate(economy, "hlw", OneEconomy(), load_config(), here / "out")
    assert failure.endswith(f"rstar economies --by {economy.by} hlw tables.csv --column price_index=x")


def test_wrong_requests_are_refused_before_any_job(tables, here):
    folder = as_folder(tables, here)
    assert "There is no file or folder tabels" in rstar("economies", "hlw", "tabels").stderr
    assert "Name the tables" in rstar("economies", "hlw").stderr
    assert "rstar economies MODEL TABLES" in rstar("run", "economies").stderr
    assert "frbus cannot be estimated from one table" in refusal(
        config_for(folder, models=["frbus"]), "economies"
    )
    wrong = config_for(folder, each={NAMIBIA: {"models": {"quick": {"drws": 1}}}})
    assert re.search(r"economies.each.NA: .*\n.*Did you mean draws", refusal(wrong, "economies"))
    assert not RESULTS.exists()


@pytest.mark.thorough
def test_the_us_run_is_as_it_was(here):
    assert "lw_stage1" in due({"models": {"economies": {"extends": "hlw"}}}, "economies")
    settings = {"economies": {"tables": "never read"}}
    assert not {rule for rule in due(settings, "hlw") if "economies" in rule}
    assert resolved(with_defaults(settings)) == resolved(load_config())
