"""A record's digest describes the code that ran, even if the checkout changes during the run."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from tests.helpers.runs import RSTAR, SHORT_LW, only

COVID = "results/sample/lw/covid.parquet"
# The module is edited after it was imported, and keeps its modification time as a copied file would.
OLD_CODE = """
import os, pathlib
_build = covid_table

def covid_table(*arguments):
    me = pathlib.Path(__file__)
    before = me.stat()
    me.write_text(me.read_text() + "\\ncovid_table = lambda *arguments: 2 * _build(*arguments)\\n")
    os.utime(me, ns=(before.st_atime_ns, before.st_mtime_ns))
    return _build(*arguments)
"""


@pytest.mark.thorough
def test_a_result_of_the_old_code_is_not_stored_under_the_new(here):
    for name in ("src", "workflow", "config", "profiles", "resources/sample"):
        shutil.copytree(ROOT / name, here / "checkout" / name)
    shutil.copy(ROOT / "Snakefile", "checkout")
    with Path("checkout/src/rstar/data/inputs/covid.py").open("a") as module:
        module.write(OLD_CODE)
    Path("my.yaml").write_text(yaml.safe_dump(only(lw=SHORT_LW)))

    def run():
        env = os.environ | {"PYTHONPATH": str(here / "checkout/src")}
        command = [*RSTAR, "run", COVID, "--configfile", "my.yaml"]
        return subprocess.run(command, capture_output=True, text=True, env=env)

    first = run()
    assert first.returncode == 1 and "The code was changed during the run" in first.stderr
    assert "Traceback" not in first.stderr and not Path("results/sample/lw/records/covid.json").exists()
    assert run().returncode == 0
    stringency = read_table("results/sample/series/oxcgrt.parquet")["stringency"]
    assert read_table(COVID)["covid"].max() == pytest.approx(2 * stringency.max())
