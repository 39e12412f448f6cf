# rstar run --slurm, or snakemake --profile workflow/profiles/slurm. docs/cluster.md explains the choices.
__use_yte__: true
__definitions__:
  - from rstar.pipeline.cluster import status_command

executor: slurm
jobs: 32
local-cores: 2
latency-wait: 30
slurm-status-command: ?status_command()
slurm-init-seconds-before-status-checks: 2
