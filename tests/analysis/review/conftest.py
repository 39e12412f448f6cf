import shutil
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import pandas as pd
import pytest
import yaml

from rstar.analysis import comparisons
from rstar.analysis.brief import Brief
from rstar.analysis.policy.conditions import conditions
from rstar.analysis.policy.outside import outside_measures
from rstar.analysis.policy.rules import prescriptions
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review
from rstar.core.storage import write_json, write_table
from rstar.data.inputs import lw as lw_inputs
from rstar.data.inputs import tvp_var as var_inputs
from rstar.data.sources.vintage import Vintage
from rstar.models import lw, tvp_var
from rstar.settings.config import Config, load_config, parse_config, resolved

# Chains this short cannot pass the tests of convergence, which are not what is tried here.
SHORT = {
    "sampler": {"chains": 2, "burn_in": 60, "draws": 200},
    "imputation": {"burn_in": 30, "draws": 30},
    "checks": {"max_rhat": 99, "max_mcse": 99, "max_trace_q": None, "min_unemployment_w": None},
}
FAST = {"lw": {"draws": 0}, "hlw": {"draws": 0}, "kansas_city": SHORT | {"lags": 2}, "lubik_matthes": SHORT}


@dataclass
class Folder:
    """A copy of a vintage, to make slips in."""

    path: Path

    def rows(self, name, keep):
        file = self.path / Vintage.open(self.path).file(name)
        header, *rows = file.read_text().splitlines()
        file.write_text("\n".join([header, *filter(None, (keep(*row.split(",")) for row in rows))]) + "\n")
        return self

    def change(self, name, month, to):
        """`to` is a value, or a function of the old one. None takes the row out."""

        def edit(day, old):
            if not day.startswith(month):
                return f"{day},{old}"
            return to and f"{day},{to(float(old)) if callable(to) else to}"

        return self.rows(name, edit)

    def cut(self, name, start="0", end="9"):
        return self.rows(name, lambda day, value: f"{day},{value}" if start <= day[:7] <= end else None)

    def swap(self, name, other):
        """Another file's rows under this one's heading."""
        file = self.path / Vintage.open(self.path).file(name)
        rows = other.read_text().splitlines()[1:]
        file.write_text("\n".join([file.read_text().splitlines()[0], *rows]))
        return self

    def without(self, name):
        Vintage.open(self.path).path(name).unlink()
        return self

    def named(self, name):
        return Folder(self.path.rename(self.path.with_name(name)))

    def a_quarter_ago(self):
        for name in ("GDPC1", "PCEPILFE", "FEDFUNDS", "UNRATE"):
            self.cut(name, end="2025-12")
        return self.named("2026-03")


@dataclass
class Run:
    vintage: Vintage
    config: Config
    models: dict[str, ModelResults]
    table: str | None = None

    def evidence(self, after=None, **given):
        earlier = {"previous": after.models, "previous_name": after.vintage.name} if after else {}
        fields = {"models": self.models, "vintage": self.vintage, "config": self.config}
        return ReviewInputs(**fields | earlier | given)

    def review(self, after=None, **given):
        return review(self.evidence(after, **given))

    def on(self, folder=None, table=None, **sections):
        """The same estimates, after a change of files or settings that the models do not use.

        `table` is the only table on policy to make, which saves time.
        """
        vintage = Vintage.open(folder.path) if folder else self.vintage
        config = parse_config(resolved(self.config) | sections)
        return replace(self, vintage=vintage, config=config, table=table)

    @cached_property
    def policy(self):
        """The tables on policy, as the workflow makes them."""
        policy, target = self.config.policy, self.config.headline.inflation_target
        members = Brief.unpublished(self.models, self.config.headline).members
        rstars = {each.model.name: each.path["value"] for each in members}
        makers = {
            "conditions": lambda: conditions(self.vintage),
            "outside": lambda: outside_measures(self.vintage, policy.outside, target),
            "policy_rules": lambda: prescriptions(self.vintage, policy.rules, rstars, {}, target),
        }
        return {name: make() for name, make in makers.items() if self.table in (None, name)}

    @cached_property
    def as_edition(self):
        """What a later review reads of this run's edition, besides its models."""
        return {
            "previous_parts": self.policy | {"findings": self.review(parts=self.policy)},
            "previous_config": resolved(self.config),
            "previous_headline": self.config.headline.models,
        }

    def with_policy(self, after=None, **given):
        """The inputs of a review that covers the stance, the rules and the outside measures too."""
        return self.evidence(after, **{"parts": self.policy} | (after.as_edition if after else {}) | given)

    def compared(self):
        rules = {name: self.config.comparisons[name] for name in self.models}
        matches = [
            comparisons.compare(self.models[name], rule, self.vintage)
            for name, rule in rules.items()
            if self.vintage.has(rule.source)
        ]
        return {"comparisons": comparisons.summarise(matches)}

    def rstar(self, name):
        return self.models[name].estimates.filter(["rstar", "rstar_one_sided"]).iloc[-1, 0]


@pytest.fixture(scope="session")
def copy_of(tmp_path_factory):
    def copy(source):
        folder = tmp_path_factory.mktemp("vintage") / "2026-06"
        for file in filter(Path.is_file, source.rglob("*")):
            (target := folder / file.relative_to(source)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
        return Folder(folder)

    return copy


@pytest.fixture(scope="session")
def plain(copy_of, sample):
    """Makes the sample an ordinary vintage of June 2026, whose headline prices pass for core prices."""

    def make():
        folder = copy_of(sample)
        described = yaml.safe_load((folder.path / "vintage.yaml").read_text())
        del described["sample"], described["stand_ins"]["PCEPILFE"]
        (folder.path / "vintage.yaml").write_text(yaml.safe_dump(described))
        prices = pd.read_csv(folder.path / "fred/PCEPI.csv").set_axis(["DATE", "PCEPILFE"], axis="columns")
        prices.to_csv(folder.path / "fred/PCEPILFE.csv", index=False)
        return (
            folder.cut("PCEPILFE", end="2026-03").cut("FEDFUNDS", end="2026-05").cut("UNRATE", end="2026-05")
        )

    return make


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """Estimate the named models as the headline, with `changes` to each one's settings."""

    def estimate(folder, names=("lw", "hlw"), changes=None, **sections):
        results = tmp_path_factory.mktemp("results")
        models = {name: FAST[name] | (changes or {}) for name in names}
        settings = {"models": models, "headline": {"models": list(names)}, **sections}
        (results / "config.yaml").write_text(yaml.safe_dump(settings))
        done = Run(Vintage.open(folder.path), load_config([results / "config.yaml"]), {})
        for name in names:
            model = done.models[name] = ModelResults(name, done.config.models[name], results / name)
            builder, package = (lw_inputs, lw) if model.family == "lw" else (var_inputs, tvp_var)
            inputs = builder.build(done.vintage, model.settings)
            result = package.estimate(inputs, model.settings)
            write_table(inputs, model.folder / "inputs.parquet")
            write_table(result.estimates, model.folder / "estimates.parquet")
            if package is lw:
                write_table(result.stages[3].to_frame(), model.folder / "stage3.parquet")
            result.diagnostics.save(model.folder / "diagnostics.json")
            write_json({}, model.folder / "figures/captions.json")
        return done

    return estimate
