"""`rstar models`: the configured models, what each needs, and whether a vintage has it."""

import datetime
from pathlib import Path

import click

from rstar.cli import options


@click.command()
@click.option(
    "--vintage",
    help="The vintage to look at: sample, a date that was downloaded, or a folder.  [default: the config's]",
)
@options.configfile
@options.directory
def models(vintage: str | None, configfiles: tuple[Path, ...], directory: Path) -> None:
    """List the models and the data that each needs.

    The list also says which models can run on the vintage, and what the others lack.
    """
    from contextlib import chdir

    from rstar.data.sources import vintage_folders
    from rstar.data.sources.vintage import Vintage
    from rstar.pipeline.plan import Plan
    from rstar.settings.config import load_config

    config = load_config(configfiles)
    setting = options.from_anywhere(vintage) if vintage else config.vintage
    with chdir(directory if directory.is_dir() else "."):
        plan = Plan(Vintage.open(vintage_folders.folder_of(setting, datetime.date.today())), config.models)
    runnable = len(plan.dependencies)
    click.echo(f"On the vintage {plan.vintage.name}, {runnable} of {len(config.models)} models can run.")
    for name, model in config.models.items():
        needs = ", ".join([*model.needs(), *(f"model {other}" for other in model.depends_on())])
        if instead := model.needs_instead():
            needs = f"{', '.join(instead)}, or else {needs}"
        if model.pools():
            needs = f"any of the models {', '.join(model.pools())}"
        verdict = (
            click.style("ready", "green") if name in plan.dependencies else click.style("cannot run", "red")
        )
        click.echo(f"\n{click.style(name, bold=True)}: {verdict}. {model.title}")
        for label, words in {"needs": needs, "lacks": plan.left_out.get(name)}.items():
            if words:
                click.echo(click.wrap_text(f"{label} {words}", 100, "  ", "        "))
