"""A real Dask scheduler and worker processes, all on loopback."""

import json
import subprocess
import sys
from contextlib import ExitStack

import pytest
from distributed import Client

from enface.cli.program import main
from tests.batch.archive import command, contents
from tests.batch.processes import started, under_way, wait_until

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path, monkeypatch):
    """The scheduler's address and process, and the two workers."""
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "5s")  # how long a dead worker is called for
    file = tmp_path / "scheduler.json"
    quiet = {"cwd": tmp_path, "stderr": subprocess.DEVNULL}
    with ExitStack() as stack:
        scheduler = stack.enter_context(
            started([*DASK, "scheduler", *LOOPBACK, "--port", "0", "--scheduler-file", file], **quiet)
        )
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        worker = [*DASK, "worker", address, *LOOPBACK, "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path]
        workers = [stack.enter_context(started(worker, **quiet)) for _ in range(2)]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, scheduler, workers


def test_gives_the_local_output_though_a_worker_is_killed_and_stops_cleanly_without_a_scheduler(large, cluster):
    (root, expected), (address, scheduler, workers) = large, cluster
    with under_way(command("dask", "--scheduler", address), root, "dask") as batch:
        workers[0].kill()
        assert not (root / "dask/summary.tsv").exists()
        assert "Traceback" not in batch.communicate(timeout=300)[1]
    assert (batch.returncode, contents(root / "dask")) == (0, expected)

    with under_way(command("lost", "--scheduler", address), root, "lost") as batch:
        scheduler.kill()
        errors = batch.communicate(timeout=300)[1]
    assert batch.returncode == 2
    assert "Traceback" not in errors, errors
    assert errors.splitlines()[-1].startswith(f"enface: error: {address}: the cluster failed")


def test_the_workers_keep_nothing_of_a_batch_that_has_ended(large, cluster):
    def pipelines():
        import gc

        from enface.project import Pipeline

        gc.collect()
        return sum(type(thing) is Pipeline for thing in gc.get_objects())

    (root, _), (address, _, _) = large, cluster
    with Client(address, set_as_default=False) as client:
        with under_way(command("forgotten", "--scheduler", address), root, "forgotten") as batch:
            assert any(client.run(pipelines).values())
            batch.communicate(timeout=300)
        assert batch.returncode == 0
        wait_until(lambda: not any(client.run(pipelines).values()), 30)


def test_names_the_extra_when_dask_is_missing(capfd, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["batch", "a", "b", "-o", "c", "--scheduler", "unused"]) == 2
    assert "install Enface with the extra `cluster`" in capfd.readouterr().err
