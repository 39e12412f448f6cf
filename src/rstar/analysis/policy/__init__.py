"""What stands beside r*: the policy rate and inflation, outside measures, rules, and past revisions."""

TABLES = ("conditions", "outside", "policy_rules", "first_estimates")
"""Each is a file of a run. Its `attrs` have, as `notes` and `warnings`, what it had to leave out."""
