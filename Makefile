# Each target sets up what it needs in .venv. Only Python 3.11 or later and make are assumed.
PYTHON ?= python3
# The folder that holds benchmarks/ and instances/; see docs/performance.md.
DATA ?= $(error Name the folder of instances: make $@ DATA=FOLDER)
BIN := .venv/bin

.PHONY: demo osrm test lint bench bench-quick pins

demo: .venv/.product
	$(BIN)/hubroute serve --demo $(ARGS)

# The source and the solver are compiled first, so that no test spends its time on that.
test: .venv/.dev
	$(BIN)/python -m compileall -q backend
	$(BIN)/python -c "from hubroute.solvers.anneal import ensure_compiled; ensure_compiled()"
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

# An OSRM server for the road tests. Its wheel asks for Python 3.12, but its programs need none.
osrm: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --upgrade --target build/osrm --no-deps \
		--python-version 3.12 --only-binary :all: osrm-bindings==26.10.0

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python scripts/lint_js.py

bench: .venv/.bench
	$(BIN)/python -m benchmarks.routing $(DATA) --jobs 2 --write $(ARGS)

bench-quick: .venv/.bench
	$(BIN)/python -m benchmarks.routing $(DATA) --jobs 2 --quick $(ARGS)

# Pin the newest versions that fit, for every platform and supported Python.
pins: .venv/.product
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --upgrade \
		--no-header --no-annotate --quiet --output-file constraints.txt

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.version_info >= (3, 11) or sys.exit('hubroute needs Python 3.11 or later. Name one: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	@touch $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[$*]'
	@touch $@ .venv/.product
