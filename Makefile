PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
SEED ?= 1
STUDENTS ?= 30
NOTEBOOKS ?= $(wildcard book/*.ipynb book/*/*.ipynb)

export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book test lint lab notebooks student slides quiz pdf bench lock clean

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going

# One BLAS thread each, or the two workers fight over the cores. Unsorted, the slow PDF test starts early.
test: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadscope --no-loadscope-reorder --nbval --nbval-current-env \
		--nbval-sanitize-with tests/book/sanitize.cfg tests relib book

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY)
	$(BIN)/jupyter lab book

notebooks: $(READY)
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
		--Exporter.preprocessors=nbconvert.preprocessors.CoalesceStreamsPreprocessor $(NOTEBOOKS)

student slides pdf: $(READY)
	$(BIN)/python -m tools.$@

quiz: $(READY)
	$(BIN)/python -m tools.quiz --seed $(SEED) --students $(STUDENTS)

bench: $(READY)
	$(BIN)/uv pip install --quiet --python $(BIN)/python --constraint requirements.lock --editable ".[bench]"
	$(BIN)/python -m benchmarks.systems
	$(BIN)/python -m benchmarks.scaling
	$(BIN)/python -m benchmarks.fault_trees
	$(BIN)/python -m benchmarks.allocation

lock: $(READY)
	$(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header \
		--no-annotate --extra book --extra test --extra dask --output-file requirements.lock $(UV_FLAGS)

clean:
	rm -rf _build

$(READY): requirements.lock pyproject.toml
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed')"
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	test -x $(BIN)/uv || $(BIN)/python -m pip install --quiet --constraint requirements.lock uv
	$(BIN)/uv pip sync --quiet --compile-bytecode --python $(BIN)/python requirements.lock
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --editable .
	touch $@
