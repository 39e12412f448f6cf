# Read each source once, into parquet. A file that contains no series, such as FRB/US's equations or a Greenbook
# workbook, is read by the job that uses it.

from rstar.pipeline.rule_inputs.common import READINGS, optional_sources
from rstar.pipeline.rule_inputs.read import as_of_date, publishers_file

RELEASES = f"{RESULTS}/series/nyfed_lw_real_time.parquet"


rule read_series:
    """One series of FRED, BEA or CBO, checked for units, jumps, holes and age."""
    input:
        file=per_job(publishers_file),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["series"],
    priority: 2
    localrule: True
    params:
        as_of=per_job(as_of_date),
    script:
        "../scripts/read/source.py"


# A country's stringency index, an input sheet of a New York Fed workbook, FRB/US's database, and a real-time
# workbook of the Philadelphia Fed.
for kind in ("oxcgrt", "nyfed", "frbus", "real_time_data"):

    rule:
        """One table from this publisher's file."""
        name:
            f"read_{kind}"
        input:
            file=per_job(publishers_file),
            stale=rerun_if_stale(),
        output:
            table=f"{RESULTS}/series/{{reading}}.parquet",
        log:
            "logs/{vintage}/series/{reading}.log",
        wildcard_constraints:
            reading=READINGS[kind],
        priority: 2
        localrule: True
        script:
            "../scripts/read/source.py"


rule read_nyfed_releases:
    """The New York Fed's record of each LW estimate that it has released."""
    input:
        file=per_job(optional_sources, "nyfed_lw_real_time"),
        stale=rerun_if_stale(),
    output:
        table=RELEASES,
    log:
        "logs/{vintage}/series/nyfed_lw_real_time.log",
    localrule: True
    script:
        "../scripts/read/releases.py"
