# Fill a dated vintage: a rule for each publisher, then one that says whether the vintage is finished.
#
# The outputs are notes of one run's attempt, which are asked for only while the vintage is unfinished. The
# run's stamp has them made even where all the results that the vintage allows so far are current.

from rstar.pipeline.rule_inputs.download import download_notes

ATTEMPT = "logs/{vintage}/download/{run}"


wildcard_constraints:
    run=RUN.stamp.name if RUN.day else "(?!)",


rule download_fred:
    """FRED's series, as they were known on the vintage's day."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/fred.txt",
    log:
        f"{ATTEMPT}/fred.log",
    localrule: True
    # It only waits for the network, so it takes no core.
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="fred",
    script:
        "../scripts/download/fetch.py"


rule download_bea:
    """BEA's import prices, and the register of its series."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/bea.txt",
    log:
        f"{ATTEMPT}/bea.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="bea",
    script:
        "../scripts/download/fetch.py"


rule download_oxcgrt:
    """Oxford's index of the stringency of COVID-19 measures."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/oxcgrt.txt",
    log:
        f"{ATTEMPT}/oxcgrt.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="oxcgrt",
    script:
        "../scripts/download/fetch.py"


rule download_nyfed:
    """The New York Fed's workbooks."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/nyfed.txt",
    log:
        f"{ATTEMPT}/nyfed.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="nyfed",
    script:
        "../scripts/download/fetch.py"


rule download_frbus:
    """The Board's FRB/US model and its database."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/frbus.txt",
    log:
        f"{ATTEMPT}/frbus.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="frbus",
    script:
        "../scripts/download/fetch.py"


rule download_cbo:
    """CBO's budget surplus without the automatic stabilisers."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/cbo.txt",
    log:
        f"{ATTEMPT}/cbo.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="cbo",
    script:
        "../scripts/download/fetch.py"


rule download_philadelphia_fed:
    """The Board staff's Greenbook forecasts."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/philadelphia_fed.txt",
    log:
        f"{ATTEMPT}/philadelphia_fed.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="philadelphia_fed",
    script:
        "../scripts/download/fetch.py"


rule download_philadelphia_real_time:
    """GDP and prices as they were known in each quarter."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/philadelphia_real_time.txt",
    log:
        f"{ATTEMPT}/philadelphia_real_time.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="philadelphia_real_time",
    script:
        "../scripts/download/fetch.py"


rule download_kansas_city_fed:
    """The Kansas City Fed's published r* and u*."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/kansas_city_fed.txt",
    log:
        f"{ATTEMPT}/kansas_city_fed.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="kansas_city_fed",
    script:
        "../scripts/download/fetch.py"


rule download_richmond_fed:
    """The Richmond Fed's published r*."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/richmond_fed.txt",
    log:
        f"{ATTEMPT}/richmond_fed.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="richmond_fed",
    script:
        "../scripts/download/fetch.py"


rule download_board:
    """D'Amico, Kim and Wei's expected real rates."""
    input:
        RUN.stamp.file,
    output:
        note=f"{ATTEMPT}/board.txt",
    log:
        f"{ATTEMPT}/board.log",
    localrule: True
    threads: 0
    resources:
        **resources_for(60),
    params:
        site="board",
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
