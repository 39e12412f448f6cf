"""Why do LW and HLW differ?"""

from rstar.analysis.differences import differences
from rstar.core.errors import InputError
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results

with recorded(snakemake, __file__) as job:
    if not (pair := results(job)):
        raise InputError("headline.models has no LW model and HLW model of one economy that can both run.")
    job.save(differences=differences(*pair.values()))
