"""What the Snakemake rules and scripts share. Nothing here is needed in a notebook."""
