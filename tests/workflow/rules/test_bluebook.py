"""The rules of workflow/rules/bluebook.smk, each run alone."""

from .harness import (
    case,
    check_estimates,
    check_figures,
    check_inputs,
)


@case("bluebook_inputs", model="bluebook_simple")
def test_bluebook_inputs(whole, job):
    check_inputs(whole, job)


@case("bluebook_estimates", model="bluebook_simple")
def test_bluebook_estimates(whole, job):
    check_estimates(whole, job)


@case("frbus_inputs", model="frbus")
def test_frbus_inputs(whole, job):
    check_inputs(whole, job)


@case("frbus_estimates", model="frbus")
def test_frbus_estimates(whole, job):
    check_estimates(whole, job)


@case("greenbook_inputs", model="greenbook")
def test_greenbook_inputs(whole, job):
    check_inputs(whole, job)


@case("greenbook_estimates", model="greenbook")
def test_greenbook_estimates(whole, job):
    check_estimates(whole, job)


@case("bluebook_figures", model="bluebook_simple")
def test_bluebook_figures(whole, job):
    check_figures(whole, job, "rstar_medium_run")


@case("bluebook_pool", model="bluebook")
def test_bluebook_pool(whole, job):
    check_estimates(whole, job)


@case("bluebook_pool_figures", model="bluebook")
def test_bluebook_pool_figures(whole, job):
    check_figures(whole, job, "rstar_medium_run")
