"""How quickly `enface-server` answers on a book, over the real protocol, and whether its memory grows.

Run as `python -m benchmarks.server`. Times are from sending a message to having parsed the answer.
"""

import argparse
import random
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import psutil

from benchmarks.corpora import CORPORA
from benchmarks.editor import Editor, Json
from enface_server.translations import DEBOUNCE

BOOK = CORPORA / "novels.en-hu"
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

    def published(self) -> float | None:
        """When the diagnostics of the present version came, if they have."""
        version = self.editor.versions[self.uri]
        heard = self.editor.notices("textDocument/publishDiagnostics", uri=self.uri, version=version)
        return heard[0].time if heard else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, default=BOOK / "cup-of-gold.en.txt", help="named NAME.en.txt")
    parser.add_argument("--target", type=Path, default=BOOK / "cup-of-gold.hu.txt", help="named NAME.LANG.txt")
    parser.add_argument("--edits", type=int, default=2000)
    parser.add_argument("--accepted", action="store_true", help="confirm every link before the edits")
    options = parser.parse_args()
    if not (options.source.is_file() and options.target.is_file()):
        sys.exit(f"{options.source} and {options.target} must both be there")
    with tempfile.TemporaryDirectory() as folder:
        source, target = (
            Path(shutil.copyfile(path, Path(folder, path.name))) for path in (options.source, options.target)
        )
        _warm_caches(target)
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
        if (status := editor.ask("enface/pair", book.uri))["state"] != "ready":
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
    if accepted:
        editor.ask("enface/review", target.uri, action="accept")
    print("| Measure | Count | Median, ms | 95th percentile, ms | Longest, ms | Bar, ms |\n|---|---|---|---|---|---|")
    _hover_row("Hover", [(source, target)[turn % 2].hover(chance) for turn in range(1000)], 10)
    _hover_row("Hover during the first alignment", starting, 50)
    _hover_row("Hover during a full realignment", _during_realignment(editor, target, chance), 50)

    streams = [(book, book.edits(chance)) for book in (target, target, target, source)]
    waits, during, memory, work = [], [], [], []
    for number in range(edits):
        if number % max(1, edits // 5) == 0:
            memory.append((number, _megabytes(editor)))
        book, stream = streams[number // 3 % len(streams)]
        editor.heard.clear()
        change, used, began = next(stream), _processor_seconds(editor), time.perf_counter()
        editor.change(book.uri, change)
        if number % 20 == 19:
            during += _hovers_until(book, chance, book.published)
        waits.append(editor.until(book.published) - began)
        work.append(_processor_seconds(editor) - used)
    memory.append((edits, _megabytes(editor)))
    _hover_row("Hover during the realignment after an edit", during, 50)
    _row(f"Edit to diagnostics, with the debounce of {DEBOUNCE * 1000:.0f} ms", waits, 100)
    _row("Of that, the server's processor time (in steps of the system's clock)", work, None)
    print(f"\nOpening to first diagnostics: {opened:.1f} s")
    print("Resident memory, MB:", ", ".join(f"{size:.0f} after {number:,} edits" for number, size in memory))
    sizes = ", ".join(f"{size:.0f}" for size in _after_other_books(editor, source_path, target_path))
    print(f"Resident memory after each of {_OTHER_BOOKS} more copies was opened and closed, MB: {sizes}")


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


def _hover_row(name: str, hovers: Sequence[tuple[float, bool]], bar: int) -> None:
    shown = sum(found for _, found in hovers) / max(1, len(hovers))
    _row(f"{name} ({shown:.0%} showed a sentence)", [seconds for seconds, _ in hovers], bar)


def _row(name: str, seconds: Sequence[float], bar: int | None) -> None:
    ordered = sorted(seconds) or [float("nan")]
    figures = (ordered[min(len(ordered) - 1, int(len(ordered) * share))] * 1000 for share in (0.5, 0.95, 1))
    cells = name, f"{len(seconds):,}", *(f"{figure:.1f}" for figure in figures), str(bar or "")
    print(f"| {' | '.join(cells)} |", flush=True)


def _megabytes(editor: Editor) -> float:
    return psutil.Process(editor.process.pid).memory_info().rss / 2**20


def _processor_seconds(editor: Editor) -> float:
    times = psutil.Process(editor.process.pid).cpu_times()
    return times.user + times.system


if __name__ == "__main__":
    main()
