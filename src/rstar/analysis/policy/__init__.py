"""Policy benchmarks for r*: the stance, outside measures, policy rules and past revisions."""

TABLES = ("conditions", "outside", "policy_rules", "first_estimates")
"""Each table is a file of a run. Its `attrs` list what was left out, as `notes` and `warnings`."""
