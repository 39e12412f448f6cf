import pytest

from rstar.inputs.lw import build
from rstar.lw.procedure import estimate
from rstar.settings.lw import Lw
from rstar.sources.vintage import Vintage


@pytest.fixture(scope="session")
def data(sample):
    return build(Vintage.open(sample), Lw())


@pytest.fixture(scope="session")
def result(data):
    return estimate(data, Lw(draws=200))
