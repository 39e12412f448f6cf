# The checked config, and what the rules ask of it.

import sys
import time
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from rstar.errors import RstarError
from rstar.pipeline.fingerprints import digest, modules_used
from rstar.pipeline.jobs import failures
from rstar.pipeline.plan import Plan
from rstar.pipeline.workspace import check_room, claim
from rstar.settings.config import parse_config

ENVIRONMENT = f"{workflow.basedir}/environment.yml"
RESULTS = "results/{vintage}/{model}"
LOGS = "logs/{vintage}/{model}"
BEGAN = time.time()


@contextmanager
def clear_errors():
    """End with the message alone. Snakemake would bury it in a traceback."""
    try:
        yield
    except RstarError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)


with clear_errors():
    CONFIG = parse_config(config)
    if workflow.is_main_process and not workflow.output_settings.dryrun:
        check_room(Path.cwd())
        LOCK = claim(Path.cwd())


wildcard_constraints:
    vintage="[^/]+",
    model="|".join(CONFIG.models),


def models_of(*families):
    """A wildcard constraint for the models of these families."""
    return "|".join(name for name, model in CONFIG.models.items() if model.family in families) or "(?!)"


@cache
def plan(vintage):
    with clear_errors():
        return Plan(open_vintage(vintage), CONFIG.models)


def feed(wildcards):
    """The sources and the other models that feed a job's model. It is an error if the vintage cannot."""
    with clear_errors():
        return plan(wildcards.vintage).feed(wildcards.model)


def vintage_files(wildcards):
    """Input: the files that a model reads. Their content, not their age, reruns it: see `vintage_state`."""
    with clear_errors():
        return [ancient(str(path)) for path in plan(wildcards.vintage).files(wildcards.model)]


def vintage_state(wildcards):
    """Param: the vintage's folder, and a digest of the files that a model reads, and what is said of them."""
    vintage = plan(wildcards.vintage).vintage
    described = [vintage.described(source) for source in feed(wildcards).sources]
    files = plan(wildcards.vintage).files(wildcards.model)
    return {"folder": str(vintage.folder), "digest": digest(files), "described": described}


def settings(*, only=None, without=()):
    """Param: a model's settings, or those that a rule depends on. The title only ever reaches figures."""
    return lambda wildcards: CONFIG.models[wildcards.model].model_dump(
        mode="json", include=only and {*only}, exclude={"title", *without}
    )


def title(wildcards):
    return CONFIG.title(wildcards.model)


def stamp(wildcards):
    """Param: the arguments of the figures' `Stamp`."""
    return {"vintage": wildcards.vintage, "is_sample": plan(wildcards.vintage).vintage.is_sample}


def code(script):
    """Param: a digest of the package's modules that a script uses, such as code("lw/stage")."""
    return digest(modules_used(Path(workflow.basedir, "workflow", "scripts", f"{script}.py")))


def figure_folder(category, folder=f"{RESULTS}/figures", subcategory="{model}"):
    """Output: a folder of figures, also for `snakemake --report`."""
    return report(
        directory(folder),
        patterns=["{name}.png"],
        caption="../report/figure.rst",
        category=category,
        subcategory=subcategory,
        labels={"vintage": "{vintage}", "figure": "{name}"},
    )


def model_steps(vintage, model):
    """Input: a file from each step that leads to a model's estimates.

    Targets ask for all of them. A job that fails or is killed has lost its old output, and Snakemake would
    take the older results downstream of a missing file as up to date.
    """
    with clear_errors():
        others = plan(vintage).feed(model).models
    entry, steps = CONFIG.models[model], ["inputs.parquet", "estimates.parquet", "diagnostics.json"]
    if entry.family == "lw":
        stages = ["stage1"] * (entry.lambda_g is None) + ["stage2"] * (entry.lambda_z is None) + ["stage3"]
        steps += [f"{step}.parquet" for step in (*stages, "lambda_g", "lambda_z", "standard_errors")]
    elif entry.family == "tvp_var":
        steps.append("problem.npz")
    own = [f"results/{vintage}/{model}/{step}" for step in steps]
    return own + [path for other in others for path in model_steps(vintage, other)]


def model_target(model):
    return [*model_steps(VINTAGE, model), f"results/{VINTAGE}/{model}/figures"]


def lw_stage_unless_fixed(stage, ratio):
    """Input: the stage that a λ comes from. A fixed λ needs none."""
    return lambda wildcards: (
        f"{RESULTS}/stage{stage}.parquet" if getattr(CONFIG.models[wildcards.model], ratio) is None else []
    )


def target_name(model):
    with clear_errors():
        if workflow.is_rule(model):
            raise RstarError(f"models.{model}: a rule of the workflow has that name, so choose another.")
    return model


def say_what_failed():
    for cause in failures(Path("logs"), BEGAN):
        print(f"\nError: {cause}", file=sys.stderr)
    # On a full disk, the jobs could not even log the cause.
    with clear_errors():
        check_room(Path.cwd())
