# Snakemake applies this to every run, because it finds it beside the Snakefile.
rerun-incomplete: true # a run that was killed just continues
keep-going: true # one model's failure does not stop the others
scheduler: greedy # the default starts a solver for every round of jobs
rerun-triggers: [mtime] # the records see to data, settings and code
force-use-threads: true # short steps share this process, and so its imports
resources: [turn=1] # one at a time
