"""How quickly `enface-server` answers on a book, over the real protocol, and whether its memory grows.

Run as `python -m benchmarks.server`. Times are from sending a message to having parsed the answer. The encoder
is on, and has judged none of the pairs before.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from itertools import count, islice
from pathlib import Path

import psutil

from benchmarks import caches, speed
from benchmarks.corpora import CORPORA
from benchmarks.editor import Editor, Json

_EDIT_BAR = "50, and 150 at the 99th percentile"
_LONGEST_PAUSE = 2.0
_BETWEEN_HOVERS = 0.005
_OTHER_BOOKS = 5


class Book:
    """An open document with a sentence a line."""

    def __init__(self, editor: Editor, path: Path) -> None:
        self.editor, self.uri = editor, path.as_uri()
        text = path.read_text(encoding="utf-8")
        self.lines = text.split("\n")[:-1]
        editor.open(self.uri, text, "plaintext")

    def hover(self, chance: random.Random) -> tuple[float, bool]:
        """The seconds that a hover at a random place takes, and whether it showed anything."""
        line = chance.randrange(len(self.lines))
        position = {"line": line, "character": chance.randrange(len(self.lines[line]) + 1)}
        began = time.perf_counter()
        reply = self.editor.ask("textDocument/hover", self.uri, position=position)
        return time.perf_counter() - began, reply is not None

    def edits(self, chance: random.Random) -> Iterator[Json]:
        """For ever: a word typed, a sentence deleted, and that sentence typed again."""
        while True:
            line = chance.randrange(len(self.lines))
            word = chance.choice(re.findall(r"\w+", chance.choice(self.lines)) or ["a"])
            column = self.lines[line].find(" ") + 1
            self.lines[line] = f"{self.lines[line][:column]}{word} {self.lines[line][column:]}"
            yield _change((line, column), (line, column), f"{word} ")
            line = chance.randrange(len(self.lines))
            sentence = self.lines.pop(line)
            yield _change((line, 0), (line + 1, 0), "")
            self.lines.insert(line, sentence)
            yield _change((line, 0), (line, 0), f"{sentence}\n")

    def edit(self, change: Json) -> float:
        """Returns when it was sent."""
        self.editor.heard.clear()
        began = time.perf_counter()
        self.editor.change(self.uri, change)
        return began

    def judged(self) -> bool:
        statuses = self.editor.notices("enface/status", uri=self.uri, state="ready")
        return any(not one.params["summary"]["pending"] for one in statuses)

    def published(self) -> float | None:
        """When the diagnostics of the present version came, if they have."""
        version = self.editor.versions[self.uri]
        heard = self.editor.notices("textDocument/publishDiagnostics", uri=self.uri, version=version)
        return heard[0].time if heard else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, help="named NAME.en.txt; by default, the four French books joined")
    parser.add_argument("--target", type=Path, help="named NAME.LANG.txt")
    parser.add_argument("--edits", type=int, default=2000, help="a tenth as many follow, with pauses")
    parser.add_argument("--accepted", action="store_true", help="confirm every link before the edits")
    options = parser.parse_args()
    given = [path for path in (options.source, options.target) if path]
    if len(given) == 1 or not all(path.exists() for path in given or [CORPORA]):
        sys.exit(f"give a --source and a --target that are there, or neither if {CORPORA} is there")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copies = [Path(shutil.copyfile(path, folder / path.name)) for path in given]
        source, target = copies or [speed.joined(language, folder) for language in ("en", "fr")]
        caches.use_copy(folder)
        _warm_caches(target)
        caches.forget_verdicts()
        editor = Editor()
        try:
            editor.initialize()
            _measure(editor, source, target, options.edits, options.accepted)
        finally:
            editor.quit()


def _warm_caches(target: Path) -> None:
    """In a process of its own, so that compiling is not timed and the loading of libraries is."""
    editor = Editor()
    try:
        editor.initialize()
        book = Book(editor, target)
        if (status := editor.ask("enface/pair", book.uri, soFar=True))["state"] != "ready":
            sys.exit(f"{target.name}: {status['message'] or status['state']}")
        book.hover(random.Random(0))
    finally:
        editor.quit()


def _measure(editor: Editor, source_path: Path, target_path: Path, edits: int, accepted: bool) -> None:
    chance = random.Random(1)
    began = time.perf_counter()
    source, target = Book(editor, source_path), Book(editor, target_path)
    starting = _hovers_until(target, chance, target.published)
    opened = editor.until(target.published) - began
    print(
        "| Measure | Count | Median, ms | 95th percentile | 99th percentile | Longest | Bar, ms |",
        "|---" * 7 + "|",
        sep="\n",
    )
    _hover_row("Hover during the first alignment", starting, "50")
    _hover_row("Hover while the encoder judges the book", _hovers_until(target, chance, target.judged), "10")
    if accepted:
        editor.ask("enface/review", target.uri, action="accept")
    _hover_row("Hover", [(source, target)[turn % 2].hover(chance) for turn in range(1000)], "10")
    _hover_row("Hover during a full realignment", _during_realignment(editor, target, chance), "50")

    streams = [(book, book.edits(chance)) for book in (target, target, target, source)]
    turns = (streams[number // 3 % len(streams)] for number in count())
    waits, during, memory, work = [], [], [], []
    for number, (book, stream) in enumerate(islice(turns, edits)):
        if number % max(1, edits // 5) == 0:
            memory.append((number, _megabytes(editor)))
        used, began = _processor_seconds(editor), book.edit(next(stream))
        if number % 20 == 19:
            during += _hovers_until(book, chance, book.published)
        waits.append(editor.until(book.published) - began)
        work.append(_processor_seconds(editor) - used)
    memory.append((edits, _megabytes(editor)))
    _hover_row("Hover during the realignment after an edit", during, "50")
    _row("Edit to diagnostics", waits, _EDIT_BAR)
    _row("Of that, the server's processor time (in steps of the system's clock)", work, "")
    _with_pauses(list(islice(turns, edits // 10)), chance)
    print(f"\nOpening to first diagnostics: {opened:.1f} s")
    print("Resident memory, MB:", ", ".join(f"{size:.0f} after {number:,} edits" for number, size in memory))
    sizes = ", ".join(f"{size:.0f}" for size in _after_other_books(editor, source_path, target_path))
    print(f"Resident memory after each of {_OTHER_BOOKS} more copies was opened and closed, MB: {sizes}")


def _with_pauses(turns: Sequence[tuple[Book, Iterator[Json]]], chance: random.Random) -> None:
    """They grow longer, so that edits break into every stage of what the server does in the background."""
    waits, hovers = [], []
    for number, (book, stream) in enumerate(turns):
        due = time.monotonic() + _LONGEST_PAUSE * number / len(turns)
        while time.monotonic() < due:
            hovers.append(book.hover(chance))
            time.sleep(10 * _BETWEEN_HOVERS)
        began = book.edit(next(stream))
        waits.append(book.editor.until(book.published) - began)
    _row(f"Edit to diagnostics, after a pause of up to {_LONGEST_PAUSE:.0f} s", waits, _EDIT_BAR)
    _hover_row("Hover in those pauses", hovers, "10")


def _after_other_books(editor: Editor, source: Path, target: Path) -> Iterator[float]:
    for number in range(_OTHER_BOOKS):
        copies = (Path(shutil.copy(path, path.with_name(f"{number}-{path.name}"))) for path in (source, target))
        books = [Book(editor, path) for path in copies]
        editor.until(books[1].published)
        for book in books:
            editor.close(book.uri)
        yield _megabytes(editor)


def _during_realignment(editor: Editor, target: Book, chance: random.Random) -> list[tuple[float, bool]]:
    """Other settings make the server align from nothing, and meanwhile it answers from the last alignment."""
    hovers = []
    for options in ({"sourceLanguage": "en-GB"}, {"source": None}):
        editor.heard.clear()
        request = editor.begin("enface/pair", {"textDocument": {"uri": target.uri}, **options})
        hovers += _hovers_until(target, chance, target.published)
        editor.reply(request)
    return hovers


def _hovers_until(book: Book, chance: random.Random, done: Callable[[], object]) -> list[tuple[float, bool]]:
    hovers, deadline = [], time.monotonic() + 120
    while not done() and time.monotonic() < deadline:
        hovers.append(book.hover(chance))
        time.sleep(_BETWEEN_HOVERS)
    return hovers


def _change(start: tuple[int, int], end: tuple[int, int], text: str) -> Json:
    ends = {name: {"line": line, "character": column} for name, (line, column) in (("start", start), ("end", end))}
    return {"range": ends, "text": text}


def _hover_row(name: str, hovers: Sequence[tuple[float, bool]], bar: str) -> None:
    shown = sum(found for _, found in hovers) / max(1, len(hovers))
    _row(f"{name} ({shown:.0%} showed a sentence)", [seconds for seconds, _ in hovers], bar)


def _row(name: str, seconds: Sequence[float], bar: str) -> None:
    ordered = sorted(seconds) or [float("nan")]
    figures = (ordered[min(len(ordered) - 1, int(len(ordered) * share))] * 1000 for share in (0.5, 0.95, 0.99, 1))
    cells = name, f"{len(seconds):,}", *(f"{figure:.1f}" for figure in figures), bar
    print(f"| {' | '.join(cells)} |", flush=True)


def _megabytes(editor: Editor) -> float:
    return psutil.Process(editor.process.pid).memory_info().rss / 2**20


def _processor_seconds(editor: Editor) -> float:
    times = psutil.Process(editor.process.pid).cpu_times()
    return times.user + times.system


if __name__ == "__main__":
    main()
