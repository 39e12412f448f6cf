# The linters of `make lint`, from the environment that `make setup-dev` installs. See CONTRIBUTING.md.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types_or: [python, pyi, jupyter]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types_or: [python, pyi, jupyter, markdown]
      - id: import-linter
        name: import-linter
        entry: .venv/bin/lint-imports --no-cache
        language: system
        files: ^(src/|pyproject\.toml)
        pass_filenames: false
      - id: mypy
        name: mypy on the package
        entry: .venv/bin/mypy
        language: system
        files: ^(src/.*\.pyi?|pyproject\.toml)$
        pass_filenames: false
      - id: mypy-scripts
        name: mypy on the workflow's scripts
        entry: .venv/bin/mypy --explicit-package-bases --disable-error-code name-defined workflow/scripts
        language: system
        files: ^workflow/scripts/
        pass_filenames: false
      - id: snakefmt
        name: snakefmt
        entry: .venv/bin/snakefmt
        language: system
        files: ^Snakefile$|\.smk$
      - id: snakemake-lint
        name: Snakemake's linter
        entry: .venv/bin/python tools/lint_workflow.py
        language: system
        files: ^Snakefile$|\.smk$
        pass_filenames: false
