"""provenance.json: all that is needed to say where the numbers came from, and to make them again."""

from __future__ import annotations

import hashlib
import platform
import re
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

from rstar import __version__
from rstar.analysis.metadata import RunMetadata
from rstar.core.errors import InputError
from rstar.core.paths import PACKAGE, ROOT
from rstar.core.storage import RESULTS_FORMAT, FilePath, check_format, file_digest, read_json
from rstar.data.sources.vintage import DESCRIPTION_FILE, Vintage
from rstar.settings.tracing import lookup

# The first release did not mark a quick run. These are settings that its config/quick.yaml changed.
_QUICK = {
    "real_time.batches": 2,
    "real_time.in_report": False,
    "models.lw.draws": 500,
    "models.lw_replication.draws": 500,
    "models.kansas_city.sampler.draws": 600,
    "models.frbus.draws": 500,
}


def record(
    vintage: Vintage, files: Iterable[FilePath], config: Mapping[str, Any], left_out: Mapping[str, str]
) -> dict[str, Any]:
    """The provenance of results made from `files`. Those in the vintage are listed by their path in it."""
    vintage.verify()
    paths = sorted({Path(file).absolute() for file in files} | set(vintage.folder.glob(DESCRIPTION_FILE)))
    names = (path.relative_to(vintage.folder) if vintage.folder in path.parents else path for path in paths)
    absent = {*left_out, *config.get("on_request", ())}
    return {
        "format": RESULTS_FORMAT,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "directory": str(Path.cwd()),
        "vintage": asdict(RunMetadata.of(vintage)),
        "inputs": dict(zip(map(str, names), map(file_digest, paths), strict=True)),
        "models": [name for name, model in config["models"].items() if model and name not in absent],
        "left_out": left_out,
        "seed": config["seed"],
        "config": config,
        "code": code_version(),
        "packages": package_versions(),
    }


def is_draft(provenance: Mapping[str, Any]) -> bool:
    vintage = provenance["vintage"]
    looks_quick = sum(lookup(provenance["config"], key) == value for key, value in _QUICK.items()) >= 2
    return vintage.get("is_draft", vintage["is_sample"] or looks_quick)


def read_provenance(path: FilePath) -> dict[str, Any]:
    try:
        provenance = read_json(path)
    except InputError:
        provenance = None
    if not isinstance(provenance, dict) or not {"format", "config", "inputs"} <= set(provenance):
        raise InputError(f"{path} is not the provenance.json of an rstar run, or it is damaged.")
    check_format(provenance["format"], path)
    return provenance


def check_inputs(checksums: Mapping[str, str], folder: Path) -> None:
    """Refuse a folder that does not contain the data which a run read."""
    for name, recorded in checksums.items():
        if not (folder / name).is_file():
            raise InputError(f"The run read {folder / name}, which is gone.")
        if file_digest(folder / name) != recorded:
            raise InputError(f"{folder / name} is not the file that the run read: its checksum differs.")


def code_version() -> dict[str, str | None]:
    """The release, the commit if this is a checkout, and a digest that also shows uncommitted edits."""
    modules = "".join(map(file_digest, sorted(PACKAGE.glob("[!_]*/**/*.py")) + sorted(PACKAGE.glob("*.py"))))
    commit = None
    if (ROOT / ".git").exists() and shutil.which("git"):
        found = subprocess.run(["git", "-C", ROOT, "rev-parse", "HEAD"], capture_output=True, text=True)
        commit = found.stdout.strip() if found.returncode == 0 else None
    return {"version": __version__, "commit": commit, "sha256": hashlib.sha256(modules.encode()).hexdigest()}


def package_versions() -> dict[str, str]:
    """Python, and each library that rstar itself requires."""
    required = [line for line in metadata.requires("rstar-pipeline") or [] if "extra ==" not in line]
    names = [re.split(r"[^\w.-]", line)[0] for line in required]
    return {"python": platform.python_version()} | {name: metadata.version(name) for name in names}
