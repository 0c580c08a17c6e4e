import gc
import runpy
import shutil
import sys

import pytest

from tests.release.promises import ENGLISH, FIXTURES, FRENCH, SOURCE, TARGET, Outcome


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, with a pair that has an omission and a changed number."""
    (tmp_path / SOURCE).write_bytes(ENGLISH.encode())
    (tmp_path / TARGET).write_bytes(FRENCH.encode())
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "NO_COLOR", "GITHUB_STEP_SUMMARY", "GITHUB_WORKSPACE"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path


@pytest.fixture
def enter(folder, monkeypatch):
    """Goes into a copy of one of the release's folders."""
    shutil.copytree(FIXTURES, folder / "released")
    return lambda name: monkeypatch.chdir(folder / "released" / name)


@pytest.fixture
def run(folder, capsys, monkeypatch):
    """`python -m enface`, in this process: a new one would spend a second on loading the engine."""

    def run(*arguments, module="enface"):
        monkeypatch.setattr(sys, "argv", [module, *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            runpy.run_module(module, run_name="__main__")
        return Outcome(stop.value.code, *capsys.readouterr())

    thresholds = gc.get_threshold()
    yield run
    gc.set_threshold(*thresholds)
