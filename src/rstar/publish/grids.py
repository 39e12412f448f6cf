"""The files of a grid and of the track record: tables as CSV and parquet, figures, and a table for LaTeX."""

from __future__ import annotations

import re
import shutil
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from rstar.analysis.grids.results import RobustnessGridResults
from rstar.analysis.metadata import RunMetadata
from rstar.core.csv_text import csv_text
from rstar.core.storage import write_table, write_text
from rstar.publish.figures.grid import paths_chart
from rstar.publish.figures.style import Chart, SourceNote, save_charts
from rstar.publish.figures.track_record import first_estimates_chart
from rstar.settings.grids import as_text

if TYPE_CHECKING:
    from rstar.analysis.track_record import TrackRecord  # It imports scipy.stats, which a grid does not need.

_LATEX = {each: f"\\{each}" for each in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    # At the start of a row, these two would be read as arguments of the line break before it.
    "[": "{[}",
    "*": "{*}",
}
# pdfLaTeX refuses Greek letters in text, and a title may well name one of the models' parameters.
_GREEK = {"θ": "theta", "κ": "kappa", "λ": "lambda", "π": "pi", "ρ": "rho", "σ": "sigma", "φ": "phi"}
_LATEX |= {letter: f"$\\{name}$" for letter, name in _GREEK.items()}
_NUMBERS = {"rstar": "$r^*$", "lower": "Lower", "upper": "Upper", "log_likelihood": "Log-likelihood"}


def write_grid(grid: RobustnessGridResults, metadata: RunMetadata, folder: Path) -> None:
    summary = grid.summary()
    tables = {"summary": summary, "paths": grid.paths(), "parameters": grid.parameters()}
    _write_results(tables, [paths_chart(grid)], metadata, folder)
    write_text(latex_table(grid, summary, metadata), folder / "summary.tex")


def write_track_record(record: TrackRecord, metadata: RunMetadata, folder: Path) -> None:
    tables = {"scores": record.scores, "first_estimates": record.first_estimates}
    _write_results(tables, [first_estimates_chart(record.first_estimates, metadata.is_us)], metadata, folder)


def _write_results(
    tables: dict[str, pd.DataFrame], charts: list[Chart], metadata: RunMetadata, folder: Path
) -> None:
    """Write each table as CSV and parquet, with a column that names the vintage, and replace the figures."""
    for name, table in tables.items():
        marked = table.assign(vintage=metadata.label)
        write_text(csv_text(marked), folder / f"{name}.csv")
        write_table(marked, folder / f"{name}.parquet")
    shutil.rmtree(folder / "figures", ignore_errors=True)
    save_charts(charts, folder / "figures", SourceNote(metadata.name, metadata.is_sample, metadata.is_draft))


def latex_table(grid: RobustnessGridResults, summary: pd.DataFrame, metadata: RunMetadata) -> str:
    """A `tabular` that needs no package. The messages are too long for it, so it has only the status."""
    numbers = [name for name in _NUMBERS if name == "rstar" or summary[name].notna().any()]
    head = [*map(_escaped, grid.keys), "Date", *(_NUMBERS[name] for name in numbers), "Status"]
    rows = [
        [
            *(_escaped(as_text(value)) for value in cell.values.values()),
            row["date"],
            *("" if pd.isna(row[name]) else f"${row[name]:z.2f}$" for name in numbers),
            row["status"],
        ]
        for cell, row in zip(grid.cells, summary.to_dict("records"), strict=True)
    ]
    notes = [f"{grid.model.title}, in percent a year.", f"Data: {metadata.label}."]
    lines = [
        rf"\begin{{tabular}}{{{'l' * (len(grid.keys.columns) + 1)}{'r' * len(numbers)}l}}",
        r"\hline",
        " & ".join(head) + r" \\",
        r"\hline",
        *(" & ".join(row) + r" \\" for row in rows),
        r"\hline",
        *(rf"\multicolumn{{{len(head)}}}{{l}}{{\footnotesize {_escaped(note)}}} \\" for note in notes),
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"


def _escaped(text: str) -> str:
    return re.sub(r"\s+", " ", text).translate(str.maketrans(_LATEX)).replace("--", "-{}-")
