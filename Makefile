# Each target sets up what it needs in .venv. Only Python 3.11 or later and make are assumed.
ifeq ($(OS),Windows_NT)
PYTHON ?= python
SCRIPTS := Scripts
else
PYTHON ?= python3
SCRIPTS := bin
endif
# The folder that holds benchmarks/ and instances/; see docs/performance.md.
DATA ?= $(error Name the folder of instances: make $@ DATA=FOLDER)
BIN := .venv/$(SCRIPTS)
# For environments other than the project's own.
SCRATCH ?= build
UV := $(SCRATCH)/uv/$(SCRIPTS)/uv
LOWEST := $(SCRATCH)/lowest/$(SCRIPTS)/python
TOUCH := $(PYTHON) -c "import pathlib, sys; [pathlib.Path(name).touch() for name in sys.argv[1:]]"

.PHONY: demo compiled osrm test lint bench bench-quick pins platforms lowest

demo: .venv/.product
	$(BIN)/hubroute serve --demo $(ARGS)

# The source and the solver are compiled first, so that no test spends its time on that.
compiled: .venv/.dev
	$(BIN)/python -m compileall -q backend
	$(BIN)/python scripts/compile_kernels.py

test: compiled
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

# An OSRM server for the road tests. Its wheel asks for Python 3.12, but its programs need none.
osrm: | .venv/pyvenv.cfg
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

# Pin the newest versions that fit, for every platform and supported Python. With UPGRADE= it keeps
# the pins that still fit.
UPGRADE ?= --upgrade
pins: | $(SCRATCH)/uv/.ready
	$(UV) pip compile pyproject.toml --all-extras --universal --python-version 3.11 $(UPGRADE) \
		--no-header --no-annotate --quiet --output-file constraints.txt

# Check that the pins have wheels on each platform that the README names.
platforms: | $(SCRATCH)/uv/.ready
	$(PYTHON) scripts/check_platforms.py $(UV)

# Install the lowest versions that pyproject.toml allows, and use the product with them.
lowest: | $(SCRATCH)/uv/.ready
	$(UV) venv --quiet --clear --python $(PYTHON) $(SCRATCH)/lowest
	$(UV) pip install --quiet --python $(SCRATCH)/lowest --resolution lowest-direct --only-binary :all: \
		--requirements pyproject.toml
	$(UV) pip install --quiet --python $(SCRATCH)/lowest --no-deps .
	$(LOWEST) scripts/smoke_test.py

$(SCRATCH)/uv/.ready:
	$(PYTHON) -m venv $(SCRATCH)/uv
	$(SCRATCH)/uv/$(SCRIPTS)/python -m pip install --quiet uv
	@$(TOUCH) $@

.venv/pyvenv.cfg:
	@$(PYTHON) -c "import sys; sys.version_info >= (3, 11) or sys.exit('hubroute needs Python 3.11 or later. Name one: make PYTHON=python3.12')"
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	@$(TOUCH) $@

.venv/.dev .venv/.bench: .venv/.%: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[$*]"
	@$(TOUCH) $@ .venv/.product
