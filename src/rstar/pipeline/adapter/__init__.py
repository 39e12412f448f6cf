"""Every use of Snakemake's undocumented parts. Because of these, pyproject.toml caps its version."""
