"""docs/reference/commands.md, from the definitions of the command line."""

import inspect
import re
from collections.abc import Iterator

import click

from rstar.cli import main

from .formatting import paragraphs, table

_OPTION = re.compile(r"(?<![\w`-])--[a-z][a-z-]*")


def blocks() -> Iterator[str]:
    top = click.Context(main, info_name="rstar")
    yield table(
        ["command", "what it does"],
        [(f"`rstar {name}`", command.get_short_help_str(200)) for name, command in main.commands.items()],
    )
    for name, command in main.commands.items():
        context = click.Context(command, top, name)
        yield f"## rstar {name}"
        yield f"```text\nrstar {name} {' '.join(command.collect_usage_pieces(context))}\n```"
        yield paragraphs(_marked(inspect.cleandoc(command.help or "")))
        options = (each for each in command.params if isinstance(each, click.Option))
        records = filter(None, (option.get_help_record(context) for option in options))
        yield table(["option", "meaning"], [(f"`{flags}`", _marked(text)) for flags, text in records])


def _marked(text: str) -> str:
    """A help text, with the options that it names set as code."""
    return _OPTION.sub(r"`\g<0>`", text)
