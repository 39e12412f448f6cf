"""What files, code and libraries are, as opposed to when they were last touched."""

import hashlib
import platform
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from rstar.paths import PACKAGE
from rstar.sources.manifest import sha256

# Parsing each module would cost a second at every start. A test keeps our imports in this one form.
_IMPORT = re.compile(r"^\s*from (rstar[\w.]*|\.\w+) import (\([^)]*\)|.*)", re.MULTILINE)
_LIBRARY = re.compile(r"^\s*(?:from (\w+)[\w.]* import|import (\w+))", re.MULTILINE)
# Every step stands on these, whether it names them or not.
_NUMERICAL = ("numpy", "scipy", "pandas", "pyarrow")
# The others that can change a result. Snakemake, the command line's and the downloads' libraries cannot.
_SHAPING = {
    "arviz_stats",
    "jinja2",
    "llvmlite",
    "matplotlib",
    "mici",
    "nlopt",
    "numba",
    "openpyxl",
    "statsmodels",
    "xlrd",
}
_TEMPLATES = "PackageLoader"


def digest(path: Path) -> str | None:
    """The SHA-256 of a file, or of the names and digests of a folder's files. None if there is neither."""
    if not path.is_dir():
        return sha256(path) if path.is_file() else None
    return _combined(files_in(path), path)


def files_in(folder: Path) -> list[Path]:
    """Hidden files are left out: they are Snakemake's, a file manager's, or half written."""
    return sorted(path for path in folder.rglob("[!.]*") if path.is_file())


@cache
def code_digest(action: str) -> str:
    """Of the module of "module:function", and all of the package that it imports, directly or not."""
    return _combined(files_used(action), PACKAGE)


@cache
def library_versions(action: str) -> dict[str, str]:
    imported = {a or b for path in files_used(action) for a, b in _LIBRARY.findall(_text(path))}
    return {"python": platform.python_version()} | {
        name.replace("_", "-"): _version(name) for name in sorted({*_NUMERICAL, *(_SHAPING & imported)})
    }


@cache
def files_used(action: str) -> tuple[Path, ...]:
    found: set[Path] = set()
    waiting = [_module_file(PACKAGE.joinpath(*action.partition(":")[0].split(".")[1:]))]
    while waiting:
        if (path := waiting.pop()) and path not in found:
            found.add(path)
            waiting += _imports(path)
    return tuple(sorted(found))


def _combined(paths: Iterable[Path], top: Path) -> str:
    listing = "".join(f"{path.relative_to(top)} {sha256(path)}\n" for path in paths)
    return hashlib.sha256(listing.encode()).hexdigest()


_version = cache(metadata.version)


@cache
def _text(path: Path) -> str:
    with suppress(UnicodeDecodeError):
        return path.read_text(encoding="utf-8")
    return ""


@cache
def _imports(path: Path) -> tuple[Path | None, ...]:
    files: list[Path | None] = []
    for module, names in _IMPORT.findall(_text(path)):
        base = path.parent / module[1:] if module[0] == "." else PACKAGE.joinpath(*module.split(".")[1:])
        for name in re.findall(r"\w+", re.sub(r" as \w+|#.*", "", names)):
            files.append(_module_file(base / name) or _module_file(base))
    if _TEMPLATES in _text(path) and path != Path(__file__):
        files += files_in(path.parent / "templates")
    return tuple(files)


@cache
def _module_file(module: Path) -> Path | None:
    """A lazy package lists its imports in a stub."""
    candidates = module.with_suffix(".py"), module / "__init__.pyi", module / "__init__.py"
    return next((path for path in candidates if path.is_file()), None)
