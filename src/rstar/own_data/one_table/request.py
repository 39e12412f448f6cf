"""What is asked of one estimate, and what it gives."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from rstar.settings.config import Config

if TYPE_CHECKING:
    from rstar.publish.figures.style import Chart


@dataclass(frozen=True)
class EstimateRequest:
    """A model, a file, and the user's choices in reading it."""

    name: str
    path: Path
    config: Config
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Headings by role."""
    seasonally_adjust: bool = False
    tell: Callable[[str], None] = lambda line: None
    """Takes each line of the account of what was read, before the estimation starts."""
    forms: Mapping[str, str] = field(default_factory=dict)
    """Forms by role, such as `{"price_index": "100log"}`. They come before the setting `inputs.forms`."""
    options: Sequence[str] = ()
    """The rest of the command line, for a message that gives the command that would work."""


@dataclass(frozen=True)
class TableEstimate:
    table: pd.DataFrame
    """The inputs. `attrs["is_us"]` says whether the file shows them to be of the United States."""
    result: Any
    latest: str
    """The last r* and its band, in words."""
    charts: Callable[[], Iterable[Chart]]
