"""Digests of code and data. As a rule's params they rerun it when the content changes, and only then.

Snakemake alone sees neither an edit to an imported module nor a file replaced by an older one.
"""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from rstar.paths import PACKAGE
from rstar.storage import file_digest

# Parsing each module would cost a second at every start. ruff keeps imports in this one form.
_IMPORT = re.compile(r"^\s*from (rstar[\w.]*|\.\w+) import (\([^)]*\)|.*)", re.MULTILINE)


def digest(paths: Iterable[Path]) -> str:
    return hashlib.sha256("".join(map(_cached_digest, paths)).encode()).hexdigest()[:16]


def modules_used(script: Path) -> list[Path]:
    """Every module of the package that a script imports, directly or not."""
    found: set[Path] = set()
    waiting = [script]
    while waiting:
        new = _imports(waiting.pop()) - found
        found |= new
        waiting += new
    return sorted(found)


_cached_digest = cache(file_digest)


@cache
def _imports(path: Path) -> frozenset[Path]:
    files = set()
    for module, names in _IMPORT.findall(path.read_text(encoding="utf-8")):
        base = path.parent / module[1:] if module[0] == "." else PACKAGE.joinpath(*module.split(".")[1:])
        for name in re.findall(r"\w+", re.sub(r" as \w+|#.*", "", names)):
            files.add(_file(base / name) or _file(base))
    return frozenset(filter(None, files))


def _file(module: Path) -> Path | None:
    """A lazy package lists its imports in a stub."""
    candidates = module.with_suffix(".py"), module / "__init__.pyi", module / "__init__.py"
    return next((path for path in candidates if path.is_file()), None)
