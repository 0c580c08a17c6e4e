PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
export OPENBLAS_NUM_THREADS := 1
NPM := npm --prefix clients/vscode
MVN := mvn -B -ntp -f clients/okapi-filter
LOWEST := $(CURDIR)/build/lowest
LOWEST_TESTS := aligners/default/test_kernels.py batch/test_cluster.py checks documents encoder/test_fetching.py \
	encoder/test_layers.py exports languages meaning/test_findings.py \
	project/test_api.py review server/test_examples.py server/test_life.py storage

.PHONY: demo test test-lowest test-training test-hosts lint vsix libraries okapi

# The example has three faults on purpose, so the check ends with status 1.
demo: .venv/installed
	.venv/bin/enface check examples/lighthouse.en.md examples/lighthouse.fr.md; test $$? -eq 1

test: .venv/installed-dev
	.venv/bin/pytest -n 2

# The tests that lean on libraries, with the lowest version of each that pyproject.toml allows.
test-lowest: .venv/installed-dev
	.venv/bin/uv venv --quiet --clear --python .venv/bin/python $(LOWEST)
	.venv/bin/uv pip install --python $(LOWEST) --resolution lowest-direct --only-binary :all: --editable '.[pdf,cluster]'
	.venv/bin/uv pip install --python $(LOWEST) --quiet hypothesis openpyxl playwright psutil pytest pytest-xdist
	ENFACE_CACHE=$(LOWEST)/cache nice $(LOWEST)/bin/pytest -n 2 $(addprefix tests/,$(LOWEST_TESTS))

test-training: .venv/installed-train
	nice .venv/bin/pytest -m training

test-hosts: .venv/installed-dev clients/vscode/node_modules/.package-lock.json
	.venv/bin/pytest -m hosts
	$(NPM) test
	$(MVN) verify

lint: .venv/installed-train clients/vscode/node_modules/.package-lock.json
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	.venv/bin/lint-imports
	$(NPM) run lint

# For this machine, or with TARGET=win32-x64 and the like for another.
vsix: .venv/installed-dev clients/vscode/node_modules/.package-lock.json
	$(NPM) run package -- $(TARGET)

# Lets the extension install libraries up to the versions in .venv, which the tests run with.
libraries: .venv/installed-dev
	mkdir -p build
	.venv/bin/uv pip freeze --quiet --python .venv/bin/python --exclude-editable > build/tested.txt
	.venv/bin/uv pip compile --python .venv/bin/python --no-header --no-annotate --extra pdf \
		--constraints build/tested.txt pyproject.toml > build/libraries.txt
	sed 's/==/<=/' build/libraries.txt > clients/vscode/libraries.txt

okapi:
	$(MVN) package

.venv/installed: pyproject.toml
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Enface needs Python 3.11: make PYTHON=...")'
	test -x .venv/bin/pip || $(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: .venv/installed
	.venv/bin/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

# PyTorch is several gigabytes, which uv unpacks in a fraction of pip's time.
.venv/installed-train: .venv/installed-dev
	.venv/bin/uv pip install --quiet --python .venv/bin/python --editable '.[train]'
	touch $@

clients/vscode/node_modules/.package-lock.json: clients/vscode/package-lock.json
	$(NPM) ci --no-audit --no-fund
