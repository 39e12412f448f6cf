"""Where the workflow's own files are: inside an installed package, or at the top of a checkout."""

import re
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
ROOT = PACKAGE / "_workflow" if (PACKAGE / "_workflow").is_dir() else PACKAGE.parents[1]
SAMPLE = ROOT / "resources" / "sample"
PUBLISHED_CONFIG = ROOT / "config" / "config.yaml"
QUICK_CONFIG = ROOT / "config" / "quick.yaml"
SNAKEMAKE_SYNTAX = re.compile(r"[{}\n]|<[a-z][a-z0-9_]*>")
"""What a rule's path cannot contain. Snakemake reads {a} as a wildcard, and <a> as a path variable."""
