import numpy as np
import pytest

from rstar.analysis.results import ModelResults
from rstar.core.storage import write_table
from rstar.data.inputs import bluebook as bluebook_inputs
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.vintage import Vintage
from rstar.models import bluebook, lw
from rstar.models.tvp_var.imputation import prepare
from rstar.models.tvp_var.results import assemble, pool_terminal_draws
from rstar.models.tvp_var.sampling import sample_chain
from rstar.settings.bluebook import SimpleSettings
from rstar.settings.tvp_var import TvpVarSettings
from tests.helpers.invented import brief_of, config, invent  # noqa: F401 (fixtures)


@pytest.fixture(scope="session")
def vintage(sample):
    return Vintage.open(sample)


@pytest.fixture(scope="session")
def stored(tmp_path_factory):
    def store(name, settings, **tables):
        model = ModelResults(name, settings, tmp_path_factory.mktemp(name))
        for file, table in tables.items():
            write_table(table, model.folder / f"{file}.parquet")
        return model

    return store


@pytest.fixture(scope="session")
def lw_model(vintage, stored):
    """Estimated on the sample's data through `end`, with invented oil and import prices."""

    def make(name, end=None, **keys):
        settings = lw.Settings(draws=20, lambda_g=0.06, lambda_z=0.03, **keys)
        inputs = lw_inputs.build(vintage, settings)
        noise = np.random.default_rng(1).normal(size=(2, len(inputs)))
        inputs["oil_inflation"] = inputs["inflation"] + 20 * noise[0]
        inputs["import_inflation"] = inputs["inflation"] + 3 * noise[1]
        result = lw.estimate(inputs := inputs.loc[:end], settings)
        stage3 = result.stages[3].to_frame()
        return stored(name, settings, inputs=inputs, estimates=result.estimates, stage3=stage3)

    return make


@pytest.fixture(scope="session")
def today(lw_model):
    return lw_model("lw")


@pytest.fixture(scope="session")
def earlier(lw_model):
    """It ends while the COVID indicator is being phased out."""
    return lw_model("earlier", "2023Q4")


@pytest.fixture(scope="session")
def var_model(vintage, stored, tmp_path_factory):
    """A short monthly VAR, on the sample's data as `edit` leaves them."""
    settings = TvpVarSettings(
        sample_start="1995-01",
        lags=2,
        horizon=24,
        sampler={"chains": 1, "burn_in": 30, "draws": 80},
        imputation={"burn_in": 10, "draws": 20},
    )

    def make(edit):
        inputs, chain = edit(var_inputs.build(vintage, settings)), tmp_path_factory.mktemp("chain")
        problem, sample, imputations = prepare(inputs, settings, 0)
        sample_chain(problem, settings, 0, 1, chain)
        estimates = assemble(sample, imputations, [chain], settings).estimates
        tables = {"inputs": inputs, "sample": sample, "imputations": imputations, "estimates": estimates}
        return stored("var", settings, **tables, **pool_terminal_draws([chain], settings))

    return make


@pytest.fixture(scope="session")
def ragged(var_model):
    """The funds rate and unemployment reach April 2024, and prices March."""

    def edit(inputs):
        inputs = inputs.loc[:"2024-04"].copy()
        inputs.loc["2024-04", ["inflation", "price_level"]] = np.nan
        return inputs

    return var_model(edit)


@pytest.fixture(scope="session")
def gap_model(stored):
    def make(vintage, settings, models, end=None):
        inputs = bluebook_inputs.build(vintage, settings, models).loc[:end]
        background = {"scenarios/background": bluebook_inputs.background(vintage, settings, models)}
        estimates = bluebook.estimate(inputs, settings, np.random.default_rng(0)).estimates
        return stored("gap", settings, inputs=inputs, estimates=estimates, **background)

    return make


@pytest.fixture(scope="session")
def simple(vintage, today, gap_model):
    return gap_model(vintage, SimpleSettings(draws=100), {"lw": today.estimates})
