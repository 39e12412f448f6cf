"""The whole config: the published settings, merged with the user's, and checked before any job starts."""

import difflib
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Self

import yaml
from pydantic import BeforeValidator, Field, ValidationError, model_validator

from rstar.core.errors import InputError
from rstar.core.paths import PUBLISHED_CONFIG
from rstar.settings.base import Section, omitted_at_default
from rstar.settings.bluebook import (
    FrbusSettings,
    GreenbookSettings,
    PoolSettings,
    SimpleSettings,
    SmallSettings,
    check_references,
)
from rstar.settings.changes import why_refused
from rstar.settings.download import DownloadSettings
from rstar.settings.economies import Economies
from rstar.settings.economy import EconomySettings
from rstar.settings.economy_defaults import fitted_to_economy
from rstar.settings.grids import RobustnessGridSettings, expand
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import Lw
from rstar.settings.lw_inputs import OwnSeries, own_series_in
from rstar.settings.policy import PolicySettings
from rstar.settings.publish import PUBLISHED, BriefSettings, Comparison, HeadlineSettings, RealTime
from rstar.settings.replay import ReplaySettings
from rstar.settings.review import ReviewSettings
from rstar.settings.scenarios import Scenarios
from rstar.settings.track_record import TRACK_RECORD, TrackRecordSettings
from rstar.settings.tvp_var import TvpVarSettings

AnySettings = (
    Lw
    | BayesSettings
    | TvpVarSettings
    | SimpleSettings
    | SmallSettings
    | FrbusSettings
    | GreenbookSettings
    | PoolSettings
)
"""The settings of every family."""
if TYPE_CHECKING:
    AnyModel = Any
else:
    AnyModel = Annotated[AnySettings, Field(discriminator="family")]
# A name is also a folder, a target and a worksheet, whose names end at 31 characters.
ModelName = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]{0,30}$")]
# YAML reads an unquoted 2026-06-30 as a date.
VintageName = Annotated[str, BeforeValidator(lambda value: str(value or "")), Field(min_length=1)]
TARGETS = ("all", "report", "real_time", "bluebook_replay", TRACK_RECORD)
_RESERVED = {*TARGETS, "figures", "layouts", "publish", "download", "about", "history", "series", "records"}
# A model could have one of these names before a target did, and keeps it.
_RESERVED -= {"bluebook_replay", TRACK_RECORD}


class Config(Section):
    """The settings of a run."""

    vintage: VintageName = "sample"
    """The data to use: `sample`, `today`, a date such as 2026-06-30, or a folder of source files."""
    previous: VintageName | None = "latest"
    """The vintage to compare with, or the folder of one of its editions. With `latest`, a dated vintage is
    compared with the last earlier one that has an edition. With null or `none`, nothing is compared."""
    draft: bool = False
    """Whether to mark every product as a draft and keep no edition. `--quick` sets this, and a run on the
    sample is always a draft."""
    seed: int = Field(2003, ge=0)
    """The seed of all random draws. Each job derives its own random numbers from it."""
    economy: EconomySettings = omitted_at_default(EconomySettings())
    models: dict[ModelName, AnyModel] = Field(min_length=1)
    """The models, by name. An entry with `extends: lw` starts from the settings of the model `lw`. Set a
    model to null to remove it."""
    on_request: tuple[ModelName, ...] = ("hlw_anchored",)
    """Models that a whole run leaves out. They run when they are named, as in `rstar run hlw_anchored`.
    Outside the United States, the default is every published model that is in neither
    `headline.models` nor `economy.further_models`."""
    headline: HeadlineSettings = HeadlineSettings()
    brief: BriefSettings = BriefSettings()
    comparisons: dict[ModelName, Comparison] = Field(default_factory=dict)
    """The comparisons with published estimates, by model. Set one to null to remove it."""
    policy: PolicySettings = PolicySettings()
    scenarios: Scenarios = Field(default_factory=dict)
    """Assumed paths of growth, inflation and the policy rate, by name. The run computes r* along each. Set
    one to null to remove it. See docs/methods/scenarios.md."""
    grids: dict[ModelName, RobustnessGridSettings] = Field(default_factory=dict)
    """The grids, by name. Set one to null to remove it."""
    track_record: TrackRecordSettings = TrackRecordSettings()
    economies: Economies = Economies()
    review: ReviewSettings = ReviewSettings()
    real_time: RealTime = RealTime()
    bluebook_replay: ReplaySettings = ReplaySettings()
    download: DownloadSettings = DownloadSettings()

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        if taken := _RESERVED & set(self.models):
            raise ValueError(f"models.{min(taken)}: that name is reserved, so choose another")
        if unknown := set(self.comparisons) - set(self.models):
            raise ValueError(f"comparisons.{min(unknown)}: there is no such model")
        for name, rule in self.comparisons.items():
            if self.models[name].family != PUBLISHED[rule.source].family:
                raise ValueError(f"comparisons.{name}.source: {rule.source} is of another family of models")
        for name in self.real_time.models:
            # One of the default models may have been removed.
            if not isinstance(self.models.get(name, Lw() if name in RealTime().models else None), Lw):
                raise ValueError(f"real_time.models: {name} is not a model of the lw family")
        check_references(self.models)
        self.policy.check_models(self.models)
        return self

    @model_validator(mode="after")
    def _grids_have_free_names_and_models(self) -> Self:
        """The grids' cells are checked only as a run starts, because every job parses the config again."""
        for name, grid in self.grids.items():
            if name in (*_RESERVED, *TARGETS, *self.models):
                raise ValueError(
                    f"grids.{name}: a model, a target or a folder has that name, so choose another"
                )
            if grid.extends not in self.models:
                raise ValueError(f"grids.{name}.extends: there is no model {grid.extends}")
        return self

    @model_validator(mode="after")
    def _a_whole_run_has_what_it_needs(self) -> Self:
        # The default model may have been removed.
        if unknown := {*self.on_request} - {*self.models, *Config.model_fields["on_request"].default}:
            raise ValueError(f"on_request: there is no model {min(unknown)}")
        needs = {f"models.{name}": model.upstream_models() for name, model in self.whole_run.items()}
        for key, models in {"headline.models": self.headline.models, **needs}.items():
            if both := set(self.on_request) & set(models):
                raise ValueError(f"{key} needs {min(both)}, which on_request leaves out of a whole run")
        return self

    @property
    def whole_run(self) -> dict[str, AnyModel]:
        """The models that run without being named."""
        return {name: model for name, model in self.models.items() if name not in self.on_request}

    def sources_named(self) -> list[str]:
        """Every source that a model or a grid may read, also those that are not in the catalog."""
        return sorted(
            {
                name
                for model in self._estimated()
                for name in (*model.needs(), *model.uses(), *model.may_read())
            }
        )

    def own_series(self) -> list[tuple[str, OwnSeries]]:
        """Each series that the config gives by keys such as `file` or `url`, with its role."""
        return [each for section in (self, *self._estimated()) for each in own_series_in(section)]

    def _estimated(self) -> list[AnyModel]:
        """The settings of every model, and of every cell of a grid."""
        cells = (cell for name, grid in self.grids.items() for cell in expand(name, grid, self.models))
        return [*self.models.values(), *(cell.settings for cell in cells if cell.settings)]

    def title(self, name: str) -> str:
        return self.models[name].title or name


def load_config(files: Iterable[Path] = ()) -> Config:
    """Return the published settings, overridden by each of the YAML `files` in turn."""
    merged = _published()
    for path in files:
        merged = _merge(merged, read_config_file(path))
    return parse_config(merged)


def with_defaults(given: Mapping[str, Any]) -> Config:
    """The published settings with `given` merged in. A user's Snakefile may pass on only a few keys."""
    return parse_config(_merge(_published(), given))


def standard_config(economy: EconomySettings) -> Config:
    """The published settings for that economy, with which a run's own settings are compared."""
    return with_defaults({} if economy.is_us else {"economy": economy.model_dump(exclude={"further_models"})})


def with_overrides(config: Config, changes: Mapping[str, Any]) -> Config:
    return with_defaults(_merge(resolved(config), changes))


@cache
def _published() -> dict[str, Any]:
    return read_config_file(PUBLISHED_CONFIG)


@cache
def _published_models() -> dict[str, Any]:
    entries = _published()["models"]
    return {name: _extended(name, entries) for name in entries}


def read_config_file(path: Path) -> dict[str, Any]:
    try:
        content = yaml.safe_load(Path(path).read_bytes()) or {}
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"Cannot read the config file {path}: {error}") from error
    if not isinstance(content, dict):
        raise InputError(f"The config file {path} must contain keys and values, such as `seed: 1`.")
    return content


def parse_config(raw: Mapping[str, Any]) -> Config:
    raw = dict(raw)
    if isinstance(entries := raw.get("models"), dict):
        # Snakemake moves the entries of a user's file to the front, which would reshuffle the report.
        names = [name for name in {**_published()["models"], **entries} if name in entries]
        raw["models"] = {name: _extended(name, entries) for name in names if entries[name] is not None}
        if isinstance(comparisons := raw.get("comparisons"), dict):
            raw["comparisons"] = {
                name: entry
                for name, entry in comparisons.items()
                if entry is not None and entries.get(name, {}) is not None
            }
    if isinstance(grids := raw.get("grids"), dict):
        raw["grids"] = {name: entry for name, entry in grids.items() if entry is not None}
    try:
        return Config.model_validate(_fitted(raw))
    except ValidationError as error:
        # A fault in a model repeats in each model that extends it.
        faults: dict[str, str] = {}
        for fault in error.errors():
            place, cause = _describe(fault)
            faults.setdefault(f"{fault['loc'][-1:]}{cause}", f"{place}: {cause}" if place else cause)
        raise InputError("The config is not valid.\n  " + "\n  ".join(faults.values())) from None


def _fitted(raw: dict[str, Any]) -> dict[str, Any]:
    try:
        return fitted_to_economy(raw, _published_models())
    except (ValidationError, TypeError, AttributeError, KeyError):
        # Some section has the wrong shape, and the check of the whole config says which.
        Config.model_validate(raw)
        raise


def resolved(config: Config) -> dict[str, Any]:
    """Every setting spelt out, such that merging it into the published config gives `config` again.

    The download section is left out: it cannot change an estimate, and a mirror's address may be private.
    So is `review.strict`, which changes only the exit status, and `economies`, `grids` and
    `track_record`, which are runs of their own.
    """
    settings = config.model_dump(
        mode="json",
        exclude={
            "download": True,
            "economies": True,
            "grids": True,
            "track_record": True,
            "review": {"strict"},
        },
    )
    for name, model in config.models.items():
        if hasattr(model, "inputs") and not config.economy.is_us:
            # Without this key, a US model would be given the economy's series.
            settings["models"][name].setdefault("inputs", {"economy": "US"})
    for section in ("models", "comparisons"):
        settings[section] |= {name: None for name in _published()[section] if name not in settings[section]}
    return settings


def _extended(name: str, entries: Mapping[str, Any], children: tuple[str, ...] = ()) -> Any:
    """The model's entry, merged into the one that it `extends`. `children` serves to detect a cycle."""
    entry = entries[name]
    if not isinstance(entry, dict) or "extends" not in entry:
        return entry
    parent = entry["extends"]
    if not isinstance(parent, str) or not isinstance(entries.get(parent), dict):
        raise InputError(f"models.{name}.extends: there is no model {parent}, or it has been set to null.")
    if parent in (*children, name):
        raise InputError(f"models.{name}.extends: {name} and {parent} extend each other.")
    inherited = _merge(_extended(parent, entries, (*children, name)), {"title": ""})
    return _merge(inherited, {key: value for key, value in entry.items() if key != "extends"})


def _merge(base: Mapping[str, Any], over: Mapping[str, Any]) -> dict[str, Any]:
    """Sections merge key by key, as Snakemake merges config files. Lists and values replace."""
    merged = dict(base)
    for key, value in over.items():
        both_sections = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merge(base[key], value) if both_sections else value
    return merged


def _describe(fault: Any) -> tuple[str, str]:
    """The dotted key of a validation error, and what is wrong with it."""
    path = [str(part) for part in fault["loc"]]
    if path[:1] == ["models"]:
        del path[2:3]  # pydantic adds the family here.
    if fault["type"] == "extra_forbidden":
        close = difflib.get_close_matches(path[-1], _keys(Section) - {path[-1]}, n=1)
        cause = f"unknown key. Did you mean {close[0]}?" if close else "unknown key"
    elif fault["type"] == "union_tag_not_found":
        cause = "a new model needs the key `family` or `extends`. If it is not new, check its spelling"
    elif fault["loc"][-1:] == ("[key]",):
        kind = "grid" if path[0] == "grids" else "model"
        cause = (
            f"a {kind}'s name must be a lower-case letter, followed by up to 30 lower-case letters, digits "
            "or underscores"
        )
    else:
        cause = why_refused(fault)
    return ".".join(part for part in path if "[" not in part), cause


def _keys(section: type[Section]) -> set[str]:
    return set(section.model_fields).union(*map(_keys, section.__subclasses__()))
