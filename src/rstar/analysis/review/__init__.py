"""The review before release. `table.py` runs the checks in `checks/`, and tabulates their findings."""
