PYTHON ?= python3
export PATH := $(CURDIR)/.venv/bin:$(PATH)
export OPENBLAS_NUM_THREADS := 1
NPM := npm --prefix clients/vscode
MVN := mvn -B -ntp -f clients/okapi-filter

.PHONY: demo test test-hosts lint vsix okapi

# The example has two faults on purpose, so the check ends with status 1.
demo: .venv/installed
	.venv/bin/enface check examples/lighthouse.en.md examples/lighthouse.fr.md; test $$? -eq 1

test: .venv/installed-dev
	.venv/bin/pytest -n 2

test-hosts: .venv/installed-dev clients/vscode/node_modules/.package-lock.json
	.venv/bin/pytest -m hosts
	$(NPM) test
	$(MVN) verify

lint: .venv/installed-dev clients/vscode/node_modules/.package-lock.json
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	.venv/bin/lint-imports
	$(NPM) run lint

vsix: .venv/installed-dev clients/vscode/node_modules/.package-lock.json
	$(NPM) run package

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

clients/vscode/node_modules/.package-lock.json: clients/vscode/package-lock.json
	$(NPM) ci --no-audit --no-fund
