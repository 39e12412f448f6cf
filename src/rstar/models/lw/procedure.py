"""The whole procedure in one call: stage 1, λg, stage 2, λz, stage 3, standard errors."""

from dataclasses import replace

import pandas as pd

from rstar.core.seeds import generator
from rstar.models.lw import signal_to_noise
from rstar.models.lw.fit import Fit, Ratio
from rstar.models.lw.path_draws import path_draws
from rstar.models.lw.results import Result, assemble
from rstar.models.lw.sample import Sample, prepare
from rstar.models.lw.stages import fit_stage
from rstar.models.lw.standard_errors import standard_errors
from rstar.settings.lw import Lw

Settings = Lw


def estimate(data: pd.DataFrame, settings: Lw | None = None, seed: int = 0, name: str = "lw") -> Result:
    """Estimate an LW or HLW model. `seed` and `name` decide the Monte Carlo draws.

    `data` has a quarterly PeriodIndex and the columns `log_gdp`, `inflation`, `expected_inflation` and
    `interest_rate`, and where available `oil_inflation`, `import_inflation` and `covid` (0 to 100).
    `log_gdp` is a natural logarithm. The table starts eight quarters before the sample, or four for HLW.
    """
    return estimate_sample(prepare(data, settings or Lw()), seed, name)


def estimate_sample(sample: Sample, seed: int, name: str, stage_1: Fit | None = None) -> Result:
    stages, lambda_g, lambda_z = fit_stages(sample, stage_1)
    errors = standard_errors(sample, stages[3], generator(seed, name))
    result = assemble(sample, stages, lambda_g, lambda_z, errors)
    return replace(result, path_draws=path_draws(sample, stages[3], seed, name))


def fit_stages(sample: Sample, stage_1: Fit | None = None) -> tuple[dict[int, Fit], Ratio, Ratio]:
    """The three stages and both λ. A fixed λ makes its stage unnecessary. `stage_1` may be known already."""
    settings, stages = sample.settings, {}
    if settings.lambda_g is None:
        stages[1] = stage_1 or fit_stage(sample, 1)
        lambda_g = signal_to_noise.lambda_g(stages[1])
    else:
        lambda_g = signal_to_noise.fixed_ratio(settings.lambda_g)
    if settings.lambda_z is None:
        stages[2] = fit_stage(sample, 2, lambda_g.value)
        lambda_z = signal_to_noise.lambda_z(sample, stages[2])
    else:
        lambda_z = signal_to_noise.fixed_ratio(settings.lambda_z)
    stages[3] = fit_stage(sample, 3, lambda_g.value, lambda_z.value)
    return stages, lambda_g, lambda_z
