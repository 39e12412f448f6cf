import pandas as pd

from rstar.core.storage import read_table, write_table
from rstar.models import tvp_var
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.results import SUMMARIES, build_result, summarise
from rstar.models.tvp_var.sampling import sample_chain


def test_a_new_note_and_checks_need_only_the_stored_summaries(economy, small, tmp_path):
    problem, sample, imputations = prepare(economy, small(), 0)
    folders = [tmp_path / "1", tmp_path / "2"]
    for number, folder in enumerate(folders, 1):
        sample_chain(problem, small(), 0, number, folder)
    for name, table in summarise(sample, folders, small()).items():
        write_table(table, tmp_path / f"{name}.parquet")
    stored = {name: read_table(tmp_path / f"{name}.parquet") for name in SUMMARIES}

    edited = small(title="New", note="A remark.", checks={"max_trace_q": 1e-12})
    result, fresh = build_result(stored, sample, imputations, edited), tvp_var.estimate(economy, edited)
    for name in ("estimates", "parameters", "convergence", "volatility", "traces"):
        pd.testing.assert_frame_equal(getattr(result, name), getattr(fresh, name), check_exact=True)
    assert result.diagnostics.facts == fresh.diagnostics.facts
    assert result.diagnostics.notes == ["A remark."]
    assert "looks stuck" in result.diagnostics.warnings[0]
