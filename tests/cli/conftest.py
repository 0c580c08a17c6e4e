from functools import partial

import pytest

from tests.cli.command import SOURCE, TARGET, copy_example, in_process


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, with the example in it."""
    copy_example(tmp_path / SOURCE, tmp_path / TARGET)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return tmp_path


@pytest.fixture
def enface(folder, capsys):
    return partial(in_process, capsys)
