"""What the results of every family share: a summary, a plot, a display, and the layout of path draws."""

from dataclasses import KW_ONLY, dataclass
from pkgutil import resolve_name
from typing import Any

import numpy as np
import pandas as pd

# A job's code digest follows imports and names of the form "module:function". These names have no colon,
# because no job calls that code, and a change to a plot must not make the chains run again.
_SUMMARY = "rstar.publish.notebook.summary.Summary"
_PLOT = "rstar.publish.notebook.plot.plot"


@dataclass(frozen=True, repr=False)
class BaseResult:
    """What the result of every model can do.

    Every result has `estimates`, a DataFrame with a PeriodIndex, and `diagnostics`. The columns of the
    estimates are in docs/reference/results.md. A notebook displays a result as its summary.
    """

    _: KW_ONLY
    title: str = "Estimates"
    """The kind of model, in words."""
    band: str = ""
    """What its bands cover, in words."""

    def summary(self) -> Any:
        """Return a `Summary` of the latest estimates, the parameters, and any warnings and notes."""
        return resolve_name(_SUMMARY).of(self)

    def plot(self, *series: str, ax: Any = None) -> Any:
        """Draw r*, or these columns of `estimates`, with their bands. Return the matplotlib figure.

        It draws on the matplotlib axes `ax` if they are given, and otherwise on a new figure.
        """
        return resolve_name(_PLOT)(self, series, ax)

    def __repr__(self) -> str:
        return f"<{self.summary().one_line()}>"

    def _repr_html_(self) -> str:
        return self.summary().as_html()


def path_table(dates: pd.Index, paths: np.ndarray | None = None) -> pd.DataFrame:
    """Joint draws of r*: a row for each date, and the columns `draw_1`, `draw_2` and so on."""
    paths = np.empty((len(dates), 0)) if paths is None else paths
    names = pd.Index([f"draw_{number + 1}" for number in range(paths.shape[1])], dtype=str)
    return pd.DataFrame(paths, dates, names, dtype=np.float32)
