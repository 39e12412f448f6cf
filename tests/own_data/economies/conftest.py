import numpy as np
import pytest

from .layouts import NAMES


@pytest.fixture
def tables(levels):
    """Invented economies: the sample's, each with a start, a rate and a growth of its own."""
    made = {}
    for number, name in enumerate(NAMES):
        table = levels.iloc[8 * number :].copy()
        table["Policy rate"] += number / 2
        table["Real GDP"] *= np.exp(number * np.arange(len(table)) / 2000)
        made[name] = table.round(3).set_axis(table.index.astype(str)).reset_index()
    return made
