"""The `rstar` command. Each subcommand imports what it needs only when it runs."""

import atexit
import gc
import logging
from typing import Any

import click

from rstar import __version__
from rstar.cli.accept import accept
from rstar.cli.check import check
from rstar.cli.economies import economies
from rstar.cli.estimate import estimate
from rstar.cli.init import init
from rstar.cli.latest import latest
from rstar.cli.models import models
from rstar.cli.run import repeat, run
from rstar.cli.scenario import scenario
from rstar.core.errors import RstarError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RstarError as error:
            raise click.ClickException(str(error)) from error


@click.group(
    cls=_Commands,
    commands=[run, accept, latest, models, check, repeat, estimate, init, economies, scenario],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__)
def main() -> None:
    """Estimate the natural rate of interest, r*, with the Federal Reserve's models."""
    logging.basicConfig(format="%(message)s")
    logging.getLogger("rstar").setLevel(logging.INFO)
    _collect_garbage_seldom()


def _collect_garbage_seldom() -> None:
    """Searching the libraries' objects for garbage, as they load and at exit, is a tenth of a short run."""
    usual = gc.get_threshold()
    gc.set_threshold(500_000)
    click.get_current_context().call_on_close(lambda: gc.set_threshold(*usual))
    atexit.register(gc.freeze)
