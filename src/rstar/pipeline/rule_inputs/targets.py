"""The products of the Snakefile's targets."""

from collections.abc import Iterable

from rstar.core.errors import InputError
from rstar.pipeline.editions import CONTENTS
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


def check_rule_name(run: Run, name: str, section: str = "models") -> None:
    """A model's or a grid's target has its name. A second `use rule` finds that target there already."""
    if (log := run.snakemake.log_of(name)) and not log.endswith(f"target_{name}.log"):
        raise InputError(f"{section}.{name}: a rule of the workflow has that name, so choose another.")
