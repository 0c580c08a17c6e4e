"""The time and memory of `enface check` on a site of 1,000 translated pages: `python -m benchmarks.project`."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks import caches
from benchmarks.corpora import SHARED
from benchmarks.tables import print_table
from enface import Document, read
from enface.documents import is_document

_LAYOUTS = (
    ("cakephp/{}", "en"),
    ("cncf-glossary/content/{}", "en"),
    ("fastapi/docs/{}/docs", "en"),
    ("progit/progit2-{}", "progit/progit2"),
    ("react/{}.react.dev", "react/react.dev"),
    ("tauri/src/content/docs/{}", "tauri/src/content/docs"),
)
"""The folder of each language in the shared projects, and the language or the folder of the sources."""
_CONFIG = 'source-language = "en"\n\n[[files]]\nsource = "en/**/*"\ntarget = "{lang}/**/*"\n'


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of the resident memory of all its processes together. What they share counts for each."""
    processes: int
    output: bytes


def real_pages() -> Iterator[tuple[Document, Document]]:
    projects = SHARED / "projects"
    for layout, original in _LAYOUTS:
        sources = projects / (layout.format("en") if original == "en" else original)
        for folder in sorted(set(projects.glob(layout.format("*"))) - {sources}):
            language = re.fullmatch(layout.format("(.*)"), folder.relative_to(projects).as_posix())
            for target in sorted(filter(is_document, folder.rglob("*.*"))):
                if language and (source := sources / target.relative_to(folder)).is_file():
                    yield read(source, language="en"), read(target, language=language[1])


def marked(document: Document, word: str) -> str:
    """The page with a word before each sentence and in each listing, so that no cache meets either twice."""
    text = document.text
    places = {
        one.start: f"{word.title()} " for one in document.sentences if one.text[:1] == text[one.start] and not one.code
    }
    for listing in document.code_blocks:
        line = listing.text.strip().partition("\n")[0].strip()
        if not listing.is_include and (at := text.find(line, listing.start, listing.end)) >= 0:
            places[at + len(line)] = f" {word}"
    starts = [0, *sorted(places)]
    return "".join(
        places.get(start, "") + text[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)
    )


def write_site(folder: Path, count: int, pages: Sequence[tuple[Document, Document]]) -> None:
    folder.mkdir(parents=True)
    (folder / "enface.toml").write_text(_CONFIG, "utf-8")
    for number in range(count):
        word = "".join("bdfgklmnpt"[int(digit)] + "a" for digit in f"{number:03}")
        for document in pages[number * 37 % len(pages)]:
            path = folder / document.language / f"{number // 50}" / f"{word}{Path(document.name).suffix}"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(marked(document, word), "utf-8", newline="")


def measure(folder: Path, *options: str) -> Run:
    command = [sys.executable, "-m", "enface", "check", *options]
    spent, start, peak, processes = sum(os.times()[2:4]), time.perf_counter(), 0, 1
    with tempfile.TemporaryFile() as output, subprocess.Popen(command, cwd=folder, stdout=output) as check:
        main = psutil.Process(check.pid)
        while check.returncode is None:
            with suppress(psutil.NoSuchProcess):
                family = [main, *main.children(recursive=True)]
                peak, processes = max(peak, sum(one.memory_info().rss for one in family)), max(processes, len(family))
            with suppress(subprocess.TimeoutExpired):
                check.wait(0.2)
        if check.returncode > 1:
            raise SystemExit("the check failed")
        output.seek(0)
        return Run(time.perf_counter() - start, sum(os.times()[2:4]) - spent, peak / 1e6, processes, output.read())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=1000)
    parser.add_argument("--language", help="take only the pages in this language, such as fr")
    parser.add_argument("--jobs", nargs="+", default=[""], metavar="N", help="compare these numbers of processes")
    options = parser.parse_args()
    pages = [page for page in real_pages() if options.language in (None, page[1].language)]
    with tempfile.TemporaryDirectory() as scratch:
        warm, site = Path(scratch, "warm"), Path(scratch, "site")
        caches.use_copy(Path(scratch))
        write_site(warm, 8, pages)
        measure(warm)  # compiles the kernels, if this machine has not yet
        write_site(site, options.pages, pages)
        size = sum(path.stat().st_size for path in (site / "en").rglob("*.*")) / options.pages
        runs = {}
        for jobs in options.jobs:
            caches.forget_verdicts()
            for turn in ("first", "second"):
                runs[jobs or "default", turn] = measure(site, *(["--jobs", jobs] if jobs else []))
    languages = len({target.language for _, target in pages})
    print(f"{options.pages:,} translations in {languages} languages, made of {len(pages)} real ones.")
    print(f"A source has {size / 1000:.1f} kB on average.\n")
    rows = ((*case, run.processes, run.seconds, run.cpu_seconds, round(run.megabytes)) for case, run in runs.items())
    print_table(["Jobs", "Check", "Processes", "Seconds", "CPU seconds", "All processes, MB"], rows)
    if len({run.output for run in runs.values()}) > 1:
        raise SystemExit("the findings depend on the number of processes, or on the cache")


if __name__ == "__main__":
    main()
