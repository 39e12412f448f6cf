# Fill a dated vintage: a rule for each publisher, then one that says whether the vintage is finished.
#
# The outputs are notes of one run's attempt, which are asked for only while the vintage is unfinished.

ATTEMPT = "logs/{vintage}/download/{run}"

for site in SITES:

    rule:
        name:
            f"download_{site}"
        input:
            lambda wildcards: RUN.download_reminder(),
        output:
            note=f"{ATTEMPT}/{site}.txt",
        log:
            file=f"{ATTEMPT}/{site}.log",
        wildcard_constraints:
            vintage=str(RUN.day or "(?!)"),
            run=RUN.started,
        localrule: True
        # It only waits for the network, so it holds no core.
        threads: 0
        run:
            RUN.download("fetch", dict(wildcards.items()), output.note, log.file)


checkpoint seal_vintage:
    input:
        [f"{ATTEMPT}/{site}.txt" for site in SITES],
    output:
        note=f"{ATTEMPT}.txt",
    log:
        file=f"{ATTEMPT}.log",
    wildcard_constraints:
        vintage=str(RUN.day or "(?!)"),
        run=RUN.started,
    localrule: True
    run:
        RUN.download("seal", dict(wildcards.items()), output.note, log.file)
