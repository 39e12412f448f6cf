"""`rstar repeat` on a small run. test_run.py repeats a larger one, with a VAR."""

from pathlib import Path

import yaml

from tests.helpers.runs import SHORT_LW, copy_of, drawing_first_charts_only, latest, only, revise, rstar


@drawing_first_charts_only()
def test_a_repeat_gives_the_same_numbers_and_refuses_revised_data(sample, here):
    vintage = copy_of(sample, Path("now"))
    Path("my.yaml").write_text(yaml.safe_dump(only(lw=SHORT_LW) | {"vintage": "./now"}))
    assert rstar("run", "--configfile", "my.yaml").exit_code == 0

    repeated = rstar("repeat", "results/now/provenance.json")
    assert repeated.exit_code == 0 and "The largest difference from the original is 0," in repeated.stdout
    (again,) = Path("repeats").glob("*/results/now")
    assert latest(again) == latest("results/now")

    revise(vintage / "fred/GDPC1.csv", "2026-01-01", 1.01)
    refused = rstar("repeat", "results/now/provenance.json")
    assert refused.exit_code == 1 and "checksum differs" in refused.stderr
