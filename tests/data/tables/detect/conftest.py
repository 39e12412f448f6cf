import numpy as np
import pandas as pd
import pytest

from tests.own_data.one_table.conftest import (  # noqa: F401 (fixtures)
    advised,
    config,
    estimate,
    invented,
    prepared,
    read,
)


@pytest.fixture(scope="session")
def abroad(invented):  # noqa: F811
    """The same series of another economy."""
    changes = np.log(invented[["Real GDP", "CPI"]]).diff().fillna(0).to_numpy()[::-1]
    values = np.column_stack([70 * np.exp(changes.cumsum(axis=0)), invented["Policy rate"].to_numpy()[::-1]])
    return pd.DataFrame(values, invented.index, invented.columns)
