"""Short settings, and functions that run the workflow and read what it did."""

import io
import logging
import os
import re
import shutil
import signal
import sys
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import islice
from pathlib import Path
from unittest.mock import patch

import yaml
from click.testing import CliRunner
from snakemake.cli import main
from snakemake.parser import parse

from rstar import cli
from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from rstar.pipeline.adapter import scripts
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


_PARSED = {}


def _parse_once(path, workflow, linemap, rulecount):
    """Snakemake's parser, with a memory. Parsing the same rule files takes a third of a run with few jobs."""
    name = path.get_path_or_uri(secret_free=True)
    if (key := (name, Path(name).read_bytes(), rulecount)) not in _PARSED:
        _PARSED[key] = parse(path, workflow, linemap, rulecount=rulecount), linemap.copy()
    parsed, lines = _PARSED[key]
    linemap.update(lines)
    return parsed


@contextmanager
def in_this_process(workers=False):
    """A context for one run. Unless `workers` is true, even its long jobs run in this process.

    A new process spends five to ten seconds on its imports, which is more than most of these runs take.
    """
    run, interrupt = scripts._run, signal.getsignal(signal.SIGINT)

    def as_a_short_job(path, variables, is_long, has_many_jobs):
        return run(path, variables, False, False)

    with (
        patch.dict(os.environ),
        patch("snakemake.workflow.parse", _parse_once),
        patch.object(scripts, "_run", run if workers else as_a_short_job),
    ):
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, interrupt)
            while working_folder._locks:
                working_folder._locks.popitem()[1].close()


def rstar(*arguments):
    """Run the command in this process. The result has `exit_code`, `stdout` and `stderr`."""
    with (
        in_this_process(),
        patch.object(Run, "current", None),
        patch.object(logging.getLogger(), "handlers", []),
    ):
        return CliRunner().invoke(
            cli.main,
            list(map(str, arguments)),
            catch_exceptions=False,
            prog_name="rstar",
            default_map={name: {"cores": "1"} for name in cli.main.commands},
        )


def plain_snakemake(*arguments, workers=False):
    """Run Snakemake in this process, with these arguments alone. Status and output."""
    output, status = io.StringIO(), 0
    with in_this_process(workers), redirect_stdout(output), redirect_stderr(output):
        try:
            main(list(map(str, arguments)))
        except SystemExit as end:
            status = end.code
    return status, output.getvalue()


def snakemake(config, *arguments, workers=False):
    """Run the workflow in the current folder, and in this process. Status and output."""
    Path("planned.yaml").write_text(yaml.safe_dump(config))
    options = ["--configfile", "planned.yaml", "--snakefile", ROOT / "Snakefile", "--cores", 1]
    return plain_snakemake(*arguments, *options, workers=workers)


def make(config, *arguments, workers=False):
    status, output = snakemake(config, *arguments, workers=workers)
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
    """A context, or a test's decorator, in which each job in this process draws only its first chart.

    Drawing takes nearly half of a short run. The tests of the single rules draw every chart.
    """
    save = style.save_charts
    return patch.object(style, "save_charts", lambda charts, *rest: save(islice(charts, 1), *rest))
