"""A person's acceptance of a hold. It covers only those findings, on those data and settings.

Each is a file beside the vintage's editions, so it outlasts the working copy.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.core.errors import InputError
from rstar.core.findings import Severity, rows_of
from rstar.core.storage import RESULTS_FORMAT, check_format, read_json, write_json
from rstar.pipeline.editions import STORE

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Acceptance:
    code: str
    by: str
    reason: str
    on: str
    findings: list[list[str]]
    """The subject and the message of each."""
    basis: str

    @classmethod
    def of(cls, table: pd.DataFrame, code: str, by: str, reason: str) -> Acceptance:
        """For the holds of that code in a review's table."""
        from rstar.analysis.review.table import accept

        on = str(datetime.now(UTC).date())
        accepted = accept(table.assign(accepted_by=""), code, by, reason, on)
        findings = accepted.loc[accepted["accepted_by"] != "", ["subject", "message"]].to_numpy().tolist()
        return cls(code, by.strip(), reason.strip(), on, findings, table.attrs["basis"])

    @classmethod
    def load(cls, path: Path) -> Acceptance:
        try:
            content = read_json(path)
            version = content.pop("format")
            acceptance = cls(**content) if version == RESULTS_FORMAT else None
        except (InputError, TypeError, KeyError, AttributeError):
            version, acceptance = None, None
        check_format(version, path)
        if not acceptance:
            raise InputError(f"{path} is damaged. Restore it, or move it away and accept the hold again.")
        return acceptance

    def save(self, vintage: str) -> Path:
        path = STORE / vintage / f"accepted_{datetime.now(UTC):%Y-%m-%d_%H%M%S_%f}_{self.code}.json"
        write_json({"format": RESULTS_FORMAT, **asdict(self)}, path)
        return path


def files(vintage: str, root: Path) -> list[Path]:
    """The oldest first."""
    return sorted((root / STORE / vintage).glob("accepted_*.json"))


def basis(data: Mapping[str, str | None], settings: Mapping[str, Any]) -> str:
    """What an acceptance rests on: the files that the models read, and the headline models' settings."""
    # Asking for draws of the path changes no estimate, so it needs no new acceptance.
    settings = {
        name: {key: value for key, value in entry.items() if key != "path_draws"}
        for name, entry in settings.items()
    }
    return hashlib.sha256(json.dumps([data, settings], sort_keys=True).encode()).hexdigest()


def with_acceptances(table: pd.DataFrame, acceptances: Iterable[Acceptance]) -> pd.DataFrame:
    """The review's table, with the name, reason and date on each hold that an acceptance still covers."""
    table = table.copy()
    for each in acceptances:
        for row in rows_of(table, Severity.HOLD):
            is_named = row.code == each.code and [row.subject, row.message] in each.findings
            if is_named and each.basis == table.attrs["basis"]:
                table.loc[row.Index, ["accepted_by", "accepted_reason", "accepted_on"]] = (
                    each.by,
                    each.reason,
                    each.on,
                )
    return table
