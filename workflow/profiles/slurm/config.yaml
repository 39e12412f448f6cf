# rstar run --slurm, or snakemake --profile workflow/profiles/slurm. docs/cluster.md explains the choices.
executor: slurm
jobs: 32
local-cores: 2
latency-wait: 30
# sacct, the default, hangs for ever where accounting is off.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 2
