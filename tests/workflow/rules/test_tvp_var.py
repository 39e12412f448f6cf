"""The rules of workflow/rules/tvp_var.smk, each run alone."""

from pathlib import Path

from numpy.testing import assert_allclose

from rstar.models.tvp_var.chain_store import read_arrays
from rstar.models.tvp_var.imputation import prepare
from rstar.pipeline.fingerprints import digest

from .harness import (
    SEED,
    case,
    check_estimates,
    check_figures,
    check_inputs,
    check_path_draws,
    same,
    table,
)


@case("tvp_var_inputs", model="var")
def test_tvp_var_inputs(whole, job):
    check_inputs(whole, job)


@case("tvp_var_compile", variables="3")
def test_tvp_var_compile(whole, job):
    from rstar.models._jit.compilation import cache_folder

    assert Path("results/.compiled/tvp_var_3").is_file()
    assert any("tvp_var" in str(path) for path in cache_folder().rglob("*.nbi"))


@case("tvp_var_priors", model="var")
def test_tvp_var_priors(whole, job):
    problem, sample, _ = prepare(whole.inputs["var"], whole.settings["var"], SEED)
    same(table("var/sample"), sample)
    for name, array in read_arrays("results/now/var/problem.npz").items():
        assert_allclose(array, problem.to_arrays()[name])


@case("tvp_var_chain", model="var", chain="2")
def test_tvp_var_chain(whole, job):
    # The next case pools the whole run's chains, and compares them with the API's.
    first, second = (digest(whole.folder / f"results/now/var/chains/{number}") for number in (1, 2))
    assert first != digest(Path("results/now/var/chains/2")) == second


@case("tvp_var_pool", model="var")
def test_tvp_var_pool(whole, job):
    assert_allclose(table("var/stars")["median"], whole.results["var"].estimates["rstar"])
    same(table("var/traces"), whole.results["var"].traces)
    check_path_draws(whole, job)


@case("tvp_var_estimates", model="var")
def test_tvp_var_estimates(whole, job):
    check_estimates(whole, job)


@case("tvp_var_figures", model="var")
def test_tvp_var_figures(whole, job):
    check_figures(whole, job, "rstar")
