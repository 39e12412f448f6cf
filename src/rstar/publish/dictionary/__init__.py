"""The column dictionary: every file that a run writes, with the unit and the meaning of each column.

Its text is in files.yaml. The workbook of estimates and docs/reference/results.md are made from it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml


@dataclass(frozen=True)
class ColumnDescription:
    names: tuple[str, ...]
    unit: str
    meaning: str


@dataclass(frozen=True)
class FileDescription:
    paths: tuple[str, ...]
    """These are relative to the group's folder. The path of a folder ends with a slash."""
    about: str
    columns: tuple[ColumnDescription, ...]


@dataclass(frozen=True)
class FileGroup:
    title: str
    about: str
    folder: str
    """This is relative to results/<vintage>/."""
    families: tuple[str, ...]
    """The families whose models write these files. It is empty if the folder is not a model's."""
    files: tuple[FileDescription, ...]


def file_groups() -> list[FileGroup]:
    content = yaml.safe_load(Path(__file__).with_name("files.yaml").read_text(encoding="utf-8"))
    return [
        FileGroup(
            group["title"],
            group["about"],
            group.get("folder", ""),
            tuple(group.get("families", ())),
            tuple(_file(paths, entry) for paths, entry in group["files"].items()),
        )
        for group in content["groups"]
    ]


def _file(paths: str, entry: str | dict[str, Any]) -> FileDescription:
    about, columns = (entry, {}) if isinstance(entry, str) else (entry["about"], entry["columns"])
    return FileDescription(tuple(paths.split("; ")), about, tuple(_columns(columns)))


def _columns(entries: dict[str, Any]) -> Iterator[ColumnDescription]:
    for names, entry in entries.items():
        if names.startswith("include"):
            yield from _columns(entry)
        else:
            unit, _, meaning = entry.rpartition(" | ")
            yield ColumnDescription(tuple(names.split("; ")), unit, meaning)
