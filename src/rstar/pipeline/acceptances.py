"""A person's acceptance of holds. It covers only those holds, on those data and settings.

Each is a file beside the vintage's editions, so it outlasts the working copy.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.analysis.review.holds import Hold
from rstar.core.errors import InputError
from rstar.core.storage import check_format, read_json, write_json
from rstar.pipeline.editions import STORE

if TYPE_CHECKING:
    import pandas as pd

PATTERN = "accepted_*.json"
_FORMAT = 2
"""Format 1, of release 0.3, has no `holds`."""


@dataclass(frozen=True)
class Acceptance:
    code: str
    by: str
    reason: str
    on: str
    findings: list[list[str]]
    """The subject and the message of each accepted finding, as the person saw them."""
    basis: str
    """The digest of the data and settings of the run that was held. See the function `basis`."""
    holds: list[str] = field(default_factory=list)
    """The id of each hold."""

    @classmethod
    def of(cls, table: pd.DataFrame, code: str, by: str, reason: str) -> Acceptance:
        """An acceptance of all the holds with that code in a review's table."""
        from rstar.analysis.review.table import accept

        on = str(datetime.now(UTC).date())
        accepted = accept(table.assign(accepted_by=""), code, by, reason, on)
        findings = accepted.loc[accepted["accepted_by"] != "", ["subject", "message"]].to_numpy().tolist()
        return cls(
            code, by.strip(), reason.strip(), on, findings, table.attrs["basis"], table.attrs["holds"][code]
        )

    @classmethod
    def load(cls, path: Path) -> Acceptance:
        try:
            content = read_json(path)
            version = content.pop("format")
            acceptance = cls(**content) if version in (1, _FORMAT) else None
        except (InputError, TypeError, KeyError, AttributeError):
            version, acceptance = None, None
        check_format(version, path, _FORMAT)
        if not acceptance:
            raise InputError(f"{path} is damaged. Restore it, or move it away and accept the hold again.")
        return acceptance

    def save(self, vintage: str) -> Path:
        path = STORE / vintage / f"accepted_{datetime.now(UTC):%Y-%m-%d_%H%M%S_%f}_{self.code}.json"
        write_json({"format": _FORMAT, **asdict(self)}, path)
        return path

    def covers(self, hold: Hold, basis: str) -> bool:
        """Whether it accepts this hold in a run whose data and settings have the digest `basis`."""
        if (hold.code, basis) != (self.code, self.basis):
            return False
        if self.holds:
            return hold.id in self.holds
        # Format 1 has no ids. With the same basis, a hold with the same subject is the same hold.
        return any(is_among(hold.subject, subjects) for subjects, _ in self.findings)

    def settles(self, hold: Hold, basis: str) -> bool:
        """Whether a person has accepted these values, so that they do not hold the vintages that follow."""
        return hold.id in self.holds or self.covers(hold, basis)


def is_among(subject: str, subjects: str) -> bool:
    """Whether a row of the findings, which may list several subjects, has this one."""
    pattern = f"(^|, | and ){re.escape(_with_released_titles(subject))}($|, | and )"
    return bool(re.search(pattern, _with_released_titles(subjects)))


def _with_released_titles(text: str) -> str:
    """Release 0.3 abbreviated the published HLW models' titles, and its acceptances contain them."""
    for ending in (" (HLW)", ", United States", ", Canada", ", Euro Area"):
        text = text.replace(f"Holston-Laubach-Williams{ending}", f"Holston-LW{ending}")
    return text


def files(vintage: str, root: Path) -> list[Path]:
    """The files of a vintage's acceptances, the oldest first."""
    return sorted((root / STORE / vintage).glob(PATTERN))


def stored_acceptances(root: Path) -> dict[Path, Acceptance]:
    """The acceptances of every vintage in a working folder, by file, the oldest first."""
    paths = sorted((root / STORE).glob(f"*/{PATTERN}"), key=lambda path: path.name)
    return {path: Acceptance.load(path) for path in paths}


def basis(data: Mapping[str, str | None], settings: Mapping[str, Any]) -> str:
    """A digest of the files that the models read, and of the headline models' settings."""
    # Asking for draws of the path changes no estimate, so it needs no new acceptance.
    settings = {
        name: {key: value for key, value in entry.items() if key != "path_draws"}
        for name, entry in settings.items()
    }
    content = _with_released_titles(json.dumps([data, settings], sort_keys=True))
    return hashlib.sha256(content.encode()).hexdigest()


def with_acceptances(
    table: pd.DataFrame, holds: Mapping[int, list[Hold]], basis: str, acceptances: Iterable[Acceptance]
) -> pd.DataFrame:
    """The review's table, with the name, reason and date on each row whose `holds` are all accepted.

    `holds` has the holds behind each row. The table's `attrs` get their ids and the `basis`, which
    `Acceptance.of` needs.
    """
    table, newest_first = table.copy(), list(acceptances)[::-1]
    columns = ["accepted_by", "accepted_reason", "accepted_on"]
    ids: dict[str, list[str]] = {}
    for row, found in holds.items():
        ids.setdefault(found[0].code, []).extend(each for hold in found for each in (hold.id, *hold.replaces))
        covering = [next((each for each in newest_first if each.covers(hold, basis)), None) for hold in found]
        if all(covering) and (first := covering[0]):
            table.loc[row, columns] = first.by, first.reason, first.on
    table.attrs |= {"basis": basis, "holds": {code: sorted(set(each)) for code, each in ids.items()}}
    return table
