"""The review's checks, one module for each subject.

To add a check, write a function that yields findings, and call it from `_run_checks` in `review/table.py`.
A new finding code, with its severity, goes into `CODES` in `core/findings.py`.
A check that compares with a baseline and can hold a run gives its `HeldData`, which `earlier_holds.py` tests
again in later runs.
"""
