"""Running a chain to its end, with checkpoints."""

import hashlib
import logging
import math
from functools import partial
from pathlib import Path

import numba
import numpy as np
import scipy

from rstar.core.seeds import generator
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import TERMINAL_DRAWS, ChainStore, DamagedChainError
from rstar.models.tvp_var.checkpoints import discard, locked
from rstar.settings.tvp_var import TvpVarSettings

log = logging.getLogger(__name__)

BLOCK = 1000
"""Draws between checkpoints, or sweeps of burn-in."""
_NOT_FOR_CHAINS = {"title", "note", "checks", "allow_unidentified", "band", "imputation", "path_draws"}
"""Settings that may change without spoiling a checkpoint."""
_OVERSAMPLING = 4
"""`stable_only` drops some terminal draws, so this many times as many are tried."""


class TerminalDraws:
    """Collects draws of the last date's coefficients, for scenarios and surprises.

    It stops the chain at evenly spaced sweeps and copies its state, which uses no random numbers.
    """

    def __init__(self, chain: Chain, settings: TvpVarSettings):
        self._chain, self._burn_in = chain, settings.sampler.burn_in
        sweeps = settings.sampler.first_draws / chain.draws_per_sweep
        spacing = math.ceil(sweeps / (TERMINAL_DRAWS * (_OVERSAMPLING if settings.stable_only else 1)))
        self._spacing = min(spacing, math.ceil(sweeps / settings.sampler.chains))
        self.arrays = {
            "last_theta": np.empty((0, len(chain.state.Q))),
            "Q_total": np.zeros_like(chain.state.Q),
            "Omega_total": np.zeros_like(chain.state.W),
        }
        """The draws of the last θ, and the sums over them of Q and of the last Ω = RR′."""

    def record(self, sweeps: int, at_most: int | None = None) -> np.ndarray:
        """As `Chain.record`."""
        chain, stop, pieces = self._chain, self._chain.sweeps + sweeps, []
        at_most = at_most or sweeps * chain.draws_per_sweep
        while chain.sweeps < stop:
            due = self._spacing - (chain.sweeps - self._burn_in) % self._spacing
            steps = min(due, stop - chain.sweeps)
            pieces.append(chain.record(steps, at_most))
            at_most -= pieces[-1].shape[1]
            if steps == due and not chain.would_drop():
                root = chain.state.roots(-1)
                self.arrays["last_theta"] = np.vstack([self.arrays["last_theta"], chain.state.theta[-1]])
                self.arrays["Q_total"] += chain.state.Q
                self.arrays["Omega_total"] += root @ root.T
        return np.hstack(pieces)

    def restore(self, snapshot: dict[str, np.ndarray]) -> None:
        self.arrays = {name: snapshot[name] for name in self.arrays}


def sample_chain(
    problem: ChainInputs,
    settings: TvpVarSettings,
    seed: int,
    number: int,
    folder: Path,
    code: str = "",
    draws: int | None = None,
) -> None:
    """Run chain `number` until it has `draws`, by default its share. `folder` is for this chain alone.

    A checkpoint there is resumed, with the same result, if it is from the same data, prior, settings,
    seed, libraries and `code`, a digest of this package. Anything else there is deleted, and so is a
    checkpoint that is damaged. If another process is writing the folder, this waits for it to end.
    """
    sample = partial(_sample, problem, settings, seed, number, folder, code, draws)
    with locked(folder):
        try:
            sample()
        except DamagedChainError:
            log.warning("The checkpoint in %s is damaged. Starting again.", folder)
            discard(folder)
            sample()


def _sample(
    problem: ChainInputs,
    settings: TvpVarSettings,
    seed: int,
    number: int,
    folder: Path,
    code: str,
    draws: int | None,
) -> None:
    chain = Chain(problem, settings, generator(seed, "tvp_var", "chain", number), settings.draws_per_sweep)
    terminal = TerminalDraws(chain, settings)
    identity = _identity(problem, settings, seed, number, code, TERMINAL_DRAWS)
    store = _resume(chain, terminal, folder, identity)
    burn_in, draws = settings.sampler.burn_in, draws or settings.sampler.draws_per_chain
    total = burn_in + math.ceil(draws / chain.draws_per_sweep)
    between_saves = math.ceil(BLOCK / chain.draws_per_sweep)
    while chain.sweeps < total:
        if chain.sweeps < burn_in:
            chain.discard(min(BLOCK, burn_in - chain.sweeps))
        else:
            store.append(terminal.record(min(between_saves, total - chain.sweeps), draws - store.draws))
        store.save(chain.snapshot() | terminal.arrays | {"identity": np.array(identity)})
        stage = " (burn-in)" if chain.sweeps <= burn_in else ""
        log.info("Chain %d: %d of %d sweeps%s", number, chain.sweeps, total, stage)
    # A block may have been damaged since it was written, and the job's record would then vouch for it.
    store.load()


def _resume(chain: Chain, terminal: TerminalDraws, folder: Path, identity: str) -> ChainStore:
    store = ChainStore(folder)
    if store.exists():
        state = store.load()
        if state["identity"] == identity:
            chain.restore(state)
            terminal.restore(state)
            log.info("Resuming after sweep %d.", chain.sweeps)
            return store
        log.info("The checkpoint is for other data, settings, seed or code. Starting again.")
    discard(folder)
    return ChainStore(folder)


def _identity(problem: ChainInputs, settings: TvpVarSettings, *rest: int | str) -> str:
    versions = [library.__version__ for library in (np, scipy, numba)]
    relevant = settings.model_dump(exclude=_NOT_FOR_CHAINS)
    digest = hashlib.sha256(repr((relevant, versions, rest)).encode())
    for array in problem.to_arrays().values():
        digest.update(array.tobytes())
    return digest.hexdigest()
