# Read each source once, into parquet. A file that holds no series, such as FRB/US's equations or a Greenbook
# workbook, is read by the job that uses it.

from rstar.pipeline.needs.models import READINGS

RELEASES = f"{RESULTS}/series/nyfed_lw_real_time.parquet"


rule read_series:
    """One series of FRED, BEA or CBO, checked for units, jumps, holes and age."""
    input:
        file=needs.publishers_file(),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["series"],
    priority: 2
    localrule: True
    conda:
        inherited
    params:
        as_of=needs.vintage_date(),
    script:
        "../scripts/read/source.py"


rule read_oxcgrt:
    """One country's stringency index, in quarterly means."""
    input:
        file=needs.publishers_file(),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["oxcgrt"],
    priority: 2
    localrule: True
    conda:
        inherited
    script:
        "../scripts/read/source.py"


rule read_nyfed:
    """An input sheet of a New York Fed workbook."""
    input:
        file=needs.publishers_file(),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["nyfed"],
    priority: 2
    localrule: True
    conda:
        inherited
    script:
        "../scripts/read/source.py"


rule read_frbus:
    """FRB/US's database."""
    input:
        file=needs.publishers_file(),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["frbus"],
    priority: 2
    localrule: True
    conda:
        inherited
    script:
        "../scripts/read/source.py"


rule read_real_time_data:
    """One of the Philadelphia Fed's real-time workbooks."""
    input:
        file=needs.publishers_file(),
        stale=rerun_if_stale(),
    output:
        table=f"{RESULTS}/series/{{reading}}.parquet",
    log:
        "logs/{vintage}/series/{reading}.log",
    wildcard_constraints:
        reading=READINGS["real_time_data"],
    priority: 2
    localrule: True
    conda:
        inherited
    script:
        "../scripts/read/source.py"


rule read_nyfed_releases:
    """The New York Fed's record of each LW estimate that it has released."""
    input:
        file=needs.side_files("nyfed_lw_real_time"),
        stale=rerun_if_stale(),
    output:
        table=RELEASES,
    log:
        "logs/{vintage}/series/nyfed_lw_real_time.log",
    localrule: True
    conda:
        inherited
    script:
        "../scripts/read/releases.py"
