"""Running `enface` on copies of the example."""

import shutil
import subprocess
import sys
from typing import NamedTuple

from enface.cli import main
from tests.shared_data import TEXTS

ENFACE = [sys.executable, "-m", "enface"]
SOURCE, TARGET = "guide.en.md", "guide.fr.md"
OMITTED = "Never start across when the red flag is flying, because the sea rises faster than you can run."


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def copy_example(source, target, folder=TEXTS):
    for language, path in (("en", source), ("fr", target)):
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / f"lighthouse.{language}.md", path)


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def in_process(capsys, *arguments):
    """A new process would spend a second on loading the engine."""
    try:
        status = main([str(argument) for argument in arguments])
    except SystemExit as stop:
        status = stop.code
    return Outcome(status, *capsys.readouterr())


def as_process(*arguments, **settings):
    done = subprocess.run([*ENFACE, *arguments], capture_output=True, encoding="utf-8", timeout=300, **settings)
    return Outcome(done.returncode, done.stdout, done.stderr)
