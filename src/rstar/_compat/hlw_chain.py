"""The released function that samples one chain of `hlw_bayes` to a fixed length."""

import numpy as np

from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.sampling import ChainDraws, growing_chain
from rstar.settings.hlw_bayes import BayesSampler


def sample_chain(posterior: Posterior, sampler: BayesSampler, rng: np.random.Generator) -> ChainDraws:
    return next(growing_chain(posterior, sampler, rng))
