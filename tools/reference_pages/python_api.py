"""docs/reference/python-api.md. A name is public if, and only if, it is listed here."""

import ast
import inspect
import textwrap
from collections.abc import Iterator
from itertools import pairwise
from pkgutil import resolve_name

from rstar.settings.base import ModelSettings

from .formatting import paragraphs, table

# Each entry is "module:name". After a class come those of its fields, properties and methods that are public.
PUBLIC = {
    "Estimating from a DataFrame": ["rstar.own_data.frame:estimate_frame"],
    "Settings": [
        "rstar.settings.config:load_config",
        "rstar.settings.config:Config models",
        "rstar.settings.base:ModelSettings with_changes",
    ],
    "Results": [
        "rstar.models.result:BaseResult summary plot",
        "rstar.publish.notebook.summary:Summary latest as_text as_html",
        "rstar.core.diagnostics:Diagnostics warnings notes facts tables",
    ],
    "Vintages": ["rstar.data.sources.vintage:Vintage open"],
    "Laubach-Williams and HLW": [
        "rstar.lw:Settings",
        "rstar.data.inputs.lw:build",
        "rstar.lw:estimate",
        "rstar.lw:Result estimates parameters diagnostics stages path_draws",
        "rstar.lw:real_time",
        "rstar.lw:attribute_change",
        "rstar.data.sources.readers.nyfed:read_inputs",
        "rstar.data.sources.readers.nyfed:read_estimates",
        "rstar.data.sources.readers.nyfed:read_parameters",
    ],
    "HLW with priors": [
        "rstar.hlw_bayes:Settings as_lw",
        "rstar.hlw_bayes:estimate",
        "rstar.hlw_bayes:Result estimates parameters looser densities convergence draws diagnostics "
        "path_draws start_change",
    ],
    "Time-varying VARs": [
        "rstar.tvp_var:Settings",
        "rstar.data.inputs.tvp_var:build",
        "rstar.tvp_var:estimate",
        "rstar.tvp_var:Result estimates parameters diagnostics path_draws",
    ],
    "The Bluebook models and FRB/US": [
        "rstar.core.seeds:generator",
        "rstar.settings.bluebook:SimpleSettings",
        "rstar.settings.bluebook:SmallSettings",
        "rstar.data.inputs.bluebook:build",
        "rstar.bluebook:estimate",
        "rstar.data.sources.readers.frbus:read_model",
        "rstar.frbus:Model parse",
        "rstar.data.inputs.frbus:build",
        "rstar.frbus:estimate",
        "rstar.frbus:Result estimates responses diagnostics",
        "rstar.data.inputs.greenbook:build",
        "rstar.bluebook:greenbook.estimate",
        "rstar.bluebook:pool.Member family title estimates standard_errors",
        "rstar.bluebook:pool.estimate",
    ],
    "The newest edition": ["rstar.pipeline.latest:latest_edition", "rstar.pipeline.latest:headline_of"],
    "Stored results": ["rstar.core.storage:read_table"],
    "Errors": [
        "rstar.core.errors:RstarError",
        "rstar.core.errors:InputError",
        "rstar.core.errors:EstimationError",
    ],
}
_WIDTH = 90


def blocks() -> Iterator[str]:
    for title, entries in PUBLIC.items():
        yield f"## {title}"
        for name, *members in map(str.split, entries):
            thing = resolve_name(name)
            yield f"### `{name.replace(':', '.')}`"
            yield from _class(thing, members) if inspect.isclass(thing) else _function(thing)


def _definition(thing: object) -> ast.ClassDef | ast.FunctionDef:
    return ast.parse(textwrap.dedent(inspect.getsource(thing))).body[0]


def _docstring(thing: object) -> str:
    if not (text := ast.get_docstring(_definition(thing))):
        raise ValueError(f"{thing!r} is public, so it needs a docstring.")
    return text


def _function(function: object) -> Iterator[str]:
    """The signature is taken from the source, where its types have their short names."""
    definition = _definition(function)
    arguments = ast.unparse(definition.args).removeprefix("self").removeprefix("cls").removeprefix(", ")
    arguments = arguments.replace("=", " = ")
    returns = f" -> {ast.unparse(definition.returns)}"
    signature = f"{definition.name}({arguments}){returns}"
    if len(signature) > _WIDTH:
        for name in inspect.signature(function).parameters:
            arguments = arguments.replace(f", {name}:", f",\n    {name}:")
        arguments = arguments.replace(", *", ",\n    *")
        signature = f"{definition.name}(\n    {arguments}\n){returns}"
    yield f"```py\n{signature}\n```"
    yield paragraphs(_docstring(function))


def _class(kind: type, members: list[str]) -> Iterator[str]:
    yield paragraphs(_docstring(kind))
    if issubclass(kind, ModelSettings) and (family := kind.model_fields.get("family")):
        link = f"settings.md#models-of-the-family-{family.default}"
        yield f"Its arguments and attributes are [the keys of the family `{family.default}`]({link})."
    described = {
        field.target.id: following.value.value
        for field, following in pairwise(_definition(kind).body)
        if isinstance(field, ast.AnnAssign) and isinstance(following, ast.Expr)
    }
    methods = [name for name in members if inspect.isroutine(getattr(kind, name, None))]
    if attributes := [name for name in members if name not in methods]:
        rows = [
            (f"`{name}`", described.get(name) or _docstring(getattr(kind, name).fget)) for name in attributes
        ]
        yield table(["attribute", "what it is"], rows)
    for name in methods:
        yield f"#### `{name}`"
        yield from _function(getattr(kind, name))
