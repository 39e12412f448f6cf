"""How a dated vintage is downloaded."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field, model_validator

from rstar.settings.base import Section

Address = Annotated[
    str,
    # No password and no query: the config is copied into provenance.json. Passwords belong in ~/.netrc.
    Field(pattern=r"^https?://[^\s/@?#]+(/[^\s?#]*)?$"),
    AfterValidator(lambda address: address.rstrip("/")),
]


class Addresses(Section):
    """Base addresses. A mirror must keep the publisher's paths below its base."""

    fred_api: Address = "https://api.stlouisfed.org/fred"
    """FRED's API, which is used when the environment variable FRED_API_KEY is set."""
    fred: Address = "https://fred.stlouisfed.org/graph"
    """FRED's CSV files, which need no key."""
    alfred: Address = "https://alfred.stlouisfed.org/graph"
    """ALFRED's CSV files, which need no key and give the data as of a past date."""
    bea: Address = "https://apps.bea.gov/national/Release/TXT"
    """The flat files of the Bureau of Economic Analysis."""
    oxcgrt: Address = (
        "https://raw.githubusercontent.com/OxCGRT/covid-policy-dataset/"
        "e7f66ee39654293b5c068efd2f195bd591dc27f6/data"
    )
    """The final release of the Oxford COVID-19 Government Response Tracker (OxCGRT), at a fixed commit."""
    nyfed: Address = "https://www.newyorkfed.org/medialibrary/media/research/economists/williams/data"
    """The New York Fed's workbooks."""
    frbus: Address = "https://www.federalreserve.gov/econres/files"
    """The Board's FRB/US packages."""
    cbo: Address = "https://raw.githubusercontent.com/US-CBO/automatic-stabilizers/main/outputs"
    """The output of CBO's automatic-stabilizers model."""
    philadelphia_fed: Address = (
        "https://www.philadelphiafed.org/-/media/frbp/assets/surveys-and-data/greenbook-data"
    )
    """The Philadelphia Fed's Greenbook data sets."""
    philadelphia_real_time: Address = (
        "https://www.philadelphiafed.org/-/media/FRBP/Assets/Surveys-And-Data/real-time-data/data-files/xlsx"
    )
    """The Philadelphia Fed's real-time data sets. If you give a mirror for `philadelphia_fed`, that mirror
    becomes the default here too."""
    kansas_city_fed: Address = "https://kcresearch-share.kansascityfed.org/kc-mbnr"
    """The Kansas City Fed's published series."""
    richmond_fed: Address = "https://www.richmondfed.org/-/media/RichmondFedOrg/research/economists/bios/data"
    """The Richmond Fed's published series."""
    board: Address = "https://www.federalreserve.gov/econres/notes/feds-notes"
    """The data of the Board's FEDS Notes. If you give a mirror for `frbus`, that mirror becomes the default
    here too."""

    @model_validator(mode="before")
    @classmethod
    def _stay_on_the_mirror(cls, given: Any) -> Any:
        """A site that mirrors this publisher may not be allowed to reach it."""
        for site, sibling in {"philadelphia_real_time": "philadelphia_fed", "board": "frbus"}.items():
            usual = cls.model_fields[sibling].default
            if isinstance(given, dict) and given.get(sibling, usual) != usual:
                given = {site: given[sibling], **given}
        return given


class DownloadSettings(Section):
    """How a dated vintage is downloaded. A vintage that is already complete does not depend on these
    settings."""

    addresses: Addresses = Addresses()
    """The publishers' base addresses. Change them to use in-house mirrors."""
    mirrors: dict[Annotated[str, Field(pattern=r"^[a-z0-9_.-]+$")], Address] = Field(default_factory=dict)
    """For the series that have a `url`: by host, such as `sdmx.oecd.org`, a base address to ask instead."""
    skip: tuple[str, ...] = ()
    """The names of sources that are not to be downloaded. The vintage then counts as complete without
    them."""
    later_data: bool = True
    """Some publishers offer only their current file. If true, a vintage for a past date takes that file, with
    a warning."""
    timeout_seconds: float = Field(20, gt=0, le=3600)
    """How many seconds a server may send nothing before the request times out. After three timeouts, rstar
    gives up. A whole reply may take 30 times this long."""
    attempts: int = Field(5, ge=1, le=20)
    """How many times a request is tried if it stalls, breaks off or finds the server busy."""
    backoff_seconds: float = Field(2, ge=0, le=120)
    """How many seconds to wait after the first failed attempt. The wait doubles after each further failure,
    up to two minutes."""
