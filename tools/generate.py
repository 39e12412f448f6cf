"""Write the files that follow from others: the config's schema, the reference pages and environment.yml.

A test fails when one of them is out of date.
"""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from reference_pages import commands, findings, python_api, results, settings

from rstar.settings.config import Config

ROOT = Path(__file__).parents[1]
MARK = "<!-- `make generate` writes the rest of this page from the code. -->"
HEADING = "# `make generate` writes this file from {}.\n"
Schema = dict[str, Any]


def config_schema() -> Schema:
    """pydantic's schema, loosened to fit a file that holds only some keys, `extends` and nulls."""
    schema = Config.model_json_schema()
    sections = schema["$defs"]
    for section in (schema, *sections.values()):
        section.pop("required", None)
        for key in section["properties"].values():
            key.pop("title", None)
            if "description" not in key:
                key["description"] = sections[key["$ref"].rpartition("/")[2]]["description"]
            key["description"] = " ".join(key["description"].split())
        if "family" in section["properties"]:
            section["properties"]["extends"] = {"type": "string", "description": "The model to start from."}
    for name in ("models", "comparisons", "grids"):
        entries = schema["properties"][name]
        ((pattern, entry),) = entries["patternProperties"].items()
        entries["patternProperties"] = {pattern: {"anyOf": [*entry.get("oneOf", [entry]), {"type": "null"}]}}
        entries["additionalProperties"] = False
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def pins() -> dict[str, list[Requirement]]:
    pinned: dict[str, list[Requirement]] = {}
    for line in (ROOT / "requirements-dev.txt").read_text().splitlines():
        pinned.setdefault(canonicalize_name(Requirement(line).name), []).append(Requirement(line))
    return pinned


def project() -> dict[str, Any]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def environment() -> Schema:
    """conda supplies Python, and pip this checkout with the pinned libraries that `make setup` installs."""
    names = [canonicalize_name(Requirement(line).name) for line in project()["dependencies"]]
    libraries = [str(pin) for name in names for pin in pins()[name]]
    python = "python" + project()["requires-python"]
    return {
        "name": "rstar",
        "channels": ["conda-forge"],
        "dependencies": [python, "pip", {"pip": [*libraries, "--editable ."]}],
    }


def reference_page(name: str, blocks: Iterable[str]) -> tuple[Path, str]:
    """The page's path and text. Its introduction is written by hand, and is kept."""
    page = ROOT / "docs" / "reference" / name
    introduction = page.read_text(encoding="utf-8").partition(MARK)[0]
    return page, introduction + "\n\n".join([MARK, *blocks]) + "\n"


def generated() -> dict[Path, str]:
    schema = config_schema()
    pages = {
        "commands.md": commands.blocks(),
        "settings.md": settings.blocks(schema),
        "results.md": results.blocks(),
        "findings.md": findings.blocks(),
        "python-api.md": python_api.blocks(),
    }

    def as_yaml(content: Schema, source: str) -> str:
        return HEADING.format(source) + yaml.safe_dump(
            content, sort_keys=False, allow_unicode=True, width=110
        )

    return {
        ROOT / "workflow" / "schemas" / "config.schema.yaml": as_yaml(schema, "src/rstar/settings"),
        ROOT / "environment.yml": as_yaml(environment(), "pyproject.toml and requirements.txt"),
        **dict(reference_page(name, blocks) for name, blocks in pages.items()),
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
