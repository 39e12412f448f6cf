"""One chain of the No-U-Turn sampler (Hoffman and Gelman 2014), from the library mici."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from mici.adapters import DualAveragingStepSizeAdapter
from mici.errors import AdaptationError
from mici.integrators import LeapfrogIntegrator
from mici.states import ChainState
from mici.systems import EuclideanMetricSystem
from mici.transitions import MultinomialDynamicIntegrationTransition
from scipy.optimize import approx_fprime

from rstar.core.errors import EstimationError
from rstar.models.hlw_bayes.modes import find_mode
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.settings.hlw_bayes import BayesSampler

_MAX_TREE_DEPTH = 6
"""A draw takes at most 2⁶ gradients, and usually 2³."""
_SMALLEST_CURVATURE = 0.01
_START_SPREAD = 1.5


@dataclass(frozen=True)
class ChainDraws:
    values: np.ndarray
    """A row a draw, with the columns `prior.names`."""
    divergent: int
    """Draws whose path broke down, which can mean that part of the posterior is missed."""


def growing_chain(
    posterior: Posterior, sampler: BayesSampler, rng: np.random.Generator
) -> Iterator[ChainDraws]:
    """Find a mode from a random point, and sample in coordinates in which the Hessian there is I.

    Chains share nothing, so a second mode shows in R-hat.
    Yields the chain at its set length, then with half that many more draws each time, up to `stretch`.
    """
    mode, root = _normal_approximation(posterior, rng)

    def gradient_and_energy(position: np.ndarray) -> tuple[np.ndarray, float]:
        energy, gradient = posterior.energy(mode + root @ position)
        return gradient @ root, energy

    system = EuclideanMetricSystem(
        lambda position: gradient_and_energy(position)[1], grad_neg_log_dens=gradient_and_energy
    )
    nuts = MultinomialDynamicIntegrationTransition(
        system, LeapfrogIntegrator(system), max_tree_depth=_MAX_TREE_DEPTH, termination_criterion=_is_u_turn
    )

    # mici's own loop would swallow Ctrl-C and return half a chain.
    def step(state: ChainState) -> tuple[ChainState, dict]:
        state.mom = system.sample_momentum(state, rng)
        return nuts.sample(state, rng)

    state = ChainState(pos=rng.normal(0, _START_SPREAD, len(mode)), mom=rng.normal(size=len(mode)), dir=1)
    adapter = DualAveragingStepSizeAdapter(sampler.target_acceptance)
    with np.errstate(over="ignore", invalid="ignore"):
        try:
            adapter_state = adapter.initialize(state, nuts)
        except AdaptationError as error:
            raise EstimationError(
                "The sampler cannot start, because the posterior cannot be computed near its mode. "
                "Check the units of the inputs, and any priors that you changed."
            ) from error
        for _ in range(sampler.burn_in):
            state, statistics = step(state)
            adapter.update(adapter_state, state, statistics, nuts)
        adapter.finalize(adapter_state, state, nuts, rng)

    positions: list[np.ndarray] = []
    least, divergent = sampler.draws_per_chain, 0
    for length in range(least, sampler.stretch * least + 1, least // 2):
        with np.errstate(over="ignore", invalid="ignore"):
            while len(positions) < length:
                state, statistics = step(state)
                positions.append(state.pos)
                divergent += statistics["diverging"]
        yield ChainDraws(posterior.prior.at(mode + np.array(positions) @ root.T)[0], divergent)


def _is_u_turn(_system: object, first: ChainState, last: ChainState, momentum: np.ndarray) -> bool:
    """mici's own criterion, which for a unit metric needs none of its bookkeeping."""
    return first.mom @ momentum < 0 or last.mom @ momentum < 0


def _normal_approximation(posterior: Posterior, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """A mode, and a square root of the inverse Hessian there. Errors in them only slow the chain."""
    mode = find_mode(posterior, rng).x
    hessian = approx_fprime(mode, lambda point: posterior.energy(point)[1], 1e-5)
    curvatures, directions = np.linalg.eigh((hessian + hessian.T) / 2)
    return mode, directions / np.sqrt(np.maximum(np.abs(curvatures), _SMALLEST_CURVATURE))
