"""Joint draws of the path of r*, over the parameter uncertainty that is behind the standard errors."""

import pandas as pd

from rstar.core.seeds import generator
from rstar.models.lw.fit import Fit
from rstar.models.lw.sample import Sample
from rstar.models.lw.simulation_smoother import draw_rstar
from rstar.models.lw.standard_errors import draw_systems
from rstar.models.result import path_table


def path_draws(sample: Sample, stage3: Fit, seed: int, name: str) -> pd.DataFrame:
    """Each path has its own draw of the parameters. The random numbers are apart from all others."""
    if not (count := sample.settings.path_draws):
        return path_table(sample.dates)
    rng = generator(seed, name, "path draws")
    drawn = draw_systems(sample, stage3, count, rng)
    return path_table(sample.dates, draw_rstar(drawn.stage, drawn.systems, drawn.c, rng))
