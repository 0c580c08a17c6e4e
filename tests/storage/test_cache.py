"""Whatever state the cache is in, real processes get the right result. A small kernel and table keep that quick."""

import os
import resource
import subprocess
import sys

import numpy as np
import pytest

from enface import cache

KERNELS = """
from enface.alignment.compiled import kernel
from constants import FACTOR

@kernel
def scaled(value):
    return FACTOR * value

@kernel
def total(values):
    return scaled(values.copy().sum())
"""
PROGRAM = """
import logging, numpy, kernels
from enface.cache import mapped_arrays

def build():
    logging.info("building")
    return [numpy.arange(5000.0)]

logging.basicConfig(level=logging.INFO, format="%(message)s")
print(kernels.total(numpy.array(mapped_arrays(["table.npy"], build)[0])))
"""
RESULT = 2 * sum(range(5000))
COLD = ["building", "compiling for this machine; this is done once"]


class Machine:
    def __init__(self, folder):
        self.folder, self.cache = folder, folder / "cache"
        (folder / "kernels.py").write_text(KERNELS)
        (folder / "constants.py").write_text("FACTOR = 2")

    def start(self, prelude="", limit=None, **variables):
        return subprocess.Popen(
            [sys.executable, "-B", "-c", prelude + PROGRAM],
            cwd=self.folder,
            env=os.environ | {"ENFACE_CACHE": str(self.cache)} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=limit,
        )

    def run(self, *prelude, result=RESULT, **options):
        return said(self.start(*prelude, **options), result)

    def files(self):
        return sorted(path for path in self.cache.rglob("*") if path.is_file())


def said(process, result=RESULT):
    out, err = process.communicate(timeout=300)
    assert (process.returncode, out) == (0, f"{result}.0\n"), err
    return err.splitlines()


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


def cut_short(content):
    return content[: len(content) // 2]


def with_wrong_bytes(content):
    """Such that it still loads: they are in the machine code, or among the table's numbers."""
    start = content.find(b"\x7fELF") + 64 if b"\x7fELF" in content else len(content) // 2
    return content[:start] + b"\xcc" * len(content[start : start + 400]) + content[start + 400 :]


@pytest.mark.parametrize("damage", [cut_short, with_wrong_bytes])
def test_damage_is_a_miss_and_is_repaired(machine, damage):
    assert (machine.run(), machine.run()) == (COLD, [])
    for path in machine.files():
        if path.suffix != ".checked":
            before = path.stat()
            path.write_bytes(damage(path.read_bytes()))
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (machine.run(), machine.run()) == (COLD, [])


def test_a_full_disk_is_said_once_and_leaves_nothing(machine):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    assert machine.run(limit=fill_disk) == [
        COLD[0],
        f"{machine.cache}: cannot write the cache: File too large",
        COLD[1],
    ]
    assert machine.files() == []


def test_it_runs_without_any_folder(machine):
    blocked = machine.folder / "kernels.py"
    places = dict.fromkeys(("ENFACE_CACHE", "XDG_CACHE_HOME", "HOME"), str(blocked))
    complaint = "no folder for the cache can be written: set ENFACE_CACHE to one"
    assert machine.run(f"import tempfile; tempfile.tempdir = {str(blocked)!r}", **places) == [
        COLD[0],
        complaint,
        COLD[1],
    ]


def test_languages_are_detected_though_nothing_can_be_written(tmp_path):
    program = "from enface.languages.identifier import scores; found = scores('Le bateau part à midi.'); "
    done = subprocess.run(
        [sys.executable, "-c", program + "print(max(found, key=found.get))"],
        env=os.environ | {"ENFACE_CACHE": str(tmp_path)},
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)),
    )
    assert (done.stdout, done.stderr) == (b"fr\n", b"")


def test_processors_and_versions_that_compile_at_once_each_keep_their_own_code(machine):
    kinds = [{}, {"NUMBA_CPU_NAME": "generic"}, {"prelude": "import numba; numba.__version__ = '0.1.0'"}]
    for process in [machine.start(**kind) for kind in kinds]:
        assert COLD[1] in said(process)
    assert [machine.run(**kind) for kind in kinds] == [[], [], []]
    entries = list(machine.cache.glob("kernels/total-*"))
    assert len(entries) == len(kinds)
    contents = [path.read_bytes() for path in entries]
    for path, of_another in zip(entries, contents[1:] + contents[:1], strict=True):
        path.write_bytes(of_another)
    assert machine.run() == COLD[1:]


def test_changed_code_is_compiled_again(machine):
    machine.run()
    (machine.folder / "constants.py").write_text("FACTOR = 4")
    assert machine.run(result=2 * RESULT) == COLD[1:]
    (machine.folder / "kernels.py").write_text(KERNELS.replace("* value", "* value + 1"))
    assert machine.run(result=2 * RESULT + 1) == COLD[1:]


def test_the_next_writer_removes_what_a_killed_one_left(machine):
    cache_table = (
        "import numpy, enface.cache; enface.cache.mapped_arrays(['table.npy'], lambda: [numpy.arange(5000.0)])"
    )
    for prelude in ("import os", f"import os; {cache_table}; enface.cache.mapped_arrays(['table.npy'], None)"):
        with machine.start(f"{prelude}; os.fsync = lambda _: os.kill(os.getpid(), 9)") as killed:
            assert killed.wait(300) == -9
        assert len(list(machine.cache.rglob("*.tmp"))) == 1
    machine.run()
    assert not list(machine.cache.rglob("*.tmp"))


def test_an_array_that_decays_unseen_is_rebuilt_the_next_day(tmp_path, monkeypatch):
    def table():
        return cache.mapped_arrays(["table.npy"], lambda: [np.zeros(100, np.uint8)])[0]

    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path)
    monkeypatch.setattr("time.time", lambda: 0)
    path, real_stat = tmp_path / "table.npy", os.stat
    assert [isinstance(table().base, np.memmap) for _ in range(2)] == [False, True]
    before = path.stat()
    np.load(path, mmap_mode="r+")[50] = 1
    monkeypatch.setattr("pathlib.Path.stat", lambda self, **_: before if self == path else real_stat(self))
    assert table().any()
    monkeypatch.setattr("time.time", lambda: 86_400)
    assert not table().any()


@pytest.mark.skipif(sys.platform != "linux", reason="these are the places on Linux")
def test_the_folder_is_the_first_of_its_places_that_is_the_users_own(tmp_path, monkeypatch):
    find = cache.cache_folder.__wrapped__
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    variables = {"ENFACE_CACHE": "chosen", "XDG_CACHE_HOME": "xdg", "HOME": "home"}
    for name, value in variables.items():
        monkeypatch.setenv(name, str(tmp_path / value))
    for name, expected in zip(variables, ("chosen", "xdg/enface", "home/.cache/enface"), strict=True):
        assert (find(), find().stat().st_mode & 0o777) == (tmp_path / expected, 0o700)
        monkeypatch.setenv(name, os.devnull if name == "HOME" else "")
    assert find() == tmp_path / f"enface-cache-{os.getuid()}"
    monkeypatch.setenv("ENFACE_CACHE", str(tmp_path / "chosen"))
    monkeypatch.setattr(os, "getuid", lambda: tmp_path.stat().st_uid + 1)
    with pytest.raises(cache.EnfaceError, match="set ENFACE_CACHE"):
        find()
