"""What all settings share."""

import warnings
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    WrapSerializer,
    WrapValidator,
    model_validator,
)

from rstar.settings.changes import changed

Quarter = Annotated[str, Field(pattern=r"^(1[89]|2[01])\d\dQ[1-4]$")]
Month = Annotated[str, Field(pattern=r"^(1[89]|2[01])\d\d-(0[1-9]|1[0-2])$")]


def check_encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise ValueError("--encoding and the key `encoding` take a name such as utf-8 or cp1252") from None
    return name


def omitted_at_default(default: Any, **options: Any) -> Any:
    """A `Field` that a dump leaves out while it has its default. Use it for a key that a release lacked.

    Acceptances and editions compare dumps of the settings, and those that were stored without the key must
    stay valid.
    """
    return Field(default, exclude_if=lambda value: value == default, **options)


# These types are left out of a dump for the same reason.
Encoding = Annotated[
    Annotated[str, AfterValidator(check_encoding)] | None, Field(exclude_if=lambda name: name is None)
]
PathDraws = Annotated[int, Field(ge=0, le=10_000, exclude_if=lambda count: not count)]


class Usual(tuple):
    """The default of a list that the user has not set. The model or the data may replace it.

    In a field's annotation, it makes null stand for this default, both when reading and when dumping.
    """

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        read = WrapValidator(lambda given, check: self if chosen(given) is None else check(given))
        write = WrapSerializer(lambda given, dump: dump(chosen(given)))
        return handler.generate_schema(Annotated[source | None, read, write])


def chosen(values: tuple | None) -> tuple | None:
    """The list as the user set it, or None if they have not set it."""
    return None if isinstance(values, Usual) else values


class Section(BaseModel):
    """Frozen settings that refuse unknown keys. The docstring under a field is its description."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, allow_inf_nan=False, defer_build=True
    )

    def with_changes(self, changes: Mapping[str, Any] | None = None, /, **keys: Any) -> Self:
        """Return a copy with these keys changed, as in `with_changes({"prior.k_q": 0.01}, lags=4)`.

        A dotted key or a nested mapping leaves the rest of its section as it is. An unknown key or an
        impossible value raises `InputError`.
        """
        return changed(self, changes or {}, keys)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Pydantic's copy, which checks nothing, and would ignore an unknown key in silence."""
        if unknown := sorted((update or {}).keys() - type(self).model_fields):
            warnings.warn(f"model_copy ignores the key {unknown[0]}. Use with_changes.", stacklevel=2)
        return super().model_copy(update=update, deep=deep)


class Chains(Section):
    """What the samplers share. Each gives these keys its own defaults and bounds."""

    chains: int
    burn_in: int
    draws: int

    @property
    def draws_per_chain(self) -> int:
        return self.draws // self.chains

    @model_validator(mode="after")
    def _chains_are_equal(self) -> Self:
        if self.draws % self.chains or self.draws_per_chain < 20:
            raise ValueError(
                f"draws ({self.draws}) must be a multiple of chains ({self.chains}), with at least 20 draws "
                "for each chain"
            )
        return self


class ModelSettings(Section):
    """The settings of one model, which are one entry under `models:` in the config. They are frozen."""

    title: str = ""
    """The model's name in the report and the figures. If empty, its key in the config is used."""

    def needs(self) -> tuple[str, ...]:
        """Sources that the model cannot do without."""
        return ()

    def needs_instead(self) -> tuple[str, ...]:
        """Sources that, where the vintage has them all, take the place of those it needs."""
        return ()

    def uses(self) -> tuple[str, ...]:
        """Sources that it reads where the vintage has them."""
        return ()

    def may_read(self) -> tuple[str, ...]:
        """Sources that it reads only if its other data turn out to need them."""
        return ()

    def reading(self, source: str) -> str:
        """The name of the model's part of a source, where the file has several economies."""
        return source

    def depends_on(self) -> tuple[str, ...]:
        """Models whose results it cannot do without."""
        return ()

    def pools(self) -> tuple[str, ...]:
        """Models whose results it combines. One of them is enough."""
        return ()

    def upstream_models(self) -> set[str]:
        """All the models whose results it takes."""
        return {*self.depends_on(), *self.pools()}
