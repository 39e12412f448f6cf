"""For download.smk."""

from rstar.data.sources.catalog import SITES
from rstar.data.sources.download.selection import sites_of, sources_for
from rstar.pipeline.rule_inputs.common import Wildcards
from rstar.pipeline.runner.run import Run


def download_notes(run: Run, wildcards: Wildcards, attempt: str) -> list[str]:
    """The note of each download rule that has a file to fetch. One rule serves all hosts of a `url`."""
    rules = dict.fromkeys(site if site in SITES else "urls" for site in sites_of(sources_for(run.config)))
    return [f"{attempt.format(**wildcards)}/{rule}.txt" for rule in rules]
