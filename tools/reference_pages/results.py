"""docs/reference/results.md, from the column dictionary."""

from collections.abc import Iterator

from rstar.publish.dictionary import file_groups

from .formatting import prose, table


def blocks() -> Iterator[str]:
    for group in file_groups():
        yield f"## {group.title}"
        yield prose(group.about)
        if others := [file for file in group.files if not file.columns]:
            yield table(["file", "content"], [(_as_code(file.paths), file.about) for file in others])
        for file in group.files:
            if file.columns:
                yield f"### {_as_code(file.paths)}"
                yield prose(file.about)
                rows = [(_as_code(column.names), column.unit, column.meaning) for column in file.columns]
                yield table(["column", "unit", "meaning"], rows)


def _as_code(names: tuple[str, ...]) -> str:
    return ", ".join(f"`{name}`" for name in names)
