"""Measures one checkout for `tvp_var.py`: a request on each line of input, a number on each line of output.

It uses only what the first release also has, and each checkout's own published settings.
"""

import json
import sys
import time
from functools import cache
from pathlib import Path

from rstar.inputs.tvp_var import build
from rstar.seeds import generator
from rstar.settings.config import load_config
from rstar.sources.vintage import Vintage
from rstar.tvp_var.chain import Chain, compile_kernels
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.pooling import summarise

MODELS = load_config().models
ENDS = {"kansas_city": "2025-09", "lubik_matthes": "2025Q3"}
"""Before the first missing release."""


@cache
def chain(model: str, seed: int = 0) -> Chain:
    settings = MODELS[model].model_copy(update={"sample_end": ENDS[model]})
    problem = prepare(build(Vintage.open(Path(sys.argv[1])), settings), settings, 0)[0]
    started = Chain(problem, settings, generator(seed))
    started.discard(200)
    return started


def compile_seconds() -> float:
    began = time.process_time()
    for model in ENDS:
        compile_kernels(len(MODELS[model].variables), MODELS[model].lags)
    return time.process_time() - began


def draw_milliseconds(model: str, draws: int) -> float:
    record, began = chain(model).record, time.process_time()
    record(draws)
    return 1000 * (time.process_time() - began) / draws


def effective_share(seed: int, draws: int) -> float:
    running = chain("kansas_city", seed)
    running.discard(800)
    rstar = running.record(draws)[: len(running.state.theta), None]
    return summarise(rstar, MODELS["kansas_city"].quantiles)["ess"].median() / draws


if __name__ == "__main__":
    measures = {"compile": compile_seconds, "time": draw_milliseconds, "mix": effective_share}
    for name, *arguments in map(json.loads, sys.stdin):
        print(measures[name](*arguments), flush=True)
