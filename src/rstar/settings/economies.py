"""Several economies in one run: where their tables are, the models, and how the tables are read."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, field_validator

from rstar.settings.base import Encoding, Section

ECONOMIES = "economies"
"""The name of their target, and of their folder under results/ and logs/."""


def _name(given: Any) -> Any:
    """YAML reads Norway's NO as false, and a code such as 578 as a number."""
    return "NO" if given is False else str(given) if isinstance(given, int) else given


Name = Annotated[str, BeforeValidator(_name)]


class TableOptions(Section):
    """How a table is read, as with the options of `rstar estimate`."""

    columns: dict[str, str | None] = Field(default_factory=dict)
    """The heading of the column to use for each role, as with `--column`. An example is `{price_index: Core
    CPI}`."""
    forms: dict[str, str | None] = Field(default_factory=dict)
    """The units of each role's column, as with `--form`. An example is `{real_gdp: 100log}`."""
    seasonally_adjust: bool | None = None
    """Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern."""
    sheet: Name | None = None
    """The sheet to read from each workbook of a folder, or the sheet that contains the long table."""
    encoding: Encoding = None
    """The encoding of text files, such as cp1252. If null, it is detected."""


class OneEconomy(TableOptions):
    """The choices for one economy. A null under `columns` or `forms` undoes a choice that was made for all
    economies."""

    models: dict[str, dict[str, Any]] = Field(default_factory=dict)
    """Changes to the models' settings for this economy alone, by model."""

    @field_validator("models")
    @classmethod
    def _are_the_same_models(cls, models: dict[str, dict[str, Any]]) -> dict[str, dict[str, Any]]:
        if keys := {"family", "anchored", "extends"} & {key for entry in models.values() for key in entry}:
            raise ValueError(
                f"{min(keys)} would make this a different model. Add that model under `models:` instead"
            )
        return models


class Economies(TableOptions):
    """The `economies` target, which estimates several economies in one run. See
    docs/guides/many-economies.md."""

    tables: str | None = None
    """Where the data are: a folder of tables, a workbook with a sheet for each economy, or a long table with
    a country column."""
    models: tuple[str, ...] = Field(("hlw_anchored",), min_length=1)
    """The models to fit to each economy."""
    by: str | None = None
    """The heading of a long table's country column. If null, the column is detected."""
    leave_out: tuple[Name, ...] = ()
    """Economies that are not estimated, such as a table's regional totals."""
    each: dict[Name, OneEconomy] = Field(default_factory=dict)
    """The choices that apply to one economy only, by the economy's name."""

    def of(self, economy: str) -> OneEconomy:
        """Its own choices, laid over those for all."""
        own = self.each.get(economy, OneEconomy())
        adjusts = self.seasonally_adjust if own.seasonally_adjust is None else own.seasonally_adjust
        return OneEconomy(
            columns=self.columns | own.columns,
            forms=self.forms | own.forms,
            seasonally_adjust=bool(adjusts),
            sheet=own.sheet or self.sheet,
            encoding=own.encoding or self.encoding,
            models=own.models,
        )
