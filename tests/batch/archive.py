"""Small archives, and running a batch on them."""

import csv
import sys
from concurrent.futures import Future
from functools import cache
from pathlib import Path

from enface.batch.request import Request
from enface.batch.run import run_batch
from enface.batch.tasks import Performer
from tests.batch.texts import TEXTS

ENFACE = Path(sys.executable).with_name("enface")


class InlineWorkers:
    """The real tasks, done in this process so that a test does not wait for workers to start."""

    def __init__(self, capacity=1):
        self.jobs, self.pools, self._capacity = [], [], capacity
        self._performer = cache(Performer)

    def capacity(self):
        return self._capacity

    def submit(self, job, pool):
        self.jobs.append(job)
        self.pools.append(pool)
        (future := Future()).set_result(self._performer(pool.packed).perform(job))
        return future


class Archive:
    def __init__(self, root):
        self.root = root
        self.output = root / "out"

    def add(self, files):
        """Each path with its content: bytes, or a topic and language such as `bread.fr`."""
        for name, content in files.items():
            (path := self.root / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else TEXTS[content].encode())
        return self

    def add_pairs(self, *topics):
        for topic in topics:
            self.add({f"old/{topic}.txt": f"{topic}.en", f"new/{topic}.txt": f"{topic}.fr"})
        return self

    def add_many(self, count):
        for number in range(count):
            topic = ("bread", "bicycle", "library", "storm")[number % 4]
            for folder, language, ending in (("en", "en", "This is copy"), ("fr", "fr", "Ceci est la copie")):
                text = f"{TEXTS[f'{topic}.{language}']}{ending} {number}.\n"
                self.add({f"{folder}/{number // 20}/{number}.txt": text.encode()})
        return self

    def run(self, source="old", target="new", capacity=1, **options):
        """Returns the summary as (status, source, target)."""
        self.workers = InlineWorkers(capacity)
        with run_batch(Request(self.root / source, self.root / target, self.output, **options), self.workers) as report:
            self.merged = report.merged
        return [(row["status"], row["source"], row["target"]) for row in self.summary()]

    def summary(self):
        with (self.output / "summary.tsv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file, dialect="excel-tab"))

    def done(self):
        """The jobs of the last run."""
        return [(job.task, job.pair.target.name) for job in self.workers.jobs]


def command(output, *options):
    return [ENFACE, "batch", "en", "fr", "-o", output, "--merge", f"{output}/all.tmx", *options]


def contents(folder):
    """Every file but the ledger, hidden ones included."""
    files = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {path.as_posix(): (folder / path).read_bytes() for path in files if path.parts[0] != ".enface"}
