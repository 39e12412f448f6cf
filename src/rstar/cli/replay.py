"""What `rstar run bluebook_replay` says as it ends."""

from pathlib import Path

from tabulate import tabulate

from rstar.core.diagnostics import Diagnostics
from rstar.core.storage import read_table
from rstar.models.replay.comparison import band_gaps, gaps
from rstar.pipeline.rule_inputs.replay import replay_products
from rstar.pipeline.runner.run import Run
from rstar.settings.replay import NAME


def replay_summary(run: Run) -> list[str]:
    folder, products = Path("results", run.name), list(map(Path, replay_products(run, None)))
    diagnostics = Diagnostics.load(folder / NAME / "replay.json")
    lines, tables = [f"Greenbooks replayed: {diagnostics.facts['Greenbooks']}.", *diagnostics.notes], {}
    if (file := folder / "replay_comparison.parquet") in products:
        compared = read_table(file)
        title = f"Root mean square gaps from {compared.attrs['file']}, in points."
        tables = {
            title: gaps(compared),
            "Root mean square gaps of the bands, in points.": band_gaps(compared),
        }
        lines += [
            f"No replayed Greenbook precedes the meeting of {day}." for day in compared.attrs["unmatched"]
        ]
    for title, table in (diagnostics.tables | tables).items():
        cells = table.astype(object).where(table.notna(), None)
        if len(table):
            lines.append(f"\n{title}\n{tabulate(cells, 'keys', floatfmt='.2f', maxcolwidths=50)}")
    lines += ["", *(f"Warning: {warning}" for warning in diagnostics.warnings)]
    return lines + [f"Made: {path.resolve()}" for path in products if path.parent.name == NAME]
