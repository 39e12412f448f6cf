"""Running a chain to its end, with checkpoints."""

import hashlib
import logging
import math
import shutil
from pathlib import Path

import numba
import numpy as np
import scipy

from rstar.core.errors import InputError
from rstar.core.seeds import generator
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.keeping import Keeper
from rstar.models.tvp_var.problem import Problem
from rstar.models.tvp_var.record import KEPT, Record
from rstar.settings.tvp_var import TvpVarSettings

log = logging.getLogger(__name__)

BLOCK = 1000
"""Draws between checkpoints, or sweeps of burn-in."""
_NOT_FOR_CHAINS = {"title", "note", "checks", "allow_unidentified", "band", "imputation"}
"""Settings that may change without spoiling a checkpoint."""


def sample_chain(
    problem: Problem,
    settings: TvpVarSettings,
    seed: int,
    number: int,
    folder: Path,
    code: str = "",
    draws: int | None = None,
) -> None:
    """Record chain `number` in `folder`, which is its alone, until it has its share of the draws, or `draws`.

    A checkpoint there is resumed, with the same result, if it is from the same data, prior, settings,
    seed, libraries and `code`, a digest of this package. Anything else there is deleted.
    """
    chain = Chain(problem, settings, generator(seed, "tvp_var", "chain", number), settings.draws_per_sweep)
    keeper, identity = Keeper(chain, settings), _identity(problem, settings, seed, number, code, KEPT)
    record = _resume(chain, keeper, folder, identity)
    burn_in, draws = settings.sampler.burn_in, draws or settings.sampler.draws_per_chain
    total = burn_in + math.ceil(draws / chain.draws_per_sweep)
    between_saves = math.ceil(BLOCK / chain.draws_per_sweep)
    while chain.sweeps < total:
        if chain.sweeps < burn_in:
            chain.discard(min(BLOCK, burn_in - chain.sweeps))
        else:
            record.append(keeper.record(min(between_saves, total - chain.sweeps), draws - record.draws))
        record.save(chain.snapshot() | keeper.arrays | {"identity": np.array(identity)})
        stage = " (burn-in)" if chain.sweeps <= burn_in else ""
        log.info("Chain %d: %d of %d sweeps%s", number, chain.sweeps, total, stage)


def _resume(chain: Chain, keeper: Keeper, folder: Path, identity: str) -> Record:
    record = Record(folder)
    if record.exists():
        try:
            state = record.load()
        except InputError:
            log.warning("The checkpoint in %s is damaged. Starting again.", folder)
        else:
            if state["identity"] == identity:
                chain.restore(state)
                keeper.restore(state)
                log.info("Resuming after sweep %d.", chain.sweeps)
                return record
            log.info("The checkpoint is for other data, settings, seed or code. Starting again.")
    if folder.exists():
        shutil.rmtree(folder)
    return Record(folder)


def _identity(problem: Problem, settings: TvpVarSettings, *rest: int | str) -> str:
    versions = [library.__version__ for library in (np, scipy, numba)]
    relevant = settings.model_dump(exclude=_NOT_FOR_CHAINS)
    digest = hashlib.sha256(repr((relevant, versions, rest)).encode())
    for array in problem.to_arrays().values():
        digest.update(array.tobytes())
    return digest.hexdigest()
