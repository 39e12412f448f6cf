"""Digests of files and of the code that a job uses, and the versions of its libraries."""

import hashlib
import platform
import re
import sys
import time
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import metadata
from pathlib import Path

from rstar import IMPORTED_AT
from rstar._compat.finder import current_path, moved_names
from rstar.core.errors import RstarError
from rstar.core.paths import PACKAGE
from rstar.data.sources.manifest import sha256

# Imports are found by regular expressions, because parsing each module would cost a second at every start.
_FROM = re.compile(r"^\s*from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)
_IMPORT = re.compile(r"^\s*import ([\w., ]+)", re.MULTILINE)
_NAMED = re.compile(r"""["'](rstar\.[\w.]+):\w+["']""")
# These list every family, source or module. A record contains only the entries that its job used.
_REGISTRIES = {
    PACKAGE / name for name in ("settings/config.py", "data/sources/catalog.py", "_compat/aliases.py")
}
# Every job depends on these, whether it imports them or not.
_NUMERICAL = {"numpy", "scipy", "pandas", "pyarrow"}
# Looking these up would read the file list of every installed library.
_DISTRIBUTIONS = {"PIL": "pillow", "yaml": "pyyaml"}

Roots = tuple[Path, ...]
"""A job's script, and the module of its model's settings."""


def digest(path: Path) -> str | None:
    """The SHA-256 of a file, or of the names and digests of a folder's files. None if there is neither."""
    if not path.is_dir():
        return sha256(path) if path.is_file() else None
    return _combined((file.relative_to(path), sha256(file)) for file in files_in(path))


def files_in(folder: Path) -> list[Path]:
    """Hidden files are left out: they are Snakemake's, a file manager's, or half written."""
    return sorted(path for path in folder.rglob("[!.]*") if path.is_file())


@cache
def code_digest(roots: Roots) -> str:
    """A digest of `files_used`. It is the same in a checkout and in an installed package."""
    return _combined(sorted((path.name, _code_file_digest(path)) for path in files_used(roots)))


def running_code_digest(roots: Roots) -> str:
    """The digest of the code that this process has run. It is unknown once one of its files is edited."""
    result = code_digest(roots)
    for path in sorted(files_used(roots)):
        # Unlike the modification time, the change time cannot be carried over by a copy.
        if not path.exists() or IMPORTED_AT < path.stat().st_ctime <= time.time():
            raise RstarError(f"The code was changed during the run, in {path}. Run the same command again.")
    return result


@cache
def library_versions(roots: Roots) -> dict[str, str]:
    """The versions of Python and of every library that the code imports."""
    imported = {name.partition(".")[0] for path in files_used(roots) for name in _imported(path)}
    libraries = sorted(_NUMERICAL | imported - {"", "rstar", *sys.stdlib_module_names})
    return {"python": platform.python_version()} | dict(filter(None, map(_version, libraries)))


@cache
def files_used(roots: Roots) -> frozenset[Path]:
    """These files, all of ours that they import or name, directly or not, and the data files beside those."""
    found, waiting = set(_REGISTRIES), list(roots)
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += _uses(path)
    return frozenset(found - _REGISTRIES)


def _combined(digests: Iterable[tuple[object, str | None]]) -> str:
    return hashlib.sha256("".join(f"{name} {value}\n" for name, value in digests).encode()).hexdigest()


_code_file_digest = cache(digest)


@cache
def _version(module: str) -> tuple[str, str] | None:
    """None for a module that no library provides, such as a helper beside a script."""
    name = _DISTRIBUTIONS.get(module, module.replace("_", "-"))
    try:
        return name, metadata.version(name)
    except metadata.PackageNotFoundError:
        providers = metadata.packages_distributions().get(module)
        return (providers[0], metadata.version(providers[0])) if providers else None


@cache
def _imported(path: Path) -> tuple[str, ...]:
    """The dotted names that a file imports or names. Each is of a module, or of something in a module."""
    text = path.read_text(encoding="utf-8") if path.suffix in (".py", ".pyi") and path.is_file() else ""
    found = []
    for module, names in _FROM.findall(text):
        prefix = module if module.endswith(".") else f"{module}."
        found += [prefix + name for name in _split_names(names)]
    for names in _IMPORT.findall(text):
        found += _split_names(names)
    return (*found, *_NAMED.findall(text))


def _split_names(names: str) -> list[str]:
    """The names after `import`, without their aliases and any comments."""
    return re.findall(r"[\w.*]+", re.sub(r" as \w+|#.*", "", names))


@cache
def _uses(path: Path) -> tuple[Path, ...]:
    """The files of ours that this one imports or names directly, and its package's data files."""
    if path == PACKAGE / "__init__.py":
        return ()  # It names every model, and imports none.
    files = []
    for name in (each for written in _imported(path) for each in _under_current_paths(written, path)):
        parts, dots = name.lstrip(".").split("."), len(name) - len(name.lstrip("."))
        base = path.parents[dots - 1] if dots else PACKAGE.parent if parts[0] == "rstar" else path.parent
        if dots or parts[0] == "rstar" or not _is_in_package(path):
            files.append(_module_file(base.joinpath(*parts)) or _module_file(base.joinpath(*parts[:-1])))
    return (*filter(None, files), *(_data_files(path.parent) if _is_in_package(path) else ()))


def _under_current_paths(name: str, importer: Path) -> list[str]:
    """A user's script may import by a released path, and the digest must still cover the code behind it."""
    if not name.startswith("rstar.") or importer.is_relative_to(PACKAGE):
        return [name]
    name = name.removesuffix(".*")
    module, _, member = name.rpartition(".")
    moved = [*moved_names(name).values(), *filter(None, [moved_names(module).get(member)])]
    return [current_path(name), *(each.replace(":", ".") for each in moved)]


@cache
def _is_in_package(path: Path) -> bool:
    return (path.parent / "__init__.py").is_file()


@cache
def _data_files(package: Path) -> tuple[Path, ...]:
    def below(entry: Path) -> Iterator[Path]:
        if entry.is_file() and entry.suffix not in (".py", ".pyi"):
            yield entry
        elif entry.is_dir() and not (entry / "__init__.py").exists():
            yield from files_in(entry)

    return tuple(file for entry in package.glob("[!._]*") for file in below(entry))


@cache
def _module_file(module: Path) -> Path | None:
    """A lazy package lists its imports in a stub."""
    candidates = module.with_suffix(".py"), module / "__init__.pyi", module / "__init__.py"
    return next((path for path in candidates if path.is_file()), None)
