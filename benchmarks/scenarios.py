"""How near a VAR's scenario comes to estimating the VAR again: the table in docs/methods/scenarios.md.

A scenario only filters the coefficients forward. Here the same path is also appended to the data, and the
model is estimated on the longer sample. It takes about three CPU minutes.
"""

import tempfile
from pathlib import Path

import pandas as pd
from common import real_vintage
from threadpoolctl import threadpool_limits

from rstar.analysis.results import ModelResults
from rstar.analysis.scenarios.conditioning import conditioning_path
from rstar.analysis.scenarios.tvp_var import VarScenarioModel
from rstar.core.storage import write_table
from rstar.data.inputs.tvp_var import build
from rstar.models import tvp_var
from rstar.models.tvp_var.chain_store import chain_folders
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.out_of_sample import TerminalPosterior, filter_forward
from rstar.models.tvp_var.results import assemble, pool_terminal_draws
from rstar.models.tvp_var.sampling import sample_chain
from rstar.settings.config import load_config
from rstar.settings.scenarios import Scenario

CONFIG = load_config()
SAMPLER = {"chains": 4, "draws": 16_000}
LAST_QUARTER = pd.Period("2026Q1")
SCENARIOS = {
    "calm": Scenario(gdp_growth=2, inflation=2.5, policy_rate=3.64, quarters=4),
    "recession": Scenario(gdp_growth=(1, -2, -1.5), inflation=2.5, policy_rate=(3.6, 3, 2.25)),
}


def estimated(name, vintage, folder):
    """The model with shorter chains, and with the tables that a scenario reads."""
    published = CONFIG.models[name]
    settings = published.model_copy(update={"sampler": published.sampler.model_copy(update=SAMPLER)})
    inputs, chains = build(vintage, settings), chain_folders(folder, settings)
    problem, sample, imputations = prepare(inputs, settings, CONFIG.seed)
    for number, chain in enumerate(chains, 1):
        sample_chain(problem, settings, CONFIG.seed, number, chain)
    estimates = assemble(sample, imputations, chains, settings).estimates
    tables = {"inputs": inputs, "sample": sample, "estimates": estimates}
    for table, values in (tables | pool_terminal_draws(chains, settings)).items():
        write_table(values, folder / f"{table}.parquet")
    return ModelResults(name, settings, folder)


def longer_sample(model, path):
    """The sample, then the path. A variable that the path leaves out has the filter's forecast."""
    sample, future = model.table("sample"), VarScenarioModel(model).future(path, LAST_QUARTER)
    end, posterior = (
        sample.index[-1],
        TerminalPosterior.from_tables(*map(model.table, TerminalPosterior.TABLES)),
    )
    history = future.loc[:end].combine_first(sample)[list(model.settings.variables)]
    filtered = filter_forward(posterior, history, future.loc[end + 1 :], model.settings)
    return pd.concat([history, filtered.values])


def latest(estimates):
    last = estimates.iloc[-1]
    return f"{last['rstar']:.2f} in {last.name} (Monte Carlo error {last['rstar_mcse']:.2f})"


def compare(model):
    print(f"{model.title} starts from {latest(model.estimates)}", flush=True)
    settings = model.settings.model_copy(update={"allow_unidentified": True})
    for name, scenario in SCENARIOS.items():
        path = conditioning_path(scenario, LAST_QUARTER)
        filtered = VarScenarioModel(model).follow(path, LAST_QUARTER).iloc[-1]
        again = tvp_var.estimate(longer_sample(model, path), settings, CONFIG.seed)
        print(f"  {name}: filtered {filtered:.2f}; estimated again {latest(again.estimates)}", flush=True)
        for warning in again.diagnostics.warnings:
            print(f"    {warning}")


with threadpool_limits(1), tempfile.TemporaryDirectory() as scratch:
    for each in ("lubik_matthes", "kansas_city"):
        compare(estimated(each, real_vintage(), Path(scratch, each)))
