"""Short settings, and functions that run the workflow and read what it did."""

import io
import os
import re
import shutil
import sys
from contextlib import redirect_stderr, redirect_stdout
from itertools import islice
from pathlib import Path
from unittest.mock import patch

import yaml
from snakemake.cli import main

from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from rstar.pipeline.runner import working_folder
from rstar.pipeline.runner.run import Run
from rstar.publish.figures import style
from rstar.settings.config import load_config

RSTAR = [sys.executable, "-c", "from rstar.cli import main; main()"]
SLURM_PROFILE = ROOT / "workflow/profiles/slurm"
SHORT_LW = {"draws": 20, "lambda_g": 0.06, "lambda_z": 0.02, "inputs": {"import_prices": False}}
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


def snakemake(config, *arguments):
    """Run the workflow in the current folder, and in this process, to save the imports. Status and output."""
    Path("planned.yaml").write_text(yaml.safe_dump(config))
    options = ["--configfile", "planned.yaml", "--snakefile", str(ROOT / "Snakefile"), "--cores", "1"]
    output, status = io.StringIO(), 0
    with patch.dict(os.environ), redirect_stdout(output), redirect_stderr(output):
        try:
            main([*map(str, arguments), *options])
        except SystemExit as end:
            status = end.code
        while working_folder._locks:
            working_folder._locks.popitem()[1].close()
    return status, output.getvalue()


def make(config, *arguments):
    status, output = snakemake(config, *arguments)
    assert not status, output
    return output


def refusal(config, *arguments):
    status, output = snakemake(config, *arguments)
    assert status and "Traceback" not in output, output
    return output


def rules_run(output):
    return set(re.findall(r"^(?:local)?rule (\w+):", output, re.M))


def due(config, *arguments):
    """The rules that would run."""
    return rules_run(make(config, *arguments, "--dry-run"))


def plan_run(config):
    """The run as Snakemake opens it, before any job."""
    make(config, "--list-rules")
    return Run.current


def latest(folder):
    """The last r* of the model lw, in the results or the edition of one vintage."""
    return read_table(Path(folder, "lw/estimates.parquet"))["rstar_one_sided"].iloc[-1]


def state(folder):
    """The content of every file under a folder."""
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def drawing_first_charts_only():
    """A context in which each job in this process draws only its first chart.

    Drawing takes nearly half of a short run. The tests of the single rules draw every chart.
    """
    save = style.save_charts
    return patch.object(style, "save_charts", lambda charts, *rest: save(islice(charts, 1), *rest))
