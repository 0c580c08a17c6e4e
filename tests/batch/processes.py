"""Starting and disturbing real processes."""

import subprocess
import time
from contextlib import contextmanager


@contextmanager
def started(command, **options):
    with subprocess.Popen(command, text=True, process_group=0, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.03)


@contextmanager
def under_way(command, root, output):
    """A batch that has written its first outputs."""
    with started(command, cwd=root, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as batch:
        wait_until(lambda: len(list((root / output).glob("0/*.tmx"))) >= 3 or batch.poll() is not None)
        assert batch.poll() is None, batch.communicate()
        yield batch
