import shutil
from contextlib import chdir
from pathlib import Path

import pytest
import yaml

from rstar.pipeline.perform import perform
from rstar.pipeline.run import Run
from rstar.settings.config import load_config

SHORT_LW = {"draws": 20, "lambda_g": 0.06, "lambda_z": 0.02}
SHORT_VAR = {
    "family": "tvp_var",
    "frequency": "quarterly",
    "variables": ["gdp_growth", "inflation", "real_rate"],
    "expectation_periods": 4,
    "sample_start": "1975Q1",
    "lags": 2,
    "training_periods": 30,
    "horizon": 20,
    "sampler": {"chains": 2, "burn_in": 30, "draws": 60},
    "imputation": {"fill_end": False},
}


def only(**models):
    """Config entries that leave these models alone of the published ones."""
    return {"models": dict.fromkeys(load_config().models) | models, "real_time": {"in_report": False}}


def copy_of(sample, folder, before="9999"):
    """The sample as a vintage like any other, with its series cut short of a date."""
    shutil.copytree(sample, folder)
    description = folder / "vintage.yaml"
    description.write_text(description.read_text().replace("sample: true", "sample: false"))
    for series in folder.glob("fred/*.csv"):
        header, *rows = series.read_text().splitlines()
        series.write_text("\n".join([header, *(row for row in rows if row < before)]) + "\n")
    return folder


def revise(path, date, factor):
    rows = [row.split(",") for row in path.read_text().splitlines()]
    assert date in dict(rows)
    path.write_text(
        "".join(f"{day},{float(value) * factor if day == date else value}\n" for day, value in rows)
    )


def plan_run(config):
    """A run in the current folder, as Snakemake would open it."""
    Path("planned.yaml").write_text(yaml.safe_dump(config))
    return Run(load_config([Path("planned.yaml")]))


def tasks_for(run, target):
    return run.currency.tasks_behind(map(Path, [target] if "/" in target else run.targets(target)))


def due(config, target="all"):
    """The rules that would run."""
    run = plan_run(config)
    return {task.rule for task in tasks_for(run, target) if run.currency.outdated(task)}


def make(config, target="all"):
    """Do what is out of date, in this process and without Snakemake."""
    run = plan_run(config)
    for task in [task for task in tasks_for(run, target) if run.currency.outdated(task)]:
        perform(run.job(task.rule, task.wildcards))
    return run


@pytest.fixture
def here(tmp_path):
    with chdir(tmp_path):
        yield tmp_path
