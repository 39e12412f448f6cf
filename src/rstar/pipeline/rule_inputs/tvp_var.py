"""For tvp_var.smk."""

from rstar.pipeline.rule_inputs.common import Wildcards, result_paths
from rstar.pipeline.runner.run import Run


def chain_folders(run: Run, wildcards: Wildcards) -> list[str]:
    """A folder for each chain. With `target_mcse`, the one folder that contains them all."""
    sampler = run.config.models[wildcards.model].sampler
    names = ["all"] if sampler.target_mcse else range(1, sampler.chains + 1)
    return result_paths(wildcards.vintage, [wildcards.model], [f"chains/{name}" for name in names])


def number_of_chains(run: Run, wildcards: Wildcards) -> int:
    return run.config.models[wildcards.model].sampler.chains


def compiled_kernels(run: Run, wildcards: Wildcards) -> list[str]:
    """A model that has already run does not ask for a deleted marker, or it would be run again."""
    marker = f"results/.compiled/tvp_var_{len(run.config.models[wildcards.model].variables)}"
    has_run = (run.root / "results" / wildcards.vintage / wildcards.model / "problem.npz").exists()
    return [marker] if (run.root / marker).exists() or not has_run else []
