"""The solver on small models with known solutions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import lambertw

from rstar.core.errors import InputError
from rstar.models.frbus.expressions import Variable, evaluate, isolate
from rstar.models.frbus.grammar import parse_equation
from rstar.models.frbus.scenarios import project
from rstar.models.frbus.solver import Scenarios, Solver


def simulate(model, quarters=1, residuals=0.0, **values):
    """Paths by name, from constant starting values, which may be arrays over scenarios."""
    count = max(np.size(value) for value in values.values())
    table = np.ones((len(model.rows), model.lags + quarters, count))
    for name, value in values.items():
        table[model.rows[name]] = value
    Solver(model).simulate(Scenarios(table, np.zeros((len(model.equations), quarters, count)) + residuals))
    return {name: table[row, model.lags :] for name, row in model.rows.items()}


def test_a_multiplier_model_follows_its_closed_form(parse):
    equations = {"y": "y = c + g", "c": "c - c_aerr = 0.5*y + 0.25*y(-1)", "k": "log(k) - log(k(-1)) = y/100"}
    model = parse(equations, {"g": 2})
    paths = simulate(model, 10, y=0, g=[1, 2])
    expected = 4 * (1 - 0.5 ** np.arange(1, 11))[:, None] * [1, 2]
    assert_allclose(paths["y"], expected, rtol=1e-12)
    assert_allclose(paths["k"], np.exp(expected.cumsum(axis=0) / 100), rtol=1e-12)
    assert len(Solver(model).feedback) == 1


def test_an_equation_that_cannot_be_rearranged(parse):
    levels = np.array([0.01, 1, 50])
    paths = simulate(parse({"w": "w*exp(w) = z"}, {"z": 2}), z=levels)
    assert_allclose(paths["w"][0], lambertw(levels).real, atol=1e-10, rtol=0)


def test_damping_keeps_a_step_inside_the_logarithm(parse):
    # From x = 50 a full Newton step lands at about −290.
    model = parse({"x": "log(x) + log(x) = z"}, {"z": 2})
    assert simulate(model, x=50, z=-6)["x"].item() == pytest.approx(np.exp(-3), abs=1e-9)


def test_a_floor_binds_only_where_it_should(parse):
    model = parse({"i": "i = max(2*x, 0)", "x": "x = d - i"}, {"d": 2})
    assert_allclose(simulate(model, d=[3, -3])["x"][0], [1, -3])


@pytest.mark.parametrize(
    ("equation", "bad"), [("x*x = z", -1), ("z*x = z*z*x(-1) + 1", 0), ("x = log(z)", -1)]
)
def test_a_scenario_with_no_solution_is_nan_and_leaves_the_others_alone(parse, equation, bad):
    model = parse({"x": equation}, {"z": 2})
    together, alone = simulate(model, 3, z=[bad, 4])["x"], simulate(model, 3, z=[4])["x"]
    assert np.isnan(together[:, 0]).all()
    assert np.isfinite(alone).all()
    assert_array_equal(together[:, 1], alone[:, 0])


@given(st.integers(0, 10_000))
def test_random_linear_systems_match_linear_algebra(parse, seed):
    rng = np.random.default_rng(seed)
    links, errors = rng.uniform(-0.18, 0.18, (5, 5)) * (rng.random((5, 5)) < 0.4), rng.normal(size=5)
    sums = ["".join(f" + {weight}*v{j}" for j, weight in enumerate(row) if weight) for row in links]
    model = parse({f"v{i}": f"v{i} = 1{terms}" for i, terms in enumerate(sums)})
    paths = simulate(model, residuals=errors[:, None, None], v0=0)
    assert_allclose(np.ravel(list(paths.values())), np.linalg.solve(np.eye(5) - links, 1 + errors), atol=1e-9)


@pytest.mark.parametrize("left", ["2 - x", "3 / x", "x / 3 - 1", "1 + 2*exp(-x)", "log((x - 1)/2) - log(5)"])
@given(x=st.floats(1.5, 5))
def test_rearranging_undoes_the_left_side(left, x):
    side = parse_equation(f"{left} = 0", {"x"}, {})[0]
    formula = isolate(Variable("x"), side, float(evaluate(side, {Variable("x"): x})))
    assert evaluate(formula, {}) == pytest.approx(x)


def test_projection_rules():
    growing, line = 1.01 ** np.arange(20.0)[:, None], np.arange(20.0)[:, None]
    assert_allclose(project("n", 1, growing[:17], 3), growing[17:])
    assert_allclose(project("n", 4, growing[:17], 3), growing[17:], rtol=1e-4)
    assert_allclose(project("n", 5, line[:17], 3), line[17:])
    assert [project("n", rule, line, 3)[-1, 0] for rule in (2, 3, 7, 8, 10)] == [19, 17, 0, 19, 19]
    with pytest.raises(InputError, match="projects n by rule 9"):
        project("n", 9, line, 3)
