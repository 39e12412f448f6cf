import pytest

from rstar.data.sources.readers.frbus import read_model
from rstar.models.frbus.model import Model
from tests.helpers.toy_frbus import load, model_xml


@pytest.fixture(scope="session")
def write_model(tmp_path_factory):
    def write(equations, exogenous=()):
        path = tmp_path_factory.mktemp("frbus", numbered=True) / "model.xml"
        path.write_text(model_xml(equations, exogenous))
        return path

    return write


@pytest.fixture(scope="session")
def parse(write_model):
    return lambda equations, exogenous=(): Model.parse(read_model(write_model(equations, exogenous)))


@pytest.fixture(scope="session")
def board(shared):
    """The Board's model and database."""
    return load(shared / "vintages" / "2026-06" / "frbus")
