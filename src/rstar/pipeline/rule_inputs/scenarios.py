"""For scenarios.smk."""

from pathlib import Path

from rstar.pipeline.rule_inputs.common import Wildcards, required_file, runnable_models
from rstar.pipeline.runner.run import Run
from rstar.settings.families import FAMILIES


def scenario_models(run: Run, wildcards: Wildcards) -> list[str]:
    """The models that can be conditioned on a scenario."""
    models = runnable_models(run, wildcards)
    return [name for name in models if FAMILIES[run.config.models[name].family].scenario_model]


def scenario_model_files(run: Run, wildcards: Wildcards) -> list[str]:
    """What those models read besides their results."""
    return [
        f"results/{wildcards.vintage}/{name}/{file}"
        for name in scenario_models(run, wildcards)
        for file in FAMILIES[run.config.models[name].family].scenario_files
    ]


def scenario_files(run: Run, wildcards: Wildcards) -> list[Path]:
    scenarios = run.config.scenarios.items()
    paths = (path for name, each in scenarios for path in required_file(f"scenarios.{name}.file", each.file))
    return list(dict.fromkeys(paths))
