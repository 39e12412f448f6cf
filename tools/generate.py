"""Write the files that follow from others: the config's schema and reference, and environment.yml.

A test fails when one of them is out of date.
"""

import json
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from rstar.settings.config import Config

ROOT = Path(__file__).parents[1]
MARK = "<!-- `make generate` writes the rest of this page from the settings classes. -->"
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


def config_reference(schema: Schema) -> str:
    sections = schema["$defs"]
    tables = {"Top level": schema, "`comparisons.<model>`": sections["Comparison"]}
    tables["`scenarios.<name>`"] = sections["Scenario"]
    tables["`grids.<name>`"] = sections["RobustnessGridSettings"]
    for entry in next(iter(schema["properties"]["models"]["patternProperties"].values()))["anyOf"][:-1]:
        section = sections[entry["$ref"].rpartition("/")[2]]
        tables[f"`models.<name>` of family `{section['properties']['family']['const']}`"] = section
    page, seen = "", set()
    for title, section in tables.items():
        rows = list(_rows(section, sections))
        page += f"\n## {title}\n\n{section['description']}\n\n| key | default | meaning |\n|---|---|---|\n"
        page += "".join(row for row in rows if row not in seen)
        if repeated := [row.split("|")[1].strip() for row in rows if row in seen]:
            page += f"\nAs above: {', '.join(repeated)}.\n"
        seen.update(rows)
    return page


def _rows(
    section: Schema, sections: Schema, prefix: str = "", defaults: Schema | None = None
) -> Iterator[str]:
    """`defaults` are those that the key of the whole section gives."""
    for name, key in section["properties"].items():
        if name in ("family", "extends") and "family" in section["properties"]:
            continue
        if defaults and name in defaults:
            key = key | {"default": defaults[name]}
        if "$ref" in key:
            inner = sections[key["$ref"].rpartition("/")[2]]
            yield from _rows(inner, sections, f"{prefix}{name}.", key.get("default"))
            continue
        default = json.dumps(key.get("default", "")).replace('"', "")
        shown = "as in `config.yaml`" if default.startswith("[{") else default and f"`{default}`"
        choices = f" One of {', '.join(f'`{choice}`' for choice in key['enum'])}." if "enum" in key else ""
        yield f"| `{prefix}{name}` | {shown} | {key['description']}{choices}{_limit(key)} |\n"
        for kind in key.get("anyOf", [key]):
            if "$ref" in kind.get("items", {}):
                inner = sections[kind["items"]["$ref"].rpartition("/")[2]]
                yield from _rows(inner, sections, f"{prefix}{name}[].")


def _limit(key: Schema) -> str:
    """The upper limit of a count, or of the length of a list."""
    for kind in key.get("anyOf", [key]):
        if kind.get("type") == "integer" and "maximum" in kind:
            return f" At most {kind['maximum']:,}."
        if "maxItems" in kind:
            return f" At most {kind['maxItems']} entries."
    return ""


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


def generated() -> dict[Path, str]:
    schema, page = config_schema(), ROOT / "docs/reference/settings.md"
    introduction = page.read_text(encoding="utf-8").partition(MARK)[0]

    def as_yaml(content: Schema, source: str) -> str:
        return HEADING.format(source) + yaml.safe_dump(
            content, sort_keys=False, allow_unicode=True, width=110
        )

    return {
        ROOT / "workflow" / "schemas" / "config.schema.yaml": as_yaml(schema, "src/rstar/settings"),
        ROOT / "environment.yml": as_yaml(environment(), "pyproject.toml and requirements.txt"),
        page: f"{introduction}{MARK}\n{config_reference(schema)}",
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
