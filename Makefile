# PYTHON must be 3.11 or later.
PYTHON ?= python3
CORES ?= all
BIN := .venv/bin

.PHONY: run test setup refresh lint benchmark test-cluster test-crash generate pins

run: setup ## The offline sample, with fewer draws
	$(BIN)/rstar run --quick --cores $(CORES)

refresh: setup ## Today's data, with the published settings
	$(BIN)/rstar run --vintage today --cores $(CORES)

test: setup
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

setup: .venv/ready

.venv/ready: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "rstar needs Python 3.11 or later: set PYTHON=")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --requirement requirements.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation --editable .
	touch $@

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile workflow
	$(BIN)/snakemake --lint

benchmark: setup
	for benchmark in lw tvp_var bluebook frbus scaling workflow; do $(BIN)/python benchmarks/$$benchmark.py || exit; done

test-cluster: setup ## The quick workflow on a one-node SLURM of its own
	$(BIN)/pytest tests/system/cluster.py

test-crash: setup ## Ten runs killed at random moments
	$(BIN)/pytest tests/system/crash.py

generate: setup ## After a change to the settings or the dependencies
	$(BIN)/python tools/generate.py

pins: ## Needs uv
	uv pip compile pyproject.toml --extra dev --universal --fork-strategy fewest --python-version 3.11 --no-header --no-annotate --output-file requirements.txt
