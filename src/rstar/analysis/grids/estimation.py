"""Estimates one cell of a grid, from the vintage to the results, and saves the outcome in a folder.

Each family's function does in one call what that family's rules do step by step, and gives the same numbers.
"""

import pickle
from collections.abc import Mapping
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.core.errors import EstimationError, InputError
from rstar.core.seeds import generator
from rstar.core.storage import write_json, write_table
from rstar.data.inputs import bluebook as gap_model_inputs
from rstar.data.inputs import frbus as frbus_inputs
from rstar.data.inputs import greenbook as greenbook_inputs
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.readers.frbus import read_model
from rstar.data.sources.vintage import Vintage
from rstar.models import bluebook, frbus, hlw_bayes, tvp_var
from rstar.models.lw.fit import Fit
from rstar.models.lw.procedure import estimate_sample
from rstar.models.lw.sample import prepare
from rstar.settings.families import FAMILIES

_KEPT_TABLES = ("estimates", "parameters", "traces", "path_draws")
_AFTER_STAGE_1 = {"lambda_z", "a3_max", "c", "draws"}
"""LW cells that differ only in these settings have the same stage 1, so a process estimates it once."""
_stage_1_fits: dict[bytes, Fit | None] = {}
Estimate = tuple[pd.DataFrame, Any]
"""The input table and the family's result."""


@dataclass(frozen=True)
class CellInputs:
    vintage: Vintage
    settings: Any
    seed: int
    model: str
    """The model that the cell extends. With the seed, its name decides the random numbers."""
    upstream: Mapping[str, ModelResults]
    """The models whose results the cell takes."""

    def generator(self) -> np.random.Generator:
        return generator(self.seed, self.model)


def estimate_cell(
    definition: Mapping[str, Any],
    vintage: Vintage,
    seed: int,
    upstream: Mapping[str, ModelResults],
    folder: Path,
) -> str:
    """Save the estimate and return '', or save and return why there is none. A failure stops no other job."""
    family, failure = FAMILIES[definition["settings"]["family"]], ""
    vintage = replace(vintage, last_quarter=definition["last_quarter"])
    cell = CellInputs(vintage, family.settings(**definition["settings"]), seed, definition["model"], upstream)
    try:
        inputs, result = resolve_name(str(family.estimate_cell))(cell)
    except (InputError, EstimationError) as error:
        failure = str(error)
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        failure = f"The calculation broke down with these settings: {error}."
    else:
        write_table(inputs, folder / "inputs.parquet")
        for name in _KEPT_TABLES:
            if (table := getattr(result, name, None)) is not None and not table.empty:
                write_table(table, folder / f"{name}.parquet")
        result.diagnostics.save(folder / "diagnostics.json")
    write_json({"failure": failure, **definition}, folder / "outcome.json")
    return failure


def estimate_lw(cell: CellInputs) -> Estimate:
    inputs = lw_inputs.build(cell.vintage, cell.settings)
    sample = prepare(inputs, cell.settings)
    stage_1_inputs = vars(sample) | {"settings": cell.settings.model_dump_json(exclude=_AFTER_STAGE_1)}
    key = sha256(pickle.dumps(stage_1_inputs)).digest()
    result = estimate_sample(sample, cell.seed, cell.model, _stage_1_fits.get(key))
    _stage_1_fits[key] = result.stages.get(1)
    return inputs, result


def estimate_bayes(cell: CellInputs) -> Estimate:
    inputs = lw_inputs.build(cell.vintage, cell.settings.as_lw())
    return inputs, hlw_bayes.estimate(inputs, cell.settings, cell.seed, cell.model)


def estimate_var(cell: CellInputs) -> Estimate:
    inputs = var_inputs.build(cell.vintage, cell.settings)
    return inputs, tvp_var.estimate(inputs, cell.settings, cell.seed)


def estimate_gap_model(cell: CellInputs) -> Estimate:
    stand_ins = {name: model.estimates for name, model in cell.upstream.items()}
    inputs = gap_model_inputs.build(cell.vintage, cell.settings, stand_ins)
    return inputs, bluebook.estimate(inputs, cell.settings, cell.generator())


def estimate_frbus(cell: CellInputs) -> Estimate:
    inputs = frbus_inputs.build(cell.vintage, cell.settings)
    equations = frbus.Model.parse(read_model(cell.vintage.path("frbus_model")))
    return inputs, frbus.estimate(equations, inputs, cell.settings, cell.generator())


def estimate_greenbook(cell: CellInputs) -> Estimate:
    inputs = greenbook_inputs.build(cell.vintage, cell.settings)
    responses = cell.upstream[cell.settings.frbus_model].table("responses")
    return inputs, bluebook.greenbook.estimate(inputs, responses, cell.settings)


def estimate_pool(cell: CellInputs) -> Estimate:
    members = {
        name: bluebook.pool.Member(model.family, model.title, model.estimates, model.table("standard_errors"))
        for name, model in cell.upstream.items()
    }
    result = bluebook.pool.estimate(members, cell.settings, cell.generator())
    return result.points, result
