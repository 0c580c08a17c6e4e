"""How quickly `enface/project` knows 1,000 pages, and what typing feels of it: `python -m benchmarks.side_bar`.

Times are over the real protocol, from sending a message to having parsed the answer.
"""

import argparse
import random
import statistics
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from benchmarks import caches
from benchmarks.editor import CAPABILITIES, Editor, Json
from benchmarks.project import real_pages, write_site
from benchmarks.server import Book
from benchmarks.tables import print_table

_CHANGED = "enface/projectChanged"
_KEYS, _SOURCE_EDITS = 150, 20
_BETWEEN_KEYS = 0.1
Times = dict[str, list[float]]


@contextmanager
def _server(site: Path) -> Iterator[Editor]:
    editor = Editor()
    try:
        editor.request("initialize", {"capabilities": CAPABILITIES, "rootUri": site.as_uri()})
        yield editor
    finally:
        editor.quit()


def _listed(editor: Editor) -> float:
    began = time.perf_counter()
    editor.request("enface/project", {"soFar": True})
    return editor.until(lambda: editor.notices(_CHANGED, listed=True))[0].time - began


def _family(editor: Editor) -> tuple[float, float]:
    """The resident megabytes and the processor seconds of the server and its workers."""
    server, size, spent = psutil.Process(editor.process.pid), 0.0, 0.0
    for process in (server, *server.children()):
        with suppress(psutil.NoSuchProcess):
            size, spent = size + process.memory_info().rss / 1e6, spent + sum(process.cpu_times()[:4])
    return size, spent


def _until_checked(editor: Editor) -> float:
    """Returns the peak of memory."""
    peak = _family(editor)[0]
    while editor.notices(_CHANGED)[-1].params["checking"]:
        peak = max(peak, _family(editor)[0])
        time.sleep(0.2)
    return peak


def _typing(book: Book, when: str) -> Times:
    chance, edits, hovers = random.Random(1), [], []
    line = max(range(len(book.lines)), key=lambda number: len(book.lines[number]))
    for _ in range(_KEYS):
        began = time.perf_counter()
        book.editor.change(book.uri, _insertion(book, line, chance.choice("aeinrst ")))
        edits.append(book.editor.until(book.published) - began)
        hovers.append(book.hover(chance)[0])
        time.sleep(_BETWEEN_KEYS)
    return {f"Edit to diagnostics, {when}": edits, f"Hover, {when}": hovers}


def _source_edits(editor: Editor, pairs: Sequence[tuple[Path, Path]], when: str) -> Times:
    """Each source is opened, and a second later gains a paragraph. Its translation is closed."""
    waits = []
    for source, target in pairs:
        book = Book(editor, source)
        time.sleep(1)
        heard, began = len(editor.heard), time.perf_counter()
        editor.change(book.uri, _insertion(book, len(book.lines) - 1, "\n\nThe ferry does not sail in winter.\n"))

        def told(heard: int = heard, uri: str = target.as_uri()) -> float | None:
            changes = (one for one in editor.heard[heard:] if one.method == _CHANGED)
            pages = ((one.time, page) for one in changes for page in one.params["pages"])
            return next((at for at, page in pages if page["target"] == uri and page["sourceChanges"]), None)

        waits.append(editor.until(told) - began)
        editor.close(book.uri)
    return {f"Edit of a source to the notification, {when}": waits}


def _insertion(book: Book, line: int, text: str) -> Json:
    place = {"line": line, "character": len(book.lines[line])}
    return {"range": {"start": place, "end": place}, "text": text}


def _measure(site: Path) -> None:
    targets = sorted(path for path in site.glob("*/*/*.md") if path.parts[-3] != "en")
    pairs = [(site.joinpath("en", *target.parts[-2:]), target) for target in targets]
    pairs = random.Random(0).sample(pairs, min(_SOURCE_EDITS, len(pairs)))
    typed = max(targets, key=lambda path: path.stat().st_size)
    starts, times = [], Times()
    for start, during in (("First", "during the first check"), ("Later", "when all is checked")):
        with _server(site) as editor:
            book = Book(editor, typed)
            editor.ask("enface/pair", book.uri)
            if start == "First":
                times |= _typing(book, "before the project is asked for")
            began, spent = time.perf_counter(), _family(editor)[1]
            listed = _listed(editor)
            if start == "First":
                times |= _typing(book, during) | _source_edits(editor, pairs, during)
            peak = _until_checked(editor)
            done = editor.notices(_CHANGED, listed=True, checking=0)[0].time - began
            starts.append((start, listed, done, _family(editor)[1] - spent, round(peak)))
            if start == "Later":
                times |= _typing(book, during) | _source_edits(editor, pairs, during)
                for _ in range(10):
                    began = time.perf_counter()
                    editor.request("enface/project", None)
                    times.setdefault(f"`enface/project`, {during}", []).append(time.perf_counter() - began)
    print_table(["Start", "First list, s", "All counts, s", "CPU seconds", "All processes, MB"], starts)
    rows = [
        (name, len(seconds), *(1000 * one for one in (statistics.median(seconds), _percentile(seconds), max(seconds))))
        for name, seconds in sorted(times.items())
    ]
    print_table(["Measure", "Count", "Median, ms", "95th percentile, ms", "Longest, ms"], rows)


def _percentile(seconds: Sequence[float]) -> float:
    return statistics.quantiles(seconds, n=20, method="inclusive")[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=1000)
    options, pages = parser.parse_args(), list(real_pages())
    with tempfile.TemporaryDirectory() as scratch:
        warm, site = Path(scratch, "warm"), Path(scratch, "site")
        caches.use_copy(Path(scratch))
        write_site(warm, 8, pages)
        with _server(warm) as editor:  # compiles the kernels, if this machine has not yet
            editor.request("enface/project", None)
        caches.forget_verdicts()
        write_site(site, options.pages, pages)
        _measure(site)


if __name__ == "__main__":
    main()
