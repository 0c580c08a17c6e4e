"""Real worker processes."""

import os
from contextlib import closing
from functools import partial

from enface.project.processes import Processes


def test_a_job_that_ends_every_worker_fails_alone():
    with closing(Processes(1)) as processes:
        fatal = processes.submit(partial(partial, os._exit), 3, "died")
        sound = processes.submit(partial(partial, abs), -3, "died")
        assert (fatal.result(), sound.result()) == ("died", 3)
