site_name: rstar

nav:
  - Home: index.md
  - Guides:
      - Common tasks: guides/tasks.md
      - The quarterly refresh: guides/refresh.md
      - Your own economy: guides/your-economy.md
      - An estimate from one table: guides/one-table.md
      - Robustness checks: guides/robustness.md
      - Running on a cluster: guides/cluster.md
  - Methods:
      - Laubach-Williams and HLW: methods/lw.md
      - HLW with priors: methods/hlw-bayes.md
      - The time-varying VARs: methods/tvp-var.md
      - The Bluebook models: methods/bluebook.md
      - Inputs: methods/inputs.md
      - The policy stance: methods/policy.md
      - Scenarios: methods/scenarios.md
      - The review: methods/review.md
      - Validation: methods/validation.md
      - Performance: methods/performance.md
  - Reference:
      - Settings: reference/settings.md
      - Result files: reference/results.md
      - Python API: reference/python-api.md
      - Data sources: reference/data-sources.md
      - Glossary: reference/glossary.md
  - Architecture: architecture.md
