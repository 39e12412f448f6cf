# rstar run --slurm, or snakemake --profile workflow/profiles/slurm. docs/cluster.md explains the choices.
executor: slurm
jobs: 32
local-cores: 2
latency-wait: 30
# sacct, the default, hangs for ever where accounting is off.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 2

# Steps of a few seconds share one submission for each model.
groups:
  lw_inputs: lw
  lw_stage1: lw
  lw_lambda_g: lw
  lw_stage2: lw
  lw_lambda_z: lw
  lw_stage3: lw
  lw_standard_errors: lw
  lw_estimates: lw
  lw_figures: lw
  tvp_var_inputs: tvp_var_start
  tvp_var_priors: tvp_var_start
  tvp_var_pool: tvp_var_end
  tvp_var_figures: tvp_var_end
  bluebook_inputs: bluebook
  bluebook_estimates: bluebook
  frbus_inputs: bluebook
  frbus_estimates: bluebook
  greenbook_inputs: bluebook
  greenbook_estimates: bluebook
  bluebook_pool: bluebook
  bluebook_figures: bluebook
  bluebook_pool_figures: bluebook
  publish_provenance: publish
  publish_tables: publish
  publish_overview: publish
  publish_comparisons: publish
  publish_changes: publish
  publish_real_time: publish
  publish_report: publish
