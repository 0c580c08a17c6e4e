"""Files are replaced whole, and no temporary file stays."""

import fcntl
import os
import subprocess
import sys
from pathlib import Path

import pytest

from enface.errors import EnfaceError
from enface.storage import replacing, write_atomically
from tests.storage.windows import act_as_windows

WRITER = """
import pathlib, sys
from enface.storage import replacing
with replacing(pathlib.Path(sys.argv[1])) as file:
    file.write(b"slow")
    print(flush=True)
    input()
"""


def in_mid_write(path):
    writer = subprocess.Popen([sys.executable, "-c", WRITER, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    writer.stdout.readline()
    return writer


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_writer_removes_what_a_killed_one_left_but_not_what_a_live_one_writes(tmp_path):
    with in_mid_write(tmp_path / "a.tmx") as live:
        of_the_live = set(tmp_path.iterdir())
        with in_mid_write(tmp_path / "b.tmx") as killed:
            killed.kill()
        assert len(set(tmp_path.iterdir())) == 2
        write_atomically(tmp_path / "a.tmx", b"quick")
        assert set(tmp_path.iterdir()) == {*of_the_live, tmp_path / "a.tmx"}
        live.communicate(b"\n")
    assert (live.returncode, files_in(tmp_path)) == (0, {"a.tmx": b"slow"})


def test_it_removes_what_the_first_release_left_and_nothing_of_other_programs(tmp_path):
    others = [".b.tmx.0123abcd.tmp", ".a (1).tmx.backup01.tmp", "enface.0123abcd.tmp"]
    for name in (".a (1).tmx.0123abcd.tmp", *others):
        (tmp_path / name).touch()
    write_atomically(tmp_path / "a (1).tmx", b"")
    assert set(files_in(tmp_path)) == {"a (1).tmx", *others}


def test_a_writer_that_is_overtaken_before_its_lock_starts_again(tmp_path, monkeypatch):
    def overtaken(*arguments):
        monkeypatch.undo()
        write_atomically(tmp_path / "b", b"b")
        fcntl.flock(*arguments)

    monkeypatch.setattr(fcntl, "flock", overtaken)
    write_atomically(tmp_path / "a", b"a")
    assert files_in(tmp_path) == {"a": b"a", "b": b"b"}


def test_without_locks_it_writes_and_takes_nothing_for_abandoned(tmp_path, monkeypatch):
    def unsupported(*arguments):
        raise OSError("No locks available")

    monkeypatch.setattr(fcntl, "flock", unsupported)
    with replacing(tmp_path / "a"):
        write_atomically(tmp_path / "b", b"b")
    assert files_in(tmp_path) == {"a": b"", "b": b"b"}


def test_a_private_file_is_private_while_it_is_written_too(tmp_path):
    (tmp_path / "a").touch(0o600)
    with replacing(tmp_path / "a"):
        assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [0o600, 0o600]


def test_a_path_without_a_name_is_no_internal_error():
    """As the device NUL is on Windows, once resolved."""
    with pytest.raises(EnfaceError, match="/: cannot write: Is a directory"):
        write_atomically(Path("/"), b"")


def test_on_windows_it_waits_for_a_virus_scanner_and_names_a_file_that_stays_open(tmp_path, monkeypatch):
    busy = act_as_windows(monkeypatch)
    busy["a.xlsx"] = 3
    write_atomically(tmp_path / "a.xlsx", b"first")
    busy["a.xlsx"] = 1000
    with pytest.raises(EnfaceError, match=r"a\.xlsx: cannot write: .* open in another program"):
        write_atomically(tmp_path / "a.xlsx", b"second")
    assert files_in(tmp_path) == {"a.xlsx": b"first"}


def test_on_windows_it_removes_only_temporary_files_that_are_closed_and_old(tmp_path, monkeypatch):
    act_as_windows(monkeypatch)
    abandoned, held, about_to_be_renamed = (tmp_path / f".enface.0000000{number}.tmp" for number in range(3))
    for path in (abandoned, held, about_to_be_renamed):
        path.touch()
    for path in (abandoned, held):
        os.utime(path, (0, 0))
    with held.open("rb"):
        write_atomically(tmp_path / "a", b"")
    assert set(tmp_path.iterdir()) == {held, about_to_be_renamed, tmp_path / "a"}
