"""From a vintage's series to each model's input table."""
