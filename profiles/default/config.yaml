# Snakemake applies this to every run, because it finds it beside the Snakefile. Results are right without it.
rerun-incomplete: true # a run that was killed just continues
keep-going: true # one model's failure does not stop the others
scheduler: greedy # the default starts a solver for every round of jobs
rerun-triggers: [mtime] # the records see to data, settings and code
# Short jobs take turns in Snakemake's process, and one that waited for its turn would leave a core idle.
resources: [turn=1]
set-resource-scopes: [turn=local]
default-resources: [turn=1, mem_mb=1000*attempt, runtime=5*attempt]
