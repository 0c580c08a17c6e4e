"""What only a real process shows: signals, pipes, terminals and what gets imported."""

import errno
import io
import os
import pty
import shlex
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

import pytest

from enface.cli import main
from tests.cli.command import ENFACE, SOURCE, TARGET, as_process
from tests.shared_data import ROOT


@pytest.mark.parametrize("arguments", [["--help"], ["check", "--help"], ["align", "--help"], ["--version"]])
def test_help_loads_nothing_heavy(arguments):
    status, out, imports = as_process(*arguments, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert (status, "enface" in out, "enface.cli" in imports) == (0, True, True)
    assert not {line.rpartition("|")[2].strip() for line in imports.splitlines()} & {"numpy", "numba", "lxml"}


def test_the_pre_commit_hook_fails_on_a_warning_in_any_locale(enface, folder):
    entry = next(line for line in (ROOT / ".pre-commit-hooks.yaml").read_text().splitlines() if "entry:" in line)
    enface("init")
    status, out, err = as_process(*shlex.split(entry)[2:], env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert status == 1
    assert "salon de thé" in out
    assert "\x1b" not in out + err


def test_a_closed_pipe_ends_it_quietly(folder):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([*ENFACE, "align", SOURCE, TARGET], stdout=writing, stderr=subprocess.PIPE, timeout=300)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_so_does_a_closed_standard_output(folder):
    done = subprocess.run([*ENFACE, "--version"], stderr=subprocess.PIPE, preexec_fn=lambda: os.close(1), timeout=300)
    assert (done.returncode, done.stderr) == (141, b"")


def test_so_does_a_closed_pipe_as_windows_reports_it(folder, capsys, monkeypatch):
    class ClosedPipe(io.FileIO):
        def write(self, content):
            raise OSError(errno.EINVAL, "Invalid argument")

    with io.TextIOWrapper(ClosedPipe(os.devnull, "w")) as stdout:
        monkeypatch.setattr(
            "enface.cli.terminal.sys", SimpleNamespace(platform="win32", stdout=stdout, stderr=sys.stderr)
        )
        assert (main(["align", SOURCE, TARGET]), capsys.readouterr().err) == (141, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_is_an_error(folder):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*ENFACE, "check", TARGET], stdout=full, stderr=subprocess.PIPE, text=True, timeout=300)
    assert (done.returncode, done.stderr) == (
        2,
        "enface: error: standard output: cannot write: No space left on device\n",
    )


def test_a_terminal_shows_progress_and_ctrl_c_leaves_no_output(folder):
    for name, sentence in ((SOURCE, "The boat {} leaves at {}."), (TARGET, "Le bateau {} part à {}.")):
        (folder / name).write_text("".join(f"{sentence.format(n, n * 7 % 1000)}\n" for n in range(60_000)), "utf-8")
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [*ENFACE, "align", "--lines", SOURCE, TARGET, "-o", "out.tmx"],
        stderr=theirs,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it as ignored
    )
    os.close(theirs)
    shown = b""
    while b"%" not in shown:
        shown += os.read(ours, 1000)
    process.send_signal(signal.SIGINT)
    with suppress(OSError):  # Linux signals the end of a terminal's output so
        while more := os.read(ours, 1000):
            shown += more
    os.close(ours)
    assert process.wait(300) == 130
    assert shown.endswith(b"\r\x1b[Kenface: interrupted\r\n")
    assert sorted(path.name for path in folder.iterdir()) == [SOURCE, TARGET]


def test_a_crash_is_not_mistaken_for_findings(enface, monkeypatch):
    monkeypatch.setattr("enface.project.pipeline.align_with", lambda *_, **__: 1 / 0)
    status, _, err = enface("check", TARGET)
    assert (status, err.count("\n")) == (2, 1)
    assert "internal error: ZeroDivisionError" in err


def test_importing_the_package_loads_nothing_else():
    code = "import sys, enface; print([name for name in sys.modules if name.startswith(('enface.', 'numpy'))])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"
