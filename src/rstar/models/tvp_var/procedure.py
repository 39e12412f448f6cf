"""The whole procedure in one call: fill gaps, set the prior, run the chains, pool them."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from rstar.models.tvp_var.chain_store import chain_folders
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.results import Result, assemble
from rstar.models.tvp_var.sampling import sample_chain
from rstar.models.tvp_var.stopping_rule import sample_to_target
from rstar.settings.tvp_var import TvpVarSettings

Settings = TvpVarSettings


def estimate(data: pd.DataFrame, settings: TvpVarSettings | None = None, seed: int = 0) -> Result:
    """Estimate a time-varying VAR: by default, the Kansas City Fed's. The workflow gives the same numbers.

    `data` has a PeriodIndex and the columns `settings.variables`, in percent and not differenced. NaN is a
    missing release. With `interest_rate` too, a missing real rate is worked out from it.

    The chains run one after another. Their draws wait in a temporary folder, at 4 bytes for each draw,
    date and natural rate: 0.6 GB at the defaults.
    """
    settings = settings or TvpVarSettings()
    problem, sample, imputations = prepare(data, settings, seed)
    with TemporaryDirectory(prefix="rstar-") as scratch:
        folders = chain_folders(Path(scratch), settings)
        if settings.sampler.target_mcse:
            sample_to_target(problem, settings, seed, Path(scratch))
        else:
            for number, folder in enumerate(folders, 1):
                sample_chain(problem, settings, seed, number, folder)
        return assemble(sample, imputations, folders, settings)
