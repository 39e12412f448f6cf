"""Estimates from a user's own data, without a vintage: `one_table`, or many `economies` in one run."""
