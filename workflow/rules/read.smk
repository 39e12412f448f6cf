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


rule read_oxcgrt:
    """One country's stringency index, in quarterly means."""
    input:
        file=per_job(publishers_file),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["oxcgrt"],
    priority: 2
    localrule: True
    script:
        "../scripts/read/source.py"


rule read_nyfed:
    """An input sheet of a New York Fed workbook."""
    input:
        file=per_job(publishers_file),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["nyfed"],
    priority: 2
    localrule: True
    script:
        "../scripts/read/source.py"


rule read_frbus:
    """FRB/US's database."""
    input:
        file=per_job(publishers_file),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["frbus"],
    priority: 2
    localrule: True
    script:
        "../scripts/read/source.py"


rule read_real_time_data:
    """One of the Philadelphia Fed's real-time workbooks."""
    input:
        file=per_job(publishers_file),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["real_time_data"],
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
