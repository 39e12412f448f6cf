"""For the Snakefile: the products of its targets, and the checks on the targets that the config adds."""

from collections.abc import Iterable

from rstar.core.errors import InputError
from rstar.pipeline.editions import CONTENTS
from rstar.pipeline.rule_inputs.cells import grid_cells
from rstar.pipeline.rule_inputs.common import MODEL_RESULTS, Wildcards, result_paths
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES


def whole_run_products(run: Run, wildcards: Wildcards, products: Iterable[str]) -> list[str]:
    """These files of the run's vintage, and its edition unless it is a draft."""
    run.plan(run.name)  # A dated vintage has to be downloaded first.
    edition = [] if run.store.is_draft(run.name) else [CONTENTS]
    return [f"results/{run.name}/{file}" for file in (*products, *edition)]


def model_products(run: Run, wildcards: Wildcards, model: str) -> list[str]:
    run.plan(run.name).dependencies_of(model)  # It is an error if the model cannot run.
    products = FAMILIES[run.config.models[model].family].products
    return result_paths(run.name, [model], [*MODEL_RESULTS, "figures", *products])


def grid_products(run: Run, wildcards: Wildcards, grid: str) -> list[str]:
    run.plan(run.name)  # A dated vintage has to be downloaded first.
    files = ["summary.csv", "summary.parquet", "summary.tex", "paths.csv", "parameters.csv", "figures"]
    return result_paths(run.name, [grid], files)


def check_grid(run: Run, grid: str) -> None:
    """Refuse an unknown key or an impossible value, whatever the run's targets are."""
    model = run.config.grids[grid].extends
    if not FAMILIES[run.config.models[model].family].estimate_cell:
        raise InputError(f"grids.{grid}.extends: the family of {model} cannot be estimated in a grid.")
    grid_cells(run, grid)


def check_rule_name(run: Run, name: str, section: str = "models") -> None:
    """Refuse a model or a grid whose target would have the name of another rule.

    If a Snakefile loads ours as a module twice, the target itself is there already, which is no clash.
    """
    if (log := run.snakemake.log_of(name)) and not log.endswith(f"target_{name}.log"):
        raise InputError(f"{section}.{name}: a rule of the workflow has that name, so choose another.")
