"""The public names of a release, and their signatures as text.

`released_api.txt` is this program's output for release 1c52145, and never changes:

    PYTHONPATH=CHECKOUT_OF_THE_RELEASE/src python tests/_compat/signatures.py
"""

import ast
import enum
import importlib
import inspect
import re
from functools import reduce
from pathlib import Path

import pydantic

import rstar

# The release called these private, and its compiled kernels too. The compiler served only those.
PRIVATE = re.compile(r"rstar\.(pipeline|runner|families|tvp_var\.compiler)\b")
_LITERALS = type(None), bool, int, float, str, tuple


def defined_names(body, owner=""):
    """The names without an underscore that a module defines, with the members of its classes."""
    for node in body:
        targets = getattr(node, "targets", [getattr(node, "target", None)])
        assigned = [
            each.id for target in filter(None, targets) for each in ast.walk(target) if hasattr(each, "id")
        ]
        for name in [node.name] if hasattr(node, "name") else assigned * (not isinstance(node, ast.For)):
            if not name.startswith("_"):
                yield owner + name
                if isinstance(node, ast.ClassDef):
                    yield from defined_names(node.body, f"{owner}{name}.")


def look_up(reference):
    """From `module:name` or `module:Class.member`. A field without a default gives None."""
    module, _, path = reference.partition(":")
    *owners, name = path.split(".")
    owner = reduce(getattr, owners, importlib.import_module(module))
    is_field = owners and any(name in inspect.get_annotations(each) for each in owner.__mro__)
    return getattr(owner, name, None) if is_field else getattr(owner, name)


def parameters(value):
    """As `def` would list them, with `...` for a default that is not a literal. None if there are none."""
    value = getattr(value, "py_func", value)
    is_ours = getattr(value, "__module__", None) and value.__module__.startswith("rstar")
    if not (is_ours and callable(value)) or (
        isinstance(value, type) and issubclass(value, pydantic.BaseModel)
    ):
        return None
    try:
        signature = inspect.signature(value)
    except ValueError:
        return None

    def bare(parameter):
        default = parameter.default
        is_shown = default is parameter.empty or (type(default) in _LITERALS and "<" not in repr(default))
        return parameter.replace(annotation=parameter.empty, default=default if is_shown else ...)

    return str(inspect.Signature(map(bare, signature.parameters.values()))).replace("Ellipsis", "...")


def listing():
    source = Path(rstar.__file__).parents[1]
    for path in sorted(source.glob("rstar/**/*.py")):
        module = ".".join(path.relative_to(source).with_suffix("").parts).removesuffix(".__init__")
        if PRIVATE.match(module):
            continue
        imported = importlib.import_module(module)
        defined = defined_names(ast.parse(Path(imported.__file__).read_text(encoding="utf-8")).body)
        for name in dict.fromkeys([*defined, *getattr(imported, "__all__", ())]):
            value = look_up(f"{module}:{name}")
            is_enum = isinstance(value, enum.EnumType)  # Python's versions differ on their signature.
            yield f"{module}:{name}{'' if is_enum else parameters(value) or ''}"


if __name__ == "__main__":
    print("\n".join(listing()))
