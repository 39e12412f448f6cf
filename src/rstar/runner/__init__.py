"""What the rule files ask of one run of Snakemake: `recheck`, `needs`, its messages and its cluster."""
