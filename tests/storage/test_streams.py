"""On Windows, a native library hangs as it loads if standard input is a pipe that another thread is reading."""

import json
import os
import subprocess
import sys

import pytest

from tests.batch.archive import Archive, command
from tests.shared_data import ROOT

WATCH = """
import os, stat, sys, threading

def note(event, arguments):
    if event == "import" and arguments[1] and threading.active_count() > 1:  # with a file, it is an extension module
        with open(os.environ["LOADED"], "a") as log:
            print(arguments[0].partition(".")[0], stat.S_ISFIFO(os.fstat(0).st_mode), file=log)

sys.addaudithook(note)
"""


@pytest.fixture
def loaded(tmp_path, monkeypatch):
    """Gives the native libraries that processes loaded beside another thread, and whether input was a pipe then."""
    (tmp_path / "sitecustomize.py").write_text(WATCH)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv("LOADED", str(tmp_path / "loaded"))
    return lambda: {tuple(line.split()) for line in (tmp_path / "loaded").read_text().splitlines()}


def test_a_batch_worker_loads_libraries_with_nothing_on_standard_input(tmp_path, loaded):
    root = Archive(tmp_path).add_many(1).root
    subprocess.run(command("out"), cwd=root, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    assert ("numba", "False") in loaded()
    assert {piped for _, piped in loaded()} == {"False"}


def test_so_does_the_server(loaded):
    document = {"textDocument": {"uri": (ROOT / "tests/texts/lighthouse.fr.md").as_uri()}}
    requests = {"initialize": {"capabilities": {}}, "enface/alignment": document}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "enface_server"], **pipes) as server:
        for method, params in requests.items():
            body = json.dumps({"jsonrpc": "2.0", "id": method, "method": method, "params": params}).encode()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            server.stdin.flush()
            reply = {}
            while reply.get("id") != method:
                headers = dict(line.split(b":") for line in iter(server.stdout.readline, b"\r\n"))
                reply = json.loads(server.stdout.read(int(headers[b"Content-Length"])))
            assert "result" in reply
    assert ("numba", "False") in loaded()
    assert {piped for _, piped in loaded()} == {"False"}
