"""What the review makes of the files that only stand beside r*."""

from rstar.analysis.policy.first_estimates import first_estimates
from rstar.analysis.policy.outside import outside_measures
from rstar.analysis.review.checks.run_setup import policy_tables, vintage_files
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import _grouped, _merged
from rstar.core.storage import read_table, write_table
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import load_config


def test_absent_files_cost_one_note_and_a_broken_one_a_warning(tmp_path, monkeypatch):
    (tmp_path / "fred").mkdir()
    (tmp_path / "fred/FEDTARMDLR.csv").write_text("date,FEDTARMDLR\n2026-03-18,three\n")
    vintage, parts = Vintage.open(tmp_path), {}
    for name, table in {
        "outside": outside_measures(vintage, {}, 2),
        "first_estimates": first_estimates(vintage),
    }.items():
        write_table(table, tmp_path / name)
        parts[name] = read_table(tmp_path / name)
    monkeypatch.setattr(ReviewInputs, "headline_sources", set())
    evidence = ReviewInputs(
        models={}, vintage=vintage, config=load_config(), parts=parts, absences={"DFII5": "404"}
    )
    broken, absent = map(_merged, _grouped([*vintage_files(evidence), *policy_tables(evidence)]))
    assert (broken.severity, absent.severity) == ("warning", "note")
    assert "FEDTARMDLR.csv, cell B2" in broken
    assert all(file in absent.subject for file in ("DFII5", "DFII10", "DKW", "real_time"))
