"""The rules' inputs and params that depend on the config or the vintage.

A method that is marked `per_job` gives a function of a job's wildcards, which is what Snakemake takes.
"""

from rstar.runner.needs.economies import EconomyNeeds
from rstar.runner.needs.models import ModelNeeds
from rstar.runner.needs.policy import PolicyNeeds
from rstar.runner.needs.real_time import RealTimeNeeds
from rstar.runner.needs.replay import ReplayNeeds
from rstar.runner.needs.scenarios import ScenarioNeeds


class Needs(ModelNeeds, RealTimeNeeds, PolicyNeeds, ScenarioNeeds, ReplayNeeds, EconomyNeeds):
    """The rule files know it as `needs`."""
