"""A grid's tables and figure, from invented cells."""

import pandas as pd
import pytest

from rstar.analysis.grids.results import CellResults, RobustnessGridResults
from rstar.analysis.metadata import RunMetadata
from rstar.publish.figures.grid import paths_chart
from rstar.publish.grids import write_grid

METADATA = RunMetadata("50%_off", "", False, [], [], is_draft=True)


def test_the_tables_have_each_cells_numbers_and_keep_text_as_text(invent, tmp_path):
    cells = [
        CellResults({"note": "=1+1 & $x_1$", "c": None}, invent("lw", -1.5, 0.5), ""),
        CellResults({"note": ["a"], "c": -1}, invent("lw", 2, 0, warnings=["Doubtful."]), ""),
        CellResults({"note": "\\input{x}", "c": 0.5}, invent("lw", 9), "@No\nestimate."),
    ]
    write_grid(RobustnessGridResults("trial", cells), METADATA, tmp_path)

    summary = pd.read_csv(tmp_path / "summary.csv")
    assert ",".join(summary).startswith("note,c,status,message,date,rstar,lower,upper,log_likelihood")
    assert summary["note"].tolist() == ["'=1+1 & $x_1$", "[a]", "\\input{x}"]
    assert summary["status"].tolist() == ["ok", "warning", "failed"]
    assert summary["message"].tolist()[1:] == ["Doubtful.", "'@No estimate."]
    assert summary.loc[0, ["date", "rstar", "lower", "upper"]].tolist() == ["2026Q1", -1.5, -2, -1]
    assert summary["c"].tolist()[1:] == [-1, 0.5] and summary.loc[2, "date":"upper"].isna().all()
    assert set(summary["vintage"]) == {"DRAFT, vintage 50%_off"}

    paths = pd.read_csv(tmp_path / "paths.csv").query("series == 'rstar_one_sided'")
    assert paths.groupby("note")["value"].last().to_dict() == {"'=1+1 & $x_1$": -1.5, "[a]": 2}

    lines = (tmp_path / "summary.tex").read_text().splitlines()
    assert lines[4] == r"=1+1 \& \$x\_1\$ & null & 2026Q1 & $-1.50$ & $-2.00$ & $-1.00$ & ok \\"
    assert lines[5].startswith("{[}a] & -1 &") and lines[6].startswith(r"\textbackslash{}input\{x\} & 0.5 &")
    assert r"DRAFT, vintage 50\%\_off" in lines[-2]


@pytest.mark.parametrize(("count", "labels"), [(3, 3), (12, 5)])
def test_the_figure_has_every_path_in_a_panel_for_each_key_that_varies(invent, count, labels):
    model = invent("lw", 1)
    cells = [CellResults({"c": n, "draws": 5, "phi": n % 2}, model, "") for n in range(count)]
    by_c, by_phi = paths_chart(RobustnessGridResults("trial", cells)).figure.axes
    assert len(by_c.lines) == len(by_phi.lines) == count
    assert len(by_c.get_legend_handles_labels()[1]) == labels
    assert by_phi.get_legend_handles_labels()[1] == ["0", "1"]
