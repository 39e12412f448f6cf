"""Estimates from a user's own tables, without a vintage."""
