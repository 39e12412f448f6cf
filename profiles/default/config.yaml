# Snakemake applies this to every run, because it finds it beside the Snakefile. Results are right without it.
rerun-incomplete: true # a run that was killed just continues
keep-going: true # one model's failure does not stop the others
scheduler: greedy # the default starts a solver for every round of jobs
rerun-triggers: [mtime] # the records see to data, settings and code
# Only a cluster heeds memory and minutes. docs/guides/cluster.md has the measured peaks.
default-resources: [main_process_slot=1, mem_mb=800*attempt, runtime=3*attempt]
set-resources:
  - tvp_var_priors:mem_mb=1000*attempt
  - tvp_var_pool:mem_mb=1100*attempt
  - hlw_bayes_estimates:mem_mb=1100*attempt
  - economies_estimates:mem_mb=1100*attempt
  - grid_cell:mem_mb=1300*attempt
  - track_record_cell:mem_mb=1100*attempt
  - frbus_estimates:mem_mb=1300*attempt
  - publish_real_time_batch:mem_mb=1000*attempt
  - publish_report:mem_mb=1100*attempt
