"""The Excel and CSV files."""
