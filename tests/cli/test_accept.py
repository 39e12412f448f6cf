"""A held run and its acceptance at the terminal. tests/workflow/test_holds.py has the longer sequences."""

from pathlib import Path

import yaml

from rstar.pipeline.editions import editions_of
from tests.helpers.runs import SHORT_LW, copy_of, drawing_first_charts_only, latest, only, revise, rstar


@drawing_first_charts_only()
def test_a_run_with_a_typo_is_held_until_the_command_that_it_prints_is_run(sample, here):
    revise(copy_of(sample, Path("now")) / "fred/GDPC1.csv", "2026-01-01", 0.97)
    Path("my.yaml").write_text(yaml.safe_dump(only(lw=SHORT_LW) | {"vintage": "./now"}))

    held = rstar("run", "--strict", "--configfile", "my.yaml")
    assert held.exit_code == 3 and held.stdout.splitlines()[-1].startswith("HELD")
    assert f" {latest('results/now'):.2f} " in held.stdout and "rstar accept now surprise" in held.stdout

    accepted = rstar("accept", "now", "surprise", "--by", "Head of research", "--reason", "It was checked.")
    assert accepted.exit_code == 0 and "HELD" not in accepted.stdout
    assert [edition.status for edition in editions_of("now")] == ["accepted", "held"]
