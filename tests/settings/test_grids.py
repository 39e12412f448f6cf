"""Which cells a grid has, what they are called, and which grids are refused."""

import pytest

from rstar.core.errors import InputError
from rstar.settings.config import load_config, resolved, with_defaults
from rstar.settings.grids import expand


def cells(vary, extends="lw", name="trial"):
    config = with_defaults({"grids": {name: {"extends": extends, "vary": vary}}})
    return expand(name, config.grids[name], config.models)


def test_a_cell_has_the_settings_of_an_entry_that_extends_the_model():
    found = cells({"prior": {"k_q": [0.001, "2e-3"]}, "differenced": [[], ["unemployment"]]}, "kansas_city")
    entry = {"extends": "kansas_city", "prior": {"k_q": 0.002}, "differenced": ["unemployment"]}
    expected = with_defaults({"models": {"same": entry}}).models["same"]
    assert [cell.values["prior.k_q"] for cell in found] == [0.001, 0.001, 0.002, 0.002]
    assert found[-1].definition["settings"] == expected.model_dump(mode="json", exclude={"title"})


@pytest.mark.parametrize("model", load_config().models)
def test_a_cells_definition_gives_back_its_settings(model):
    (cell,) = cells({"title": ["Any"]}, model)
    assert (
        type(cell.settings)(**cell.definition["settings"], title="Any").model_dump()
        == cell.settings.model_dump()
    )


def test_a_cell_keeps_its_name_when_values_or_keys_are_added_or_reordered():
    before = {cell.name for cell in cells({"lambda_z": [0.02, 0.04], "c": [1]})}
    after = {cell.name for cell in cells({"c": [1.0], "phi": [None], "lambda_z": [0.04, 0.03, 0.02]})}
    assert len(before) == 2 and len(after) == 3 and before < after


def test_values_that_only_contradict_each_other_give_a_cell_with_an_obstacle():
    found = cells({"sample_start": ["1961Q1", "1990Q1"], "sample_end": ["1985Q4", "2019Q4"]})
    assert [bool(cell.obstacle) for cell in found] == [False, False, True, False]
    assert "sample_end must come after sample_start" in found[2].obstacle


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        ({"vary": {"lamda_z": [0.02]}}, "lamda_z: unknown key. Did you mean lambda_z"),
        ({"vary": {"inputs.prices": ["CPI"]}}, "inputs.prices: unknown key"),
        ({"vary": {"draws.many": [1]}}, "draws"),
        (
            {"vary": {"lambda_z": [0.02, -1], "c": [1, 2]}},
            "with lambda_z = -1, c = 1: .*greater than or equal",
        ),
        ({"vary": {"sample_start": [1961]}}, "sample_start = 1961"),
        ({"vary": {"lambda_z": []}}, "lambda_z needs a list of at least one value"),
        ({"vary": {"sample_start": "1961Q1"}}, "sample_start needs a list"),
        ({"vary": {}}, "vary needs at least one key"),
        ({"vary": {"c": [1, 2], "lambda_z": [0.02, "2e-2"]}}, "vary.lambda_z: 0.02 and 2e-2 give the same"),
        ({"vary": {"inputs.end": ["2019Q4"], "inputs": {"end": ["2018Q4"]}}}, "inputs.end is given twice"),
        ({"vary": {"inputs.end": ["2019Q4"], "inputs": [{}]}}, "inputs.end is a part of inputs"),
        ({"vary": {"draws": [*range(50)], "c": [*range(41)]}}, "2,050 cells, .* at most 2,000"),
        ({"vary": {"family": ["tvp_var"]}}, "family makes another model"),
        ({"extends": "nothing"}, "grids.trial.extends: there is no model nothing"),
        ({"extends": "bluebook_simple", "vary": {"gap": ["model"], "gap_model": ["lv"]}}, "no model lv"),
        ({"extends": "bluebook", "vary": {"members": [["lw"]]}}, "lw is not of the family"),
        *(({"name": name}, "has that name") for name in ("hlw", "all", "series", "bluebook_replay")),
        ({"name": "My grid"}, "a grid's name must be a lower-case"),
    ],
)
def test_a_bad_grid_is_refused(grid, message):
    with pytest.raises(InputError, match=message):
        cells(**{"vary": {"c": [1]}} | grid)


def test_a_grid_is_no_part_of_a_whole_runs_settings_but_its_sources_are_downloaded():
    grid = {"extends": "lw", "vary": {"inputs.price_index": ["PCEPILFE", "MYCPI"]}}
    config = with_defaults({"grids": {"prices": grid, "removed": None}})
    assert resolved(config) == resolved(load_config())
    assert set(config.sources_named()) - set(load_config().sources_named()) == {"MYCPI"}
