"""Write a model's result to a rule's outputs."""

import logging
from collections.abc import Mapping
from typing import Any

from rstar.storage import write_table


def save(result: Any, outputs: Mapping[str, str]) -> None:
    """Each named output takes the result's table of that name. Notes and warnings also go to the log."""
    for message in result.diagnostics.notes + result.diagnostics.warnings:
        logging.getLogger(__name__).info(message)
    for name, path in outputs.items():
        if name == "diagnostics":
            result.diagnostics.save(path)
        else:
            write_table(getattr(result, name), path)
