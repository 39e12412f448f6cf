"""Files that are written whole or not at all, and read back with a clear error if damaged."""

from __future__ import annotations

import errno
import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.core.errors import InputError, RstarError
from rstar.core.findings import packed, unpacked

if TYPE_CHECKING:
    import pandas as pd


RESULTS_FORMAT = 1
table_marks: ContextVar[Mapping[str, Any]] = ContextVar("table_marks")
"""Set by a job, so that each table that it writes names its `vintage`, and says whether it is a `draft`."""
FilePath = str | os.PathLike[str]
_DISK_FAULTS = {
    errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS, errno.EACCES, errno.EPERM, errno.EIO,
    errno.EEXIST, errno.ENOTDIR, errno.EISDIR, errno.ENAMETOOLONG,
}  # fmt: skip


@contextmanager
def atomic(path: FilePath) -> Iterator[Path]:
    """Give a temporary path that replaces `path` only if the block finishes."""
    target = Path(path)
    partial = target.with_name(f".{target.stem}.{os.getpid()}.partial{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield partial
            with partial.open("rb") as written:
                os.fsync(written.fileno())
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        # A network error inside the block is the caller's to handle.
        if error.errno not in _DISK_FAULTS:
            raise
        cause = os.strerror(error.errno)
        raise RstarError(f"Cannot write {target}: {cause}. Correct that and run again.") from error


def write_table(frame: pd.DataFrame, path: FilePath) -> None:
    """Write parquet. A PeriodIndex becomes the column `date`, the first day of each period."""
    import pandas as pd

    stored = frame.copy()
    stored.attrs = {**packed(frame.attrs), "format": RESULTS_FORMAT, **table_marks.get({})}
    if isinstance(frame.index, pd.PeriodIndex):
        stored.attrs["frequency"] = frame.index.freqstr
        stored.insert(0, "date", frame.index.to_timestamp())
        stored = stored.reset_index(drop=True)
    else:
        stored.attrs.pop("frequency", None)
    with atomic(path) as partial:
        stored.to_parquet(partial, write_page_checksum=True)


def read_table(path: FilePath) -> pd.DataFrame:
    """Read a parquet file of a run. A table with a row for each period gets its PeriodIndex back."""
    import pandas as pd

    with _reading(path):
        frame = pd.read_parquet(path, page_checksum_verification=True)
    check_format(frame.attrs.pop("format", RESULTS_FORMAT), path)
    for mark in ("vintage", "draft"):
        frame.attrs.pop(mark, None)
    if frequency := frame.attrs.pop("frequency", None):
        frame.index = pd.PeriodIndex(frame.pop("date"), freq=frequency, name="date")
    frame.attrs = unpacked(frame.attrs)
    return frame


def write_text(text: str, path: FilePath) -> None:
    with atomic(path) as partial:
        partial.write_text(text, encoding="utf-8")


def write_json(content: Any, path: FilePath) -> None:
    """Write JSON. numpy's values become plain ones, and periods, dates and paths their text."""
    write_text(json.dumps(content, indent=1, ensure_ascii=False, default=_plain) + "\n", path)


def read_json(path: FilePath) -> Any:
    with _reading(path):
        return json.loads(Path(path).read_text(encoding="utf-8"))


def file_digest(path: FilePath) -> str:
    with _reading(path), Path(path).open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def check_format(version: object, path: FilePath, newest: int = RESULTS_FORMAT) -> None:
    if isinstance(version, int) and version > newest:
        raise InputError(f"{path} has format {version}, but this rstar reads up to {newest}. Upgrade rstar.")


@contextmanager
def _reading(path: FilePath) -> Iterator[None]:
    try:
        yield
    except (FileNotFoundError, PermissionError) as error:
        raise InputError(f"Cannot read {path}: {error.strerror or 'No such file'}.") from error
    except (OSError, ValueError) as error:
        raise InputError(f"{path} is damaged ({error}). Delete it and run again to rebuild it.") from error


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)
