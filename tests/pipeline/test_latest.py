"""Finding the newest edition that is not held."""

import json
import shutil

import pytest
from click.testing import CliRunner

from rstar.cli import main
from rstar.core.storage import write_json
from rstar.pipeline.editions import CONTENTS, Edition
from rstar.pipeline.latest import latest_edition
from tests.helpers.invented import brief_of, config, invent  # noqa: F401 (fixtures)


@pytest.fixture
def keep(here, invent, brief_of):  # noqa: F811
    """Store an edition as the releases did, with no headline.json."""
    model = invent("lw", 1.25)

    def store(name, status="clear", data="", is_draft=False):
        folder = here / "editions" / name
        shutil.copytree(model.folder, folder / "lw")
        provenance = brief_of(model, is_draft=is_draft).provenance
        provenance["config"]["models"] = {"lw": {"family": "lw"}}
        provenance |= {"format": 1, "models": ["lw"], "inputs": {"gdp.csv": data or name}}
        write_json(provenance, folder / "provenance.json")
        Edition.of(folder, [folder], status).save_contents(folder / CONTENTS)
        return folder

    return store


def latest(*arguments):
    return CliRunner().invoke(main, ["latest", *arguments])


def test_it_passes_over_held_editions_drafts_and_reruns_of_old_vintages(keep, here):
    assert latest().exit_code == 1 and "has no edition." in latest().stderr
    keep("2026-09/2026-10-01_090000", "held")
    assert latest().exit_code == 1 and "no edition that may be published" in latest().stderr
    keep("2026-06/2026-07-01_090000")
    june = keep("2026-06/2026-07-02_090000", "accepted")
    keep("2026-06/2026-07-03_090000_draft", is_draft=True)
    march = keep("2026-03-31/2026-11-01_090000")
    assert latest().stdout == f"{june}\n"
    assert latest("--vintage", "2026-03-31").stdout == f"{march}\n"
    undated = keep("autumn/2026-10-05_090000")
    assert latest_edition(here) == undated


def test_a_later_hold_on_the_same_data_counts_against_an_earlier_edition(keep, here):
    march = keep("2026-03/2026-04-01_090000")
    keep("2026-06/2026-07-01_090000", data="slip")
    keep("2026-06/2026-07-02_090000", "held", data="slip")
    assert latest_edition(here) == march
    accepted = keep("2026-06/2026-07-03_090000", "accepted", data="slip")
    assert latest_edition(here) == accepted


def test_an_edition_without_the_file_has_its_figures_computed(keep):
    keep("2026-06/2026-07-01_090000")
    printed = json.loads(latest("--json").stdout)
    assert (printed["status"], printed["median"], printed["models"]["lw"]["upper"]) == ("clear", 1.25, 1.75)
