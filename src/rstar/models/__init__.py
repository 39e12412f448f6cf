"""The estimators. Each takes DataFrames and frozen settings, and returns results."""
