"""Turn the code's plain text into Markdown."""

import re
from collections.abc import Iterable, Sequence

_CODE = re.compile(r"(`[^`]*`)")
_PAGE = re.compile(r"\bdocs/([\w/-]+\.md)")


def prose(text: str) -> str:
    """The text on one line. Outside backticks, Markdown's signs are escaped and a page's path is a link."""
    parts = _CODE.split(" ".join(text.split()))
    parts[::2] = [_PAGE.sub(r"[docs/\1](../\1)", re.sub(r"([*<$])", r"\\\1", part)) for part in parts[::2]]
    return "".join(parts)


def paragraphs(text: str) -> str:
    return "\n\n".join(map(prose, text.strip().split("\n\n")))


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are plain text, which may contain code in backticks."""
    cells = ([prose(cell).replace("|", "\\|") for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, ["---"] * len(headings), *cells))
