"""What every product says about its data, and whether the run is a draft or is held."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from rstar.data.sources.vintage import Vintage

DRAFT = "DRAFT, not for publication."
HELD = "HELD, not for publication until a person accepts it."
_SAMPLE = "SAMPLE DATA with stand-in series. These are not the published estimates."


@dataclass(frozen=True)
class RunMetadata:
    """The vintage of a run and its status, as every product states them."""

    name: str
    description: str
    is_sample: bool
    stand_ins: list[str]
    warnings: list[str]
    is_draft: bool = False
    held: Sequence[str] = ()
    """Why the run is held: a line for each hold that nobody has accepted."""
    accepted: Sequence[str] = ()
    """Who accepted which holds, and why."""
    is_us: bool = True
    """Whether the run is about the United States, so that its estimates might be taken for the Fed's."""

    @classmethod
    def of(cls, vintage: Vintage, is_draft: bool = False, is_us: bool = True) -> RunMetadata:
        stand_ins = [stand_in.note or vintage.label(name) for name, stand_in in vintage.stand_ins.items()]
        return cls(
            vintage.name,
            vintage.description,
            vintage.is_sample,
            stand_ins,
            vintage.warnings,
            is_draft,
            is_us=is_us,
        )

    @property
    def label(self) -> str:
        """A short label for a CSV cell. It starts with a word, so that it is never read as a formula."""
        data = "SAMPLE data with stand-ins" if self.is_sample else f"vintage {self.name}"
        data = f"DRAFT, {data}" if self.is_draft else data
        return f"HELD, {data}. {in_short(self.held)}" if self.held else data

    @property
    def status(self) -> str:
        """The sentences that mark a held run, a draft and the sample. Any other run has none."""
        held = f"{HELD} {in_short(self.held)}" if self.held else ""
        return " ".join(filter(None, [held, DRAFT * self.is_draft, _SAMPLE * self.is_sample]))

    @property
    def disclaimer(self) -> str:
        """What the estimates should not be taken for, as in "not a Federal Reserve publication"."""
        return "not a Federal Reserve publication" if self.is_us else "not official statistics"

    def about(self) -> list[str]:
        source = f"Estimated by rstar from data vintage {self.name}. N{self.disclaimer[1:]}."
        first = self.status if self.is_sample else f"{self.status} {source}".lstrip()
        verdicts = *(f"Hold: {line}" for line in self.held), *self.accepted
        return [
            line for line in (first, *verdicts, self.description, *self.stand_ins, *self.warnings) if line
        ]


def in_short(held: Sequence[str], width: int = 130) -> str:
    """The first hold, for a place with room for one line."""
    more = f" ({len(held) - 1} more in the report.)" * (len(held) > 1)
    return textwrap.shorten(held[0], width, placeholder=" …") + more
