"""docs/reference/settings.md, from the schema of the settings classes."""

import json
from collections.abc import Iterator
from typing import Any

from .formatting import prose, table

Schema = dict[str, Any]
Row = tuple[str, str, str]
_HEADINGS = "key", "default", "meaning"


def blocks(schema: Schema) -> Iterator[str]:
    """A table of the plain top-level keys, one for each section, and one for each family of models."""
    reference, keys = _Reference(schema["$defs"]), schema["properties"]
    sections = {name: reference.nested(key) for name, key in keys.items() if name != "models"}
    yield "## Top level"
    yield table(_HEADINGS, [_row(name, key) for name, key in keys.items() if not sections.get(name)])
    for name, nested in sections.items():
        for suffix, section in nested:
            yield from reference.section(
                f"`{name}{suffix}`", keys[name]["description"], section, f"{name}{suffix}."
            )
    for _, section in reference.nested(keys["models"]):
        family = section["properties"]["family"]["const"]
        yield from reference.section(
            f"Models of the family `{family}`",
            f"{section['description']} These keys go under `models.<name>`.",
            section,
        )


class _Reference:
    """It lists the keys of each settings class once, and refers back to them where the class recurs."""

    def __init__(self, classes: Schema) -> None:
        self.classes = classes
        self.listed_at: dict[str, str] = {}
        self.title = ""

    def section(self, title: str, description: str, section: Schema, prefix: str = "") -> Iterator[str]:
        self.title = title
        yield f"## {title}"
        yield prose(description)
        if "<name>" in title:
            yield prose(section["description"])
        yield table(_HEADINGS, self.rows(section, prefix))

    def nested(self, key: Schema, suffix: str = "") -> list[tuple[str, Schema]]:
        """The classes that a key's value may be or contain, each with what the path to its keys adds."""
        if "$ref" in key:
            return [(suffix, self.classes[key["$ref"].rpartition("/")[2]])]
        entries = [*key.get("patternProperties", {}).values(), key.get("additionalProperties")]
        inner = [
            *((kind, "") for kind in key.get("anyOf", key.get("oneOf", []))),
            *((entry, ".<name>") for entry in entries),
            (key.get("items"), "[]"),
        ]
        return [
            found
            for kind, step in inner
            if isinstance(kind, dict)
            for found in self.nested(kind, suffix + step)
        ]

    def rows(self, section: Schema, prefix: str = "", defaults: Schema | None = None) -> Iterator[Row]:
        """`defaults` are those that the key of the whole section gives."""
        for name, key in section["properties"].items():
            if name in ("family", "extends") and "family" in section["properties"]:
                continue
            if defaults and name in defaults:
                key = key | {"default": defaults[name]}
            path, nested = prefix + name, self.nested(key)
            if not nested:
                yield _row(path, key)
            for suffix, inner in nested:
                yield from self._nested_rows(path, suffix, key, inner)

    def _nested_rows(self, path: str, suffix: str, key: Schema, inner: Schema) -> Iterator[Row]:
        is_section = "$ref" in key
        defaults = key.get("default") if is_section else None
        if is_section:
            key = {"description": key["description"]} | _own_defaults(defaults or {}, inner)
        if earlier := self.listed_at.get(inner["title"]):
            earlier = earlier.removesuffix(f" under “{self.title}”")
            yield _row(path, key, f" It has the same keys as {earlier}.")
            return
        self.listed_at[inner["title"]] = f"`{path}{suffix}` under “{self.title}”"
        yield _row(path, key)
        yield from self.rows(inner, f"{path}{suffix}.", defaults)


def _own_defaults(defaults: Schema, section: Schema) -> Schema:
    """The defaults that a key gives its section, where the section's class has none, as for a prior."""
    own = {
        name: value
        for name, value in defaults.items()
        if isinstance(value, int | float) and "default" not in section["properties"][name]
    }
    return {"default": own} if own else {}


def _row(path: str, key: Schema, remark: str = "") -> Row:
    default = json.dumps(key.get("default", "")).replace('"', "")
    shown = "as in `config.yaml`" if default.startswith("[{") else default and f"`{default}`"
    return f"`{path}`", shown, key["description"] + _choices(key) + _limit(key) + remark


def _choices(key: Schema) -> str:
    choices = [f"`{choice}`" for choice in key.get("enum", [])]
    is_explained = all(choice in key["description"] for choice in choices)
    return "" if is_explained else f" The choices are {', '.join(choices)}."


def _limit(key: Schema) -> str:
    """The upper limit of a count, or of the length of a list."""
    for kind in key.get("anyOf", [key]):
        if kind.get("type") == "integer" and "maximum" in kind:
            # A year has no thousands separator.
            separator = "," if kind["maximum"] > 9999 else ""
            return f" The maximum is {kind['maximum']:{separator}}."
        if "maxItems" in kind:
            return f" The list may have at most {kind['maxItems']} entries."
    return ""
