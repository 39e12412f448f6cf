"""All that the workflow takes from Snakemake beyond its manual. pyproject.toml caps its version for this."""
