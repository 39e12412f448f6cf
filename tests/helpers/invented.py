"""Fixtures that invent finished models and briefs, without estimating anything."""

import numpy as np
import pandas as pd
import pytest

from rstar.analysis.brief import Brief
from rstar.analysis.results import ModelResults
from rstar.core.diagnostics import Diagnostics
from rstar.core.storage import write_json, write_table
from rstar.settings.config import load_config


@pytest.fixture(scope="session")
def config():
    return load_config()


@pytest.fixture(scope="session")
def invent(config, tmp_path_factory):
    """A finished model whose r* rises gently to `value`, with a band of `error` either side."""

    def make(name, value, error=0.5, *, rate=1.0, end="2026Q1", like=None, warnings=(), limits=(), **changes):
        settings = like or config.models.get(name, config.models["lw"])
        model = ModelResults(
            name,
            settings.model_copy(update={"title": name.upper(), **changes}),
            tmp_path_factory.mktemp(name),
        )
        dates = pd.period_range("1995", end, freq=pd.Period(end).freq, name="date")
        path = pd.Series(value + np.linspace(-1 - len(name) / 10, 0, len(dates)), dates)
        (series, *_) = model.declaration.concepts
        estimates = pd.DataFrame({series: path, "rstar_mcse": 0.01})
        if series == "rstar_one_sided":
            estimates = estimates.assign(rstar_two_sided=path, **({"rstar_se": error} if error else {}))
        if error and model.family != "lw":
            estimates[f"{series}_lower"], estimates[f"{series}_upper"] = path - error, path + error
        inputs = pd.DataFrame(
            {"interest_rate": rate + 2, "inflation": 2.0, "expected_inflation": 2.0, "real_rate": rate}, dates
        )
        inputs.attrs["limited_by"] = list(limits)
        write_table(estimates, model.folder / "estimates.parquet")
        write_table(inputs, model.folder / "inputs.parquet")
        Diagnostics(list(warnings)).save(model.folder / "diagnostics.json")
        write_json({}, model.folder / "figures/captions.json")
        return model

    return make


@pytest.fixture(scope="session")
def brief_of(config):
    comparisons = config.model_dump(mode="json")["comparisons"]

    def make(*models, parts=None, left_out=(), is_draft=False, branding=None, **headline):
        vintage = {"name": "2026-06", "description": "", "is_sample": False, "stand_ins": [], "warnings": []}
        provenance = {
            "created": "2026-06-30T12:00:00",
            "vintage": vintage | {"is_draft": is_draft},
            "config": {"headline": headline, "brief": branding or {}, "comparisons": comparisons},
            "left_out": dict.fromkeys(left_out, "a file"),
            "unread_settings": [],
            "code": {"version": "1", "commit": None},
            "seed": 1,
            "inputs": {},
        }
        return Brief({model.name: model for model in models}, provenance, parts or {})

    return make
