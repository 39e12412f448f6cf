"""The rules' inputs and params that depend on the config or the vintage.

A method that is marked `per_job` gives a function of a job's wildcards, which is what Snakemake takes.
"""

from rstar.pipeline.needs.economies import EconomyNeeds
from rstar.pipeline.needs.models import ModelNeeds
from rstar.pipeline.needs.policy import PolicyNeeds
from rstar.pipeline.needs.real_time import RealTimeNeeds
from rstar.pipeline.needs.replay import ReplayNeeds
from rstar.pipeline.needs.scenarios import ScenarioNeeds


class Needs(ModelNeeds, RealTimeNeeds, PolicyNeeds, ScenarioNeeds, ReplayNeeds, EconomyNeeds):
    """The rule files know it as `needs`."""
