"""One whole run, which the tests of Snakemake and those of the command share."""

import os
import shutil
import sys
import time

import pytest

from tests.helpers.runs import (
    SHORT_LW,
    SHORT_VAR,
    copy_of,
    only,
)

NAME = "Bob's $X data, final"


def config(folder, **changes):
    """It states whatever the quick settings would change, so it means the same with and without them."""
    models = only(lw=SHORT_LW | changes, lw_replication={"draws": 500}, var=SHORT_VAR)
    models["real_time"]["batches"] = 2
    return models | {"vintage": str(folder / NAME), "draft": False}


def run_in(folder, sample, workflow):
    """A whole run by plain Snakemake, started by a Python whose path has a space."""
    copy_of(sample, folder / NAME)
    (folder / "my programs").symlink_to(sys.prefix)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "executable", str(folder / "my programs/bin/python"))
        output = workflow(folder, config=config(folder)).stdout
    assert f"The report is {folder}/results/{NAME}/report.html" in output
    assert "Left out: lw_replication, which lacks nyfed/Laubach_Williams_current_estimates.xlsx" in output
    return folder


def restore(finished, here):
    """Copy the results without .snakemake/, and with their dates shuffled, some into the future."""
    shutil.copytree(finished / "results", here / "results")
    for number, path in enumerate(sorted((here / "results").rglob("*"))):
        os.utime(path, (time.time() + 1000 * (number * 7 % 11 - 5),) * 2)
    return here
