"""The request for one estimate, and its result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.text import listed
from rstar.data.tables.detect.ambiguity import role_options
from rstar.data.tables.folder import tables_in
from rstar.data.tables.grid import Book
from rstar.settings.config import Config

if TYPE_CHECKING:
    from rstar.publish.figures.style import Chart


@dataclass(frozen=True)
class EstimateRequest:
    """A model, a file, and the user's choices in reading it."""

    name: str
    path: Path
    """A file, or a folder whose tables are read together."""
    config: Config
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Headings by role."""
    seasonally_adjust: bool = False
    tell: Callable[[str], None] = lambda line: None
    """Is called with each line that describes what was read, before the estimation starts."""
    forms: Mapping[str, str] = field(default_factory=dict)
    """Forms by role, such as `{"price_index": "100log"}`. They come before the setting `inputs.forms`."""
    options: Sequence[str] = ()
    """The rest of the command line, for a message that gives the command that would work."""
    encoding: str | None = None
    """The encoding of a text file. None: it is detected."""
    more_paths: Sequence[Path] = ()
    """Further files or folders, when the series are not all in one."""
    is_command: bool = True
    """Whether the request is from the command line, so that a message can advise another command."""
    command: Sequence[str] = ()
    """The words before the files on the command line, if they are not `rstar estimate MODEL`."""

    @property
    def files(self) -> list[Path]:
        """The files to read. A folder stands for its tables."""
        files = []
        for path in (self.path, *self.more_paths):
            is_folder = not isinstance(path, Book) and Path(path).is_dir()
            found = tables_in(Path(path))[0] if is_folder else [path]
            if not found:
                raise InputError(f"The folder {path} contains no CSV, text, Excel, parquet or Stata table.")
            files += found
        return list(dict.fromkeys(files))

    @property
    def place(self) -> str:
        """The paths as they were given, for a message."""
        return listed([str(path) for path in (self.path, *self.more_paths)])

    def books(self) -> list[Book]:
        return [Book(file, encoding=self.encoding) for file in self.files]

    @property
    def file_arguments(self) -> list[str]:
        """The model, the files and how to open them, as words of a command line."""
        sheet = ["--sheet", self.sheet] if self.sheet else []
        encoding = ["--encoding", self.encoding] if self.encoding else []
        return [self.name, str(self.path), *map(str, self.more_paths), *sheet, *encoding]

    @property
    def command_line(self) -> list[str]:
        """The user's command, without its options --column and --form."""
        model, *files = self.file_arguments
        return [*(self.command or ("rstar", "estimate", model)), *files, *self.options]

    @property
    def column_arguments(self) -> list[str]:
        """How to read the file's columns, as words of a command line."""
        return role_options(self.columns, self.forms) + ["--seasonally-adjust"] * self.seasonally_adjust


@dataclass(frozen=True)
class TableEstimate:
    table: pd.DataFrame
    """The inputs. `attrs["is_us"]` says whether the file shows them to be of the United States."""
    result: Any
    latest: str
    """The last r* and its band, in words."""
    charts: Callable[[], Iterable[Chart]]
