"""The replay beside the printed figures, or why there is none."""

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import read_table
from rstar.data.sources.readers.bluebook_estimates import read_printed
from rstar.models.replay.comparison import COLUMNS, compare
from rstar.pipeline.jobs import recorded
from rstar.settings.replay import EDGES, MEASURES

with recorded(snakemake, __file__) as job:
    if not (file := snakemake.params.printed):
        raise InputError("The vintage has no published_exhibits.csv to compare the replay with.")
    printed, table = read_printed(job.vintage.path(file), [*MEASURES, *EDGES]), pd.DataFrame(columns=COLUMNS)
    for replay in snakemake.input.replay:
        table = compare(read_table(replay), printed, job.config.bluebook_replay)
    table.attrs |= {"file": file, "obstacle": snakemake.params.obstacle}
    job.save(comparison=table)
