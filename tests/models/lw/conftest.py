import pytest

from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models.lw.procedure import estimate
from rstar.settings.lw import Lw


@pytest.fixture(scope="session")
def data(sample):
    return build(Vintage.open(sample), Lw())


@pytest.fixture(scope="session")
def result(data):
    return estimate(data, Lw(draws=200))
