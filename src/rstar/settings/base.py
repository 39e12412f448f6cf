"""What all settings share."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

Quarter = Annotated[str, Field(pattern=r"^(1[89]|2[01])\d\dQ[1-4]$")]
Month = Annotated[str, Field(pattern=r"^(1[89]|2[01])\d\d-(0[1-9]|1[0-2])$")]


class Section(BaseModel):
    """Frozen settings that refuse unknown keys. The docstring under a field is its description."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", use_attribute_docstrings=True, allow_inf_nan=False, defer_build=True
    )


class Model(Section):
    """One entry under `models:` in the config."""

    title: str = ""
    """The model's name in the report and figures. Empty: its key in the config."""

    def needs(self) -> tuple[str, ...]:
        """Sources that the model cannot do without."""
        return ()

    def needs_instead(self) -> tuple[str, ...]:
        """Sources that, where the vintage has them all, take the place of those it needs."""
        return ()

    def uses(self) -> tuple[str, ...]:
        """Sources that it reads where the vintage has them."""
        return ()

    def depends_on(self) -> tuple[str, ...]:
        """Models whose results it cannot do without."""
        return ()

    def pools(self) -> tuple[str, ...]:
        """Models whose results it combines. One of them is enough."""
        return ()
