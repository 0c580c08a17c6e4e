"""How `enface batch` scales with workers and with the number of files: `python -m benchmarks.batch`."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.corpora import books
from benchmarks.tables import print_table

_LINKS_A_FILE = 30
_GOAL = 100_000_000


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    main_cpu_seconds: float
    main_megabytes: float
    worker_megabytes: float
    disk_bytes: int
    exported: int


def write_archive(folder: Path, pairs: int) -> int:
    """Cut the novels into files, and return the number of source sentences.

    The novels are too short, so each sentence ends in a word that names its file: no cache meets a sentence twice.
    """
    novels, sentences = books("novels.en-fr"), 0
    for number in range(pairs):
        book = novels[number % len(novels)]
        start = number * 17 % (len(book.links) - _LINKS_A_FILE)
        excerpt = book.excerpt(start, start + _LINKS_A_FILE)
        word = "".join("bdfgklmnpt"[int(digit)] + "a" for digit in str(number))
        for document in (excerpt.source, excerpt.target):
            path = folder / document.language / f"{number // 100}" / f"{number}.txt"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f"{sentence.text} {word}\n" for sentence in document.sentences), "utf-8")
        sentences += len(excerpt.source.sentences)
    return sentences


def measure(folder: Path, workers: int) -> Run:
    output = folder / f"out-{workers}"
    command = [str(Path(sys.executable).with_name("enface")), "batch", "en", "fr", "--lines", "--jobs", str(workers)]
    command += ["-o", str(output), "--merge", str(output / "all.tmx")]
    spent = sum(os.times()[2:4])
    start, cpu, main, worker = time.perf_counter(), 0.0, 0, 0
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as batch:
        process = psutil.Process(batch.pid)
        while batch.returncode is None:
            with suppress(psutil.NoSuchProcess):
                cpu = sum(process.cpu_times()[:2])
                main = max(main, process.memory_info().rss)
                worker = max([worker, *(child.memory_info().rss for child in process.children())])
            with suppress(subprocess.TimeoutExpired):
                batch.wait(0.5)
    if batch.returncode:
        raise SystemExit("the batch failed")
    seconds, spent = time.perf_counter() - start, sum(os.times()[2:4]) - spent
    disk = sum(path.stat().st_size for path in output.rglob("*"))
    return Run(seconds, spent, cpu, main / 1e6, worker / 1e6, disk, sum(1 for _ in output.rglob("*.txt.tmx")))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=2000)
    pairs = parser.parse_args().pairs
    with tempfile.TemporaryDirectory() as scratch:
        warm, small, large = (Path(scratch, name) for name in ("warm", "small", "large"))
        write_archive(warm, 2)
        measure(warm, 1)  # compiles the kernels, if this machine has not yet
        few_sentences, sentences = write_archive(small, pairs // 3), write_archive(large, pairs)
        fewer, before = measure(small, 2), measure(large, 2)
        shutil.rmtree(large / "out-2")
        one, after, again = measure(large, 1), measure(large, 2), measure(large, 2)
        # One run on each side of the single worker's, since a machine's speed drifts.
        two = after._replace(
            seconds=(before.seconds + after.seconds) / 2, cpu_seconds=(before.cpu_seconds + after.cpu_seconds) / 2
        )
        if (large / "out-1/all.tmx").read_bytes() != (large / "out-2/all.tmx").read_bytes():
            raise SystemExit("one worker and two gave different memories")
    rows = (
        (f"{count:,}", f"{run.exported:,}", jobs, run.seconds, round(run.main_megabytes), round(run.worker_megabytes))
        for count, jobs, run in ((pairs // 3, 2, fewer), (pairs, 2, two), (pairs, 1, one))
    )
    print_table(["Pairs", "Exported", "Workers", "Seconds", "Main process, MB", "Largest worker, MB"], rows)
    print(f"\nTwo workers are {one.seconds / two.seconds:.2f} times as fast as one.")
    print(
        f"They keep {two.cpu_seconds / two.seconds:.2f} cores busy, and one keeps {one.cpu_seconds / one.seconds:.2f}."
    )
    growth = (two.main_megabytes + 2 * two.worker_megabytes) / (fewer.main_megabytes + 2 * fewer.worker_megabytes)
    print(f"Three times the files take {growth:.2f} times the memory.")
    print(f"A run with nothing to redo takes {again.seconds:.1f} s.")
    print(f"The main process does {two.main_cpu_seconds / two.cpu_seconds:.1%} of the work, merging included.")
    # The difference between the two sizes leaves out what is done once: starting, and learning a full pool.
    scale = _GOAL / (sentences - few_sentences)
    hours, disk = (two.cpu_seconds - fewer.cpu_seconds) * scale / 3600, (two.disk_bytes - fewer.disk_bytes) * scale
    print(
        f"At this rate, {_GOAL:,} source sentences take {hours:.0f} core-hours "
        f"and {disk / 1e9:.0f} GB (outputs, merged memory and ledger)."
    )


if __name__ == "__main__":
    main()
