"""Measures one checkout for `tvp_var.py`: a request on each line of input, a number on each line of output.

It uses only what the release also has, and each checkout's own published settings.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from rstar.inputs.tvp_var import build
from rstar.seeds import generator
from rstar.sources.vintage import Vintage
from rstar.tvp_var.chain import Chain, compile_kernels
from rstar.tvp_var.imputation import prepare

from rstar.settings.config import load_config

MODELS = load_config().models
ENDS = {"kansas_city": "2025-09", "lubik_matthes": "2025Q3"}
"""Before the first missing release."""


def compile_seconds() -> float:
    began = time.process_time()
    for model in ENDS:
        compile_kernels(len(MODELS[model].variables), MODELS[model].lags)
    return time.process_time() - began


def chain_seconds(model: str, seed: int, draws: int, file: str) -> float:
    """Save the draws of r* that follow the burn-in, which is not timed."""
    settings = MODELS[model].model_copy(update={"sample_end": ENDS[model]})
    problem = prepare(build(Vintage.open(Path(sys.argv[1])), settings), settings, 0)[0]
    together = getattr(settings, "draws_per_sweep", 1)
    chain = Chain(problem, settings, generator(seed), *[together] * (together > 1))
    chain.discard(settings.sampler.burn_in)
    chain.record(1)  # Loads the kernels.
    began = time.process_time()
    blocks = [chain.record(100 // together)[: len(chain.state.theta)] for _ in range(draws // 100)]
    seconds = time.process_time() - began
    np.save(file, np.hstack(blocks))
    return seconds


if __name__ == "__main__":
    measures = {"compile": compile_seconds, "chain": chain_seconds}
    for name, *arguments in map(json.loads, sys.stdin):
        print(measures[name](*arguments), flush=True)
