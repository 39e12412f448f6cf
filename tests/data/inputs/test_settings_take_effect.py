"""Each key of the Laubach-Williams family changes the inputs or the estimates, or a warning names it."""

import re
import shutil

import numpy as np
import pytest

from rstar.core.errors import EstimationError, InputError
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.settings.base import Section
from rstar.settings.config import parse_config
from rstar.settings.lw import Lw
from rstar.settings.tracing import traced
from rstar.settings.unread import unread_settings

CHANGES = {
    "specification": "hlw2017",
    "inputs.source": {"series": "workbook", "workbook": "series", "workbook_or_series": "series"},
    "inputs.economy": "CA",
    "inputs.real_gdp": "OTHERGDP",
    "inputs.price_index": "GDPDEF",
    "inputs.policy_rate": "OTHERRATE",
    "inputs.unemployment": "UNRATE",
    "inputs.expected_inflation": {"file": "own.csv", "column": "expected"},
    "inputs.covid_indicator": {"file": "own.csv", "column": "lockdown"},
    "inputs.stringency": {"file": "own.csv", "column": "lockdown"},
    "inputs.forms": {"price_index": "100log"},
    "inputs.import_prices": False,
    "inputs.early_history": True,
    "inputs.continue_sheet": True,
    "inputs.own_start": True,
    "inputs.seasonally_adjust": True,
    "inputs.end": "2018Q4",
    "inputs.covid.source": "nyfed",
    "inputs.covid.country": "CAN",
    "inputs.covid.start": "2020Q2",
    "inputs.covid.end": "2022Q2",
    "inputs.covid.zero_from": "2023Q4",
    "sample_start": "1965Q1",
    "sample_end": "2018Q4",
    "a3_max": -0.3,
    "b3_min": 0.3,
    "phi": -0.1,
    "c": 0.5,
    "kappa_windows": [{"name": "kappa_all", "start": "2020Q2", "end": "2021Q4"}],
    "lambda_g": 0.03,
    "lambda_z": 0.01,
    "buncic_correction": True,
    "rival_b3_starts": [0.3, 0.4],
    "allow_unidentified": True,
    **{f"initial_stage{stage}.{part}": stage for stage in (1, 2, 3) for part in ("mean", "covariance")},
    "max_iterations": 1,
    "draws": 3,
    "r_seed": 7,
    "path_draws": 2,
}
FIXED = {"lambda_g": 0.06, "lambda_z": 0.02, "draws": 0}
BASES = {
    "series": {"draws": 2},
    "workbook": {"inputs.source": "workbook", **FIXED},
    "the workbook at hand": {"specification": "hlw2023", "inputs.source": "workbook_or_series", **FIXED},
    "no COVID terms": {"specification": "lw2003", **FIXED},
    "before COVID": {"inputs.end": "2019Q4", **FIXED},
    "the New York Fed's COVID column": {"inputs.covid.source": "nyfed", **FIXED},
}


def keys(section, prefix=""):
    for name, value in section:
        yield from keys(value, f"{prefix}{name}.") if isinstance(value, Section) else [prefix + name]


def config_of(flat):
    entry = {"family": "lw"}
    for key, value in flat.items():
        *path, last = key.split(".")
        section = entry
        for name in path:
            section = section.setdefault(name, {})
        section[last] = value
    return parse_config({"models": {"model": entry}})


def changed(key, settings):
    """Another value for the key."""
    value = CHANGES[key]
    if key.startswith("initial_stage"):
        size = sum(settings.state_blocks(value))
        return ([810.0] * 3 + [0.5] * (size - 3)) if key.endswith("mean") else np.eye(size).tolist()
    return value[settings.inputs.source] if key == "inputs.source" else value


@pytest.fixture
def vintage(us, with_tables):
    for name, file, power in (("OTHERGDP", "GDPC1", 1.01), ("OTHERRATE", "FEDFUNDS", 0.99)):
        rows = (row.split(",") for row in (us / f"fred/{file}.csv").read_text().splitlines()[1:])
        text = "".join(f"{day},{float(value) ** power}\n" for day, value in rows)
        (us / f"fred/{name}.csv").write_text(f"date,{name}\n{text}")
    sheet = build(Vintage.open(us), Lw())[:"2025Q2"]
    sheet = sheet.assign(inflation=sheet["inflation"] + 0.01, covid=0.9 * sheet["covid"])
    sheet["import_inflation"] = sheet["inflation"] + 3 * np.sin(np.arange(len(sheet)))
    sheet.attrs = {}
    own = {"expected": sheet["inflation"] / 2, "lockdown": sheet["covid"] / 2}
    sheet[[]].assign(**own).to_csv(us / "own.csv")
    index = (30 + sheet.loc["2020":"2022", ["inflation"]]).set_axis(["stringency"], axis="columns")
    tables = {"nyfed_lw": sheet, "nyfed_hlw.US": sheet, "nyfed_hlw.CA": sheet[:-1], "oxcgrt.CAN": index}
    return with_tables(us, tables)


def outcome(vintage, settings, usual=None):
    """The inputs and, unless they already differ from the `usual`, all that is estimated from them."""
    data = build(vintage, settings)
    if usual and not data.equals(usual[0]):
        return data, None, []
    try:
        result = lw.estimate(data, settings)
    except EstimationError as error:
        return data, str(error), []
    tables = result.estimates, result.path_draws, *result.diagnostics.tables.values()
    return data, "".join(table.to_csv() for table in tables), result.diagnostics.warnings


def test_every_key_is_tried():
    assert set(keys(Lw())) - {"family", "title"} == {*CHANGES, "inputs.covid.optional"}


def test_an_optional_covid_index_is_used_if_it_is_there_and_may_be_absent(us):
    optional = Lw(inputs={"covid": {"optional": True}})
    assert build(Vintage.open(us), optional).equals(build(Vintage.open(us), Lw()))
    shutil.rmtree(us / "oxcgrt")
    assert "covid" not in build(Vintage.open(us), optional)
    with pytest.raises(InputError, match="oxcgrt"):
        build(Vintage.open(us), Lw())


@pytest.mark.parametrize("base", BASES)
@pytest.mark.thorough
def test_a_changed_key_has_an_effect_or_is_named(vintage, base):
    settings, read = config_of(BASES[base]).models["model"], set()
    usual = outcome(vintage, traced(settings, read, "models.model."))
    silent = []
    for key in CHANGES:
        try:
            config = config_of(BASES[base] | {key: changed(key, settings)})
        except InputError:
            continue
        # A key that the usual run never read cannot alter its course.
        if config.models["model"] == settings or re.search(
            rf"\.{key}[ .]", "".join(unread_settings("model", config, read))
        ):
            continue
        data, estimates, warnings = outcome(vintage, config.models["model"], usual)
        if data.equals(usual[0]) and estimates == usual[1] and key not in "".join(warnings):
            silent.append(key)
    assert not silent


def test_a_price_index_beside_a_workbook_is_named(vintage):
    config, read = config_of({"inputs.source": "workbook_or_series", "inputs.price_index": "GDPDEF"}), set()
    build(vintage, traced(config.models["model"], read, "models.model."))
    (warning,) = unread_settings("model", config, read)
    assert warning.startswith("models.model.inputs.price_index has no effect")


def test_an_end_beyond_the_data_is_named(vintage):
    assert "inputs.end is 2040Q1" in build(vintage, Lw(inputs={"end": "2040Q1"})).attrs["warnings"][0]
