"""The rules' inputs and params that depend on the config or the vintage, in a module for each rule file.

Each function takes the run and a job's wildcards, and changes neither. A rule passes it to `per_job`, which
workflow/rules/common.smk defines.
"""
