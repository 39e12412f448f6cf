"""A throwaway family, added to a copy of the checkout as docs/architecture.md says."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

from rstar.core.paths import ROOT
from rstar.core.storage import read_table
from rstar.settings.families.declaration import LONG_RUN, Family
from rstar.settings.lw import Lw
from tests.helpers.runs import RSTAR, SHORT_LW, make, only, rules_run

NEW_FILES = {
    "src/rstar/settings/average.py": """
from typing import Literal
from rstar.settings.base import ModelSettings

class AverageSettings(ModelSettings):
    family: Literal["average"] = "average"
    months: int = 120

    def needs(self):
        return ("FEDFUNDS",)
""",
    "src/rstar/settings/families/average.py": """
from rstar.settings.families.declaration import LONG_RUN
from rstar.settings.families.declaration import Family
from rstar.settings.average import AverageSettings

AVERAGE = Family(
    settings=AverageSettings,
    section="A moving average",
    concepts={"rstar_average": LONG_RUN},
    band=lambda settings: "no band",
    economy=lambda settings: "US",
)
""",
    "workflow/rules/average.smk": '''
from rstar.pipeline.rule_inputs.common import findings_file, model_sources

rule average_estimates:
    """The moving average of the federal funds rate, less two percent."""
    input:
        series=per_job(model_sources),
        stale=rerun_if_stale(),
    output:
        inputs=f"{MODEL}/inputs.parquet",
        estimates=f"{MODEL}/estimates.parquet",
        diagnostics=f"{MODEL}/diagnostics.json",
    log:
        f"{LOGS}/estimates.log",
    wildcard_constraints:
        model=models_of("average"),
    script:
        "../scripts/average/estimates.py"

rule average_figures:
    """One model's figures."""
    input:
        estimates=f"{MODEL}/estimates.parquet",
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{MODEL}/figures", "A moving average"),
    log:
        f"{LOGS}/figures.log",
    wildcard_constraints:
        model=models_of("average"),
    script:
        "../scripts/average/figures.py"
''',
    "workflow/scripts/average/estimates.py": """
from rstar.core.diagnostics import Diagnostics
from rstar.pipeline.jobs import recorded
from rstar.data.sources.loading import load_source

with recorded(snakemake, __file__) as job:
    inputs = load_source(job.vintage, "FEDFUNDS")
    rstar = inputs["FEDFUNDS"].rolling(job.settings.months).mean().dropna() - 2
    job.save(inputs=inputs, estimates=rstar.to_frame("rstar_average"))
    Diagnostics().save(snakemake.output.diagnostics)
""",
    "workflow/scripts/average/figures.py": """
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    save_figures(job, [])
""",
}
EDITS = [
    ("src/rstar/settings/config.py", "\nAnySettings = (", "\nAnySettings = (AverageSettings |"),
    (
        "src/rstar/settings/config.py",
        "\nfrom rstar.settings.base",
        "\nfrom rstar.settings.average import *{}",
    ),
    ("src/rstar/settings/families/__init__.py", "import bluebook", "import average, bluebook"),
    ("src/rstar/settings/families/__init__.py", "(lw.LW", "(average.AVERAGE, lw.LW"),
    ("Snakefile", '\ninclude: "workflow/rules/publish.smk"', '\ninclude: "workflow/rules/average.smk"{}'),
]


@pytest.mark.thorough
def test_a_new_family_reaches_the_report_and_leaves_stored_results_current(here):
    make(only(lw=SHORT_LW), "lw")
    for name in ("src", "workflow", "config", "profiles", "resources/sample"):
        shutil.copytree(ROOT / name, here / "checkout" / name)
    shutil.copy(ROOT / "Snakefile", "checkout")
    Path("checkout/workflow/scripts/average").mkdir()
    for name, text in NEW_FILES.items():
        Path("checkout", name).write_text(text)

    def edit(name, old, new):
        text = Path("checkout", name).read_text()
        assert old in text
        Path("checkout", name).write_text(text.replace(old, new.format(old)))

    def run():
        Path("my.yaml").write_text(yaml.safe_dump(only(lw=SHORT_LW, mean={"family": "average"})))
        command = [*RSTAR, "run", "--configfile", "my.yaml", "--verbose", "--cores", "1"]
        env = os.environ | {"PYTHONPATH": str(here / "checkout/src")}
        return subprocess.run(command, capture_output=True, text=True, env=env)

    for change in EDITS:
        edit(*change)
    done = run()
    assert done.returncode == 0, done.stderr
    assert not [rule for rule in rules_run(done.stderr) if rule.startswith(("lw_", "read_", "covid"))]
    rates = read_table("results/sample/series/FEDFUNDS.parquet")["FEDFUNDS"]
    assert f"long run   {rates.tail(120).mean() - 2:.2f}" in done.stdout
    assert "A moving average" in Path("results/sample/report.html").read_text(encoding="utf-8")

    edit("src/rstar/settings/families/average.py", '"rstar_average"', '"rstar_averge"')
    done = run()
    assert done.returncode == 1 and "has rstar_averge among its concepts" in done.stderr


def test_a_family_must_say_what_its_band_and_its_economy_are():
    with pytest.raises(TypeError, match="'band' and 'economy'"):
        Family(settings=Lw, section="Another", concepts={"rstar": LONG_RUN})
