"""Running the chains in rounds, until r* is as precise as `sampler.target_mcse` asks."""

import logging
import math
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from rstar.models.tvp_var.chain import one_thread
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import ChainStore, chain_folders
from rstar.models.tvp_var.convergence import error_to_meet
from rstar.models.tvp_var.pooling import MIN_DRAWS, pool, read
from rstar.models.tvp_var.sampling import sample_chain
from rstar.settings.tvp_var import TvpVarSettings

log = logging.getLogger(__name__)

_MARGIN = 1.15
"""A round aims past the target. Creeping up on it would stop on a lucky estimate of the error."""
_MOST_GROWTH = 4


def sample_to_target(
    problem: ChainInputs, settings: TvpVarSettings, seed: int, folder: Path, code: str = "", threads: int = 1
) -> None:
    """Run the chains, up to `threads` at a time, and store their draws in `chain_folders`.

    Each round extends all chains to one length, which depends only on their earlier draws. So neither the
    threads nor a restart from checkpoints changes the result.
    """
    sampler, folders, per_sweep = settings.sampler, chain_folders(folder, settings), settings.draws_per_sweep
    if (target := sampler.target_mcse) is None:
        raise ValueError("sampler.target_mcse is not set")
    wanted, most = float(sampler.first_draws // sampler.chains), sampler.max_draws // sampler.chains
    while True:
        length = min(math.ceil(wanted / per_sweep) * per_sweep, most)
        extend = partial(sample_chain, problem, settings, seed, code=code, draws=length)
        with one_thread(), ThreadPoolExecutor(threads) as workers:
            list((workers.map if threads > 1 else map)(extend, range(1, len(folders) + 1), folders))
        error = _monte_carlo_error(problem, settings, folders, length)
        log.info("After %d draws, r* has a Monte Carlo error of %.3g.", length * len(folders), error)
        if error <= target or length == most:
            return
        wanted = length * min(_MARGIN * (error / target) ** 2, _MOST_GROWTH)


def _monte_carlo_error(
    problem: ChainInputs, settings: TvpVarSettings, folders: list[Path], length: int
) -> float:
    """Use only each chain's first `length` draws, since a resumed chain may have more."""
    stores = [ChainStore(folder, length) for folder in folders]
    for store in stores:
        store.load()
    if np.count_nonzero(~np.isnan(read(stores, slice(0, 1)))) < MIN_DRAWS:
        return math.inf
    rstar = slice(0, len(problem.y) - settings.lags - settings.training_periods)
    return error_to_meet(
        pool(stores, rstar, length * len(stores), settings.quantiles, settings.draws_per_sweep)
    )
