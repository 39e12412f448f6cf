"""The whole procedure in one call: sample under the priors, again under looser ones, and summarise."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from rstar.core.seeds import generator
from rstar.models.hlw_bayes.anchor import on_one_basis
from rstar.models.hlw_bayes.checks import have_mixed, report_start_change
from rstar.models.hlw_bayes.modes import start_change
from rstar.models.hlw_bayes.pooling import PooledChains
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.results import Result, assemble
from rstar.models.hlw_bayes.sampling import growing_chain
from rstar.models.lw.sample import prepare
from rstar.models.result import path_table
from rstar.settings.hlw_bayes import BayesSettings

Settings = BayesSettings


def estimate(
    data: pd.DataFrame, settings: BayesSettings | None = None, seed: int = 0, name: str = "hlw_bayes"
) -> Result:
    """Estimate HLW with priors. `seed` and `name` decide the draws.

    `data` is HLW's table: a quarterly PeriodIndex, the columns `log_gdp`, `inflation`, `expected_inflation`
    and `interest_rate`, and where available `covid`.
    """
    settings = settings or BayesSettings()
    data = on_one_basis(data) if settings.anchored else data
    sample, sampler, looser = prepare(data, settings.as_lw()), settings.sampler, settings.looser

    def fit(label: str, count: int, widen: Mapping[str, float], leeway: float = 1) -> PooledChains:
        posterior = Posterior(sample, settings, widen, data)
        streams = [generator(seed, name, label, number) for number in range(1, count + 1)]
        for chains in zip(*(growing_chain(posterior, sampler, rng) for rng in streams), strict=True):
            if have_mixed(found := PooledChains(posterior, chains), settings.checks, leeway):
                break
        return found

    main, loose = fit("chain", sampler.chains, {}), None
    if looser.priors:
        widen = dict.fromkeys(looser.priors, looser.factor)
        loose = fit("looser chain", max(2, sampler.chains // 2), widen, looser.factor)
    result = assemble(main, loose, settings)
    report_start_change(sample, start_change(data, sample, settings), settings.checks, result.diagnostics)
    count = settings.path_draws
    paths = main.draw_paths(count, generator(seed, name, "path draws")) if count else None
    return replace(result, path_draws=path_table(sample.dates, paths))
