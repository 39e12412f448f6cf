"""A vintage's finished models, read back from their folders."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import RstarError
from rstar.core.labels import quoted, when
from rstar.core.palette import colour_of
from rstar.core.storage import FilePath, read_table
from rstar.settings.families import FAMILIES
from rstar.settings.families.declaration import Family

# A band of the LW family is one standard error either side. Those errors belong to two-sided estimates.
STANDARD_ERRORS = {"rstar_two_sided": "rstar_se", "g_two_sided": "g_se", "output_gap_two_sided": "ystar_se"}


@dataclass(frozen=True)
class ModelResults:
    name: str
    settings: Any
    folder: Path

    @property
    def title(self) -> str:
        title = self.settings.title or self.name
        is_unclear = self.declaration.is_own and "rstar's" not in title
        return f"{title} (rstar's own estimator)" if is_unclear else title

    @property
    def mention(self) -> str:
        """The title inside a sentence."""
        return quoted(self.title)

    @property
    def colour(self) -> str:
        return colour_of(self.name)

    @property
    def family(self) -> str:
        return self.settings.family

    @property
    def declaration(self) -> Family:
        return FAMILIES[self.family]

    @property
    def economy(self) -> str:
        return self.declaration.economy(self.settings)

    @property
    def is_us(self) -> bool:
        return self.economy == "US"

    @property
    def takes_workbook(self) -> bool:
        """Whether it is a New York Fed model that runs on the inputs in the New York Fed's workbook."""
        return self.declaration.is_replication(self.settings)

    @cached_property
    def estimates(self) -> pd.DataFrame:
        return self.table("estimates")

    @cached_property
    def inputs(self) -> pd.DataFrame:
        return self.table("inputs")

    @cached_property
    def diagnostics(self) -> Diagnostics:
        return Diagnostics.load(self.folder / "diagnostics.json")

    @cached_property
    def imputed(self) -> list[str]:
        """The dates at which missing data were filled in."""
        flag = self.estimates.get("imputed")
        return [] if flag is None else [when(date) for date in flag.index[flag]]

    def checked(self) -> ModelResults:
        """Return these results, or raise if they lack an r* that the family declares."""
        family = self.declaration
        if absent := family.concepts.keys() - {*self.estimates, *family.may_lack}:
            raise RstarError(
                f"The family {family.name} has {min(absent)} among its concepts, but the columns of "
                f"{self.folder / 'estimates.parquet'} are {', '.join(self.estimates)}."
            )
        return self

    def has(self, table: str) -> bool:
        return (self.folder / f"{table}.parquet").is_file()

    def table(self, name: str) -> pd.DataFrame:
        return read_table(self.folder / f"{name}.parquet")

    def banded(self, series: str) -> pd.DataFrame:
        return with_band(self.estimates, series)


def with_band(estimates: pd.DataFrame, series: str) -> pd.DataFrame:
    """The columns value, lower and upper, at the dates with a value. A missing band is NaN."""
    value = estimates[series].astype(float)
    if f"{series}_lower" not in estimates and (error := STANDARD_ERRORS.get(series)) in estimates:
        lower, upper = value - estimates[error], value + estimates[error]
    else:
        lower, upper = (estimates.get(f"{series}_{edge}", float("nan")) for edge in ("lower", "upper"))
    return pd.DataFrame({"value": value, "lower": lower, "upper": upper}).dropna(subset="value")


def load_results(vintage: str | Path, models: Mapping[str, Mapping[str, Any]]) -> dict[str, ModelResults]:
    """The results of the models whose settings are given, from a vintage's name or an edition's path."""
    folder = vintage if isinstance(vintage, Path) else Path("results", vintage)
    return {
        name: ModelResults(name, FAMILIES[entry["family"]].settings(**entry), folder / name)
        for name, entry in models.items()
    }


def run_tables(files: Iterable[FilePath], folder: Path) -> dict[str, pd.DataFrame]:
    """Those files that are tables across the models of the run in `folder`, such as the findings, by name."""
    tables = (path for path in map(Path, files) if path.parent == folder and path.suffix == ".parquet")
    return {path.stem: read_table(path) for path in tables}
