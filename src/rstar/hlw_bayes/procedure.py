"""The whole procedure in one call: sample under the priors, again under looser ones, and summarise."""

from collections.abc import Mapping

import pandas as pd

from rstar.hlw_bayes.checks import report_start_change
from rstar.hlw_bayes.fit import Fit
from rstar.hlw_bayes.modes import start_change
from rstar.hlw_bayes.posterior import Posterior
from rstar.hlw_bayes.results import Result, assemble
from rstar.hlw_bayes.sampling import sample_chains
from rstar.lw.sample import prepare
from rstar.seeds import generator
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
    sample, sampler, looser = prepare(data, settings.as_lw()), settings.sampler, settings.looser

    def fit(label: str, chains: int, widen: Mapping[str, float]) -> Fit:
        posterior = Posterior(sample, settings, widen, data)
        streams = [generator(seed, name, label, number) for number in range(1, chains + 1)]
        return Fit(posterior, sample_chains(posterior, sampler, settings.checks, streams))

    main, loose = fit("chain", sampler.chains, {}), None
    if looser.priors:
        loose = fit("looser chain", max(2, sampler.chains // 2), dict.fromkeys(looser.priors, looser.factor))
    result = assemble(main, loose, settings)
    report_start_change(sample, start_change(data, sample, settings), settings.checks, result.diagnostics)
    return result
