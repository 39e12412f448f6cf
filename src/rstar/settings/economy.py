"""The economy that a run is about. The default is the United States."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, model_validator

from rstar.core.countries import economy_name, is_valid_code, standard_code
from rstar.settings.base import Quarter, Section
from rstar.settings.changes import message_of
from rstar.settings.economies import Name
from rstar.settings.lw_inputs import (
    US_SERIES,
    CovidIndicator,
    EconomyInputs,
    LwInputs,
    OptionalSeries,
    Series,
)


def _check_code(code: str) -> str:
    if not (code.isascii() and code.isalpha() and len(code) in (2, 3)):
        raise ValueError("give a country's ISO code, such as SWE, or EA for the euro area")
    return code.upper()


Code = Annotated[Name, AfterValidator(_check_code)]
Names = Annotated[
    tuple[str, ...], BeforeValidator(lambda names: [names] if isinstance(names, str) else names)
]


class EconomySettings(Section):
    """The economy that a run is about, and its data. See docs/guides/your-economy.md.

    Every model takes these series, unless it names an economy of its own under `inputs`.
    """

    code: Code = "US"
    """The country's ISO code, such as SWE, or EA for the euro area."""
    name: str = Field("", max_length=60)
    """The name as it should stand in a sentence, such as `the Netherlands`. If empty, it follows from the
    code."""
    inflation_target: float | None = Field(None, ge=0, le=20)
    """The central bank's target, in percent a year. If null, `headline.inflation_target` is used."""
    real_gdp: Series = "GDPC1"
    """Real GDP: a FRED id, or a `file` or a `url` with its `column`."""
    price_index: Series = "PCEPILFE"
    """The monthly or quarterly price index, given in the same way."""
    policy_rate: Series = "FEDFUNDS"
    """The policy rate as it is quoted, in percent, given in the same way."""
    unemployment: Series | None = None
    """The monthly unemployment rate, seasonally adjusted, which the Kansas City model needs. If null, only
    the United States has one."""
    expected_inflation: OptionalSeries = None
    """Your own series of expected inflation, for the LW and HLW models. If null, it is derived from
    inflation."""
    covid_indicator: OptionalSeries = None
    """Your own COVID indicator. It takes the place of `covid.source`."""
    stringency: OptionalSeries = None
    """Your own stringency index, from which the COVID indicator is built."""
    covid: CovidIndicator = CovidIndicator()
    seasonally_adjust: bool = False
    """Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern."""
    early_history: bool = False
    """Whether to take the quarters before your series start from the New York Fed's input sheet, which exists
    for the United States, Canada and the euro area."""
    continue_sheet: bool = False
    """Whether to take that sheet as far as it goes, and only newer quarters from your series."""
    end: Quarter | None = None
    """The last quarter of data that the models use. If null, they use every complete quarter."""
    further_models: Names = ()
    """Published models that a whole run estimates besides its usual ones, such as `hlw`."""

    @model_validator(mode="after")
    def _is_known_and_has_its_series(self) -> Self:
        if not is_valid_code(self.code, self.name):
            raise ValueError(
                f"{self.code} is not a country's ISO code. Correct it, or give a `name` and a code of three "
                "letters"
            )
        if not self.is_us and (absent := [role for role in US_SERIES if role not in self.model_fields_set]):
            raise ValueError(f"{self.in_words} needs its own {', '.join(absent)}")
        if "code" not in self.model_fields_set and self.real_gdp != US_SERIES["real_gdp"]:
            raise ValueError(
                "real_gdp is given, so say which economy it is for: set `code`, such as SWE or US"
            )
        try:
            LwInputs(**self.given_inputs(LwInputs))
        except ValidationError as error:
            fault = error.errors()[0]
            key = f"{fault['loc'][0]}: " if fault["loc"] else ""
            raise ValueError(key + message_of(fault)) from None
        return self

    @property
    def model_code(self) -> str:
        """The code that a model of this economy has as `inputs.economy`."""
        return standard_code(self.code)

    @property
    def is_us(self) -> bool:
        return self.model_code == "US"

    @property
    def in_words(self) -> str:
        """The name inside a sentence."""
        return self.name or economy_name(self.code)

    @property
    def inputs(self) -> EconomyInputs:
        """The series, for what reads them outside any model, such as the policy rules."""
        return EconomyInputs(**self.given_inputs(EconomyInputs))

    def given_inputs(self, kind: type[EconomyInputs]) -> dict[str, Any]:
        """The keys of a model's `inputs` that this section sets. Those at their defaults are left out."""
        defaults = {key: field.default for key, field in EconomySettings.model_fields.items()}
        given = {key: value for key, value in self if key in kind.model_fields and value != defaults[key]}
        return given | {"economy": self.model_code} if given or not self.is_us else {}
