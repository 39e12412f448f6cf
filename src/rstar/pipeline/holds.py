"""The holds that reviews have raised, kept so that a later run cannot lose them.

Each vintage has one file beside its editions. The review adds to it before it writes its findings, so a
hold outlasts a killed run and the working copy. Nothing is ever taken out: every review tests the holds of
all vintages against its own data.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from rstar.analysis.review.holds import HeldData, Hold
from rstar.core.errors import InputError
from rstar.core.findings import Severity
from rstar.core.storage import RESULTS_FORMAT, check_format, read_json, write_json
from rstar.pipeline.editions import STORE

FILE = "holds.json"


@dataclass(frozen=True)
class StoredHold:
    hold: Hold
    basis: str
    """The digest of the files and settings of the run that raised it. See `acceptances.basis`."""
    date: str = ""
    """The date of its vintage, if that has one."""
    compared_with: str = ""
    """The name of the run's previous vintage."""


def file_of(vintage: str, root: Path) -> Path:
    return root / STORE / vintage / FILE


def stored_holds(root: Path) -> list[StoredHold]:
    """The holds of every vintage in a working folder, the oldest of each vintage first."""
    return [each for path in sorted((root / STORE).glob(f"*/{FILE}")) for each in load(path)]


def store(holds: Iterable[StoredHold], path: Path) -> None:
    """Add the holds that the file lacks."""
    known = {(each.hold.id, each.basis): each for each in load(path)}
    new = {(each.hold.id, each.basis): each for each in holds}
    if added := [each for key, each in new.items() if key not in known]:
        save([*known.values(), *added], path)


def save(holds: Iterable[StoredHold], path: Path) -> None:
    write_json({"format": RESULTS_FORMAT, "holds": list(map(_entry, holds))}, path)


def _entry(stored: StoredHold) -> dict[str, Any]:
    hold = stored.hold
    texts = {name: getattr(hold, name) for name in ("code", "subject", "message", "remedy")}
    return vars(stored) | {"hold": texts | {"data": asdict(hold.data)}}


def load(path: Path) -> list[StoredHold]:
    if not path.exists():
        return []
    version, holds = None, None
    try:
        content = read_json(path)
        version = content["format"]
        holds = [
            StoredHold(**entry | {"hold": _hold(entry["hold"], path.parent.name)})
            for entry in content["holds"]
        ]
    except (InputError, TypeError, KeyError):
        pass
    check_format(version, path)
    if holds is None:
        raise InputError(
            f"{path} is damaged. Restore it from a backup, or move it away and run that vintage again with "
            "its previous edition."
        )
    return holds


def _hold(fields: dict[str, Any], vintage: str) -> Hold:
    texts = fields["code"], fields["subject"], fields["message"], fields["remedy"]
    return Hold(Severity.HOLD, *texts, data=HeldData(**fields["data"]), vintage=vintage)
