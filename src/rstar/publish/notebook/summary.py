"""One model's result as text and as HTML."""

import textwrap
from dataclasses import dataclass
from html import escape
from typing import Any, Self

import pandas as pd

from rstar.analysis.headlines import rstar_columns
from rstar.analysis.results import with_band
from rstar.core.diagnostics import Diagnostics
from rstar.core.labels import heading, when
from rstar.core.text import counted

_OTHER_SERIES = ("g_one_sided", "z_one_sided", "output_gap_one_sided", "ustar")
_WIDTH = 100


@dataclass(frozen=True, repr=False)
class Summary:
    """The summary of a result. Print it, or display it in a notebook."""

    title: str
    latest: pd.DataFrame
    """The last `date`, `estimate`, `lower` and `upper` of each main series. r* comes first."""
    band: str
    parameters: pd.DataFrame | None
    diagnostics: Diagnostics

    @classmethod
    def of(cls, result: Any) -> Self:
        estimates = result.estimates
        names = [*rstar_columns(estimates), *(name for name in _OTHER_SERIES if name in estimates)]
        paths = {heading(name): with_band(estimates, name) for name in names}
        rows = {name: [when(path.index[-1]), *path.iloc[-1]] for name, path in paths.items() if len(path)}
        latest = pd.DataFrame.from_dict(rows, "index", columns=["date", "estimate", "lower", "upper"])
        return cls(result.title, latest, result.band, getattr(result, "parameters", None), result.diagnostics)

    def one_line(self) -> str:
        line = self.title
        for row in self.latest.head(1).itertuples():
            line += f": r* is {row.estimate:z.2f} in {row.date}"
            line += f" ({row.lower:z.2f} to {row.upper:z.2f})" * pd.notna(row.lower)
        warnings = len(self.diagnostics.warnings)
        return f"{line}, with {counted(warnings, 'warning')}" if warnings else line

    def as_text(self) -> str:
        """Return the summary as plain text."""
        blocks = [f"{self.title}\n{'=' * len(self.title)}"]
        for title, content in self._sections().items():
            if isinstance(content, pd.DataFrame):
                blocks.append(f"{title}\n{content.to_string()}")
            else:
                blocks.append("\n".join([title, *map(_bullet, content)]))
        return "\n\n".join(blocks)

    def as_html(self) -> str:
        """Return the summary as HTML."""
        blocks = [f"<h4>{escape(self.title)}</h4>"]
        for title, content in self._sections().items():
            blocks.append(f"<p><strong>{escape(title)}</strong></p>")
            if isinstance(content, pd.DataFrame):
                blocks.append(content.to_html(border=0))
            else:
                items = (f'<li style="white-space: pre-wrap">{escape(line)}</li>' for line in content)
                blocks.append(f"<ul>{''.join(items)}</ul>")
        # Jupyter would otherwise read the text between two dollar signs as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(blocks)}</div>'

    __repr__, _repr_html_ = as_text, as_html

    def _sections(self) -> dict[str, pd.DataFrame | list[str]]:
        """The warnings come straight after the estimates, where they will be read."""
        latest, report = self.latest.dropna(axis="columns", how="all"), self.diagnostics
        bands = f". The bands are {self.band}." * bool(self.band and "lower" in latest)
        sections: dict[str, pd.DataFrame | list[str]] = {
            f"Latest estimates, in percent{bands}": _formatted(latest, "z.2f"),
            "Warnings": report.warnings,
            "Estimation": [f"{name}: {_cell(value, 'z.3g')}" for name, value in report.facts.items()],
            "Parameters": [] if self.parameters is None else _formatted(self.parameters, "z.4g"),
            "Notes": report.notes,
        }
        return {title: content for title, content in sections.items() if len(content)}


def _formatted(table: pd.DataFrame, style: str) -> pd.DataFrame:
    return table.map(_cell, style=style).rename_axis([None] * table.index.nlevels)


def _cell(value: Any, style: str) -> str:
    if not isinstance(value, float):
        return str(value)
    return "" if pd.isna(value) else format(value, ".0f" if abs(value) >= 1000 else style)


def _bullet(text: str) -> str:
    lines = (textwrap.fill(line, _WIDTH - 2) for line in text.splitlines())
    return "- " + textwrap.indent("\n".join(lines), "  ").lstrip()
