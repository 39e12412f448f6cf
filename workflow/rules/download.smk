# Fill a dated vintage: a rule for each publisher, then one that says whether the vintage is finished.
#
# The downloaded files are not outputs, so that no rerun or clean-up can touch them. Each rule's output is a
# note of this run's attempt, which is asked for only while the vintage is unfinished. The run's stamp is an
# input, so that the downloads are tried even if every result that the vintage allows so far is current.

from rstar.data.sources.catalog import SITES
from rstar.pipeline.rule_inputs.download import download_notes

ATTEMPT = "logs/{vintage}/download/{run}"


wildcard_constraints:
    run=RUN.stamp.name if RUN.day else "(?!)",


for site in SITES:

    rule:
        """One publisher's files. docs/reference/data-sources.md lists them."""
        name:
            f"download_{site}"
        input:
            RUN.stamp.file,
        output:
            note=f"{ATTEMPT}/{site}.txt",
        log:
            f"{ATTEMPT}/{site}.log",
        localrule: True
        # It only waits for the network, so it takes no core.
        threads: 0
        resources:
            **resources_for(60),
        params:
            site=site,
        script:
            "../scripts/download/fetch.py"


# No model can have a name this long, so the rule cannot clash with a model's target.
rule download_series_given_by_address:
    """The files of the series that have a `url` in the config."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/urls.txt",
    log:
        f"{ATTEMPT}/urls.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    script:
        "../scripts/download/fetch_urls.py"


checkpoint seal_vintage:
    """Finish the vintage. What can be estimated depends on what it contains."""
    input:
        per_job(download_notes, ATTEMPT),
    output:
        note=f"{ATTEMPT}.txt",
    log:
        f"{ATTEMPT}.log",
    localrule: True
    script:
        "../scripts/download/seal.py"
