# rstar run --slurm, or snakemake --profile workflow/profiles/slurm. docs/guides/cluster.md explains the choices.
# Memory and time are in profiles/default/, whose keys would replace any here.
executor: slurm
jobs: 32
local-cores: 2
latency-wait: 30
slurm-init-seconds-before-status-checks: 2
slurm-status-command: squeue # sacct, the default, fails where accounting is off
slurm-no-requeue: true # SLURM would repeat the same request, any number of times
# A group's short jobs take turns in one process, so it asks for one CPU for them all.
resources: [main_process_slot=1]
set-resource-scopes: [main_process_slot=local]

# Connected jobs of a group are one submission, so they queue once.
groups:
  covid_indicator: lw
  lw_inputs: lw
  lw_stage1: lw
  lw_lambda_g: lw
  lw_stage2: lw
  lw_lambda_z: lw
  lw_stage3: lw
  lw_standard_errors: lw
  lw_estimates: lw
  hlw_bayes_inputs: lw
  hlw_bayes_estimates: lw

  bluebook_inputs: bluebook
  bluebook_estimates: bluebook
  frbus_inputs: bluebook
  frbus_estimates: bluebook
  greenbook_inputs: bluebook
  greenbook_estimates: bluebook
  bluebook_pool: bluebook
  scenario_background: bluebook
  bluebook_replay_inputs: bluebook
  bluebook_replay_estimates: bluebook
  bluebook_replay_comparison: bluebook

  tvp_var_inputs: tvp_var_start
  tvp_var_priors: tvp_var_start
  tvp_var_pool: tvp_var_end
  tvp_var_estimates: tvp_var_end

  # Apart from their models, since the review comes between the two.
  lw_figures: figures
  hlw_bayes_figures: figures
  tvp_var_figures: figures
  bluebook_figures: figures
  bluebook_pool_figures: figures

  publish_comparisons: review
  publish_differences: review
  publish_changes: review
  publish_real_time: review
  policy_conditions: review
  policy_outside: review
  policy_rules: review
  policy_first_estimates: review
  review: review

  publish_comparison_figures: publish
  publish_change_figures: publish
  publish_real_time_figures: publish
  policy_figures: publish
  scenario_paths: publish
  scenario_sensitivities: publish
  scenario_figures: publish
  bluebook_replay_figures: publish
  bluebook_replay_exhibit: publish
  bluebook_pool_exhibit: publish
  publish_overview: publish
  publish_provenance: publish
  publish_tables: publish
  publish_brief: publish
  publish_report: publish
group-components:
  figures: 8
