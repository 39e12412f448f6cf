"""The rules of workflow/rules/hlw_bayes.smk, each run alone."""

from .harness import (
    case,
    check_estimates,
    check_figures,
    check_inputs,
    check_path_draws,
)


@case("hlw_bayes_inputs", model="bayes")
def test_hlw_bayes_inputs(whole, job):
    check_inputs(whole, job)


@case("hlw_bayes_estimates", model="bayes")
def test_hlw_bayes_estimates(whole, job):
    check_estimates(whole, job)
    check_path_draws(whole, job)


@case("hlw_bayes_figures", model="bayes")
def test_hlw_bayes_figures(whole, job):
    check_figures(whole, job, "rstar_two_sided")
