"""Time and memory of the checks of meaning, in commands and in the editor: `python -m benchmarks.comparing`."""

import argparse
import shutil
import statistics
import tempfile
import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from random import Random

import enface
from benchmarks import caches, speed
from benchmarks.editor import Editor
from benchmarks.server import Book
from benchmarks.tables import print_table
from enface.checks.comparison import CODES, Comparison

_LANGUAGES = ("en", "fr")
_EDITS = 60


def with_checks_off(paths: list[Path]) -> list[Path]:
    (off := paths[0].with_name("off")).mkdir(exist_ok=True)
    (off / "enface.toml").write_text("version = 1\n[severity]\n" + "".join(f'{code} = "off"\n' for code in CODES))
    return [Path(shutil.copy(path, off)) for path in paths]


def commands(books: list[Path], short: list[Path], rounds: int) -> Iterator[Sequence[object]]:
    def check(paths: Sequence[Path], *, forget: bool = False) -> speed.Cost:
        if forget:
            caches.forget_verdicts()
        return speed.cost([speed.ENFACE, "check", "--lines", *paths], 1)

    def median(costs: Sequence[speed.Cost]) -> speed.Cost:
        return speed.Cost(statistics.median(one.seconds for one in costs), max(one.megabytes for one in costs))

    def row(name: str, cost: speed.Cost, ratio: str = "") -> Sequence[object]:
        return name, f"{cost.seconds:.2f}", f"{cost.megabytes:.0f}", ratio

    unchecked = with_checks_off(books)
    pairs = len(set(Comparison(enface.align(*(enface.read(path, lines=True) for path in books))).pairs.values()))
    check(short)
    yield row("100 sentences, none judged before", median([check(short, forget=True) for _ in range(rounds)]))
    first = check(books, forget=True)
    without, again = map(median, zip(*((check(unchecked), check(books)) for _ in range(rounds)), strict=True))
    yield row("Four books, with `negation` and `meaning` off", without)
    yield row(f"… with them, {pairs:,} pairs", first, f"{pairs / (first.seconds - without.seconds):.0f} pairs a second")
    yield row("… a second time", again, f"{again.seconds / without.seconds:.2f} × without them")


def editor_waits(name: str, paths: list[Path]) -> Iterator[Sequence[object]]:
    """A second server has the checks off, and gets the same edits in turn."""

    def row(what: str, seconds: Sequence[float]) -> Sequence[object]:
        ordered = sorted(seconds)
        return f"{name}: {what}", len(ordered), *(1000 * ordered[int((len(ordered) - 1) * at)] for at in (0.5, 0.95, 1))

    caches.forget_verdicts()
    editors, chance = (Editor(), Editor()), Random(0)
    try:
        plain, book = map(_opened, editors, (with_checks_off(paths)[1], paths[1]))
        hovers = []
        while not _judged(book):
            hovers.append(book.hover(chance)[0])
            time.sleep(0.05)
        yield row("hover while the links are judged", hovers)
        yield row("hover afterwards", [book.hover(chance)[0] for _ in range(200)])
        turns = zip(_edit_waits(plain), _edit_waits(book), strict=True)
        without, shown, done = zip(*((off[0], *on) for off, on in turns), strict=True)
        yield row("edit to diagnostics, with the checks off", without)
        yield row("edit to diagnostics", shown)
        yield row("edit to its link being judged", done)
    finally:
        for editor in editors:
            editor.quit()


def _opened(editor: Editor, path: Path) -> Book:
    editor.initialize()
    editor.until((book := Book(editor, path)).published)
    return book


def _judged(book: Book, since: int = 0) -> float | None:
    statuses = book.editor.notices("enface/status", uri=book.uri, state="ready")
    done = (one for one in statuses if not one.params["summary"]["pending"])
    return next((one.time for one in done if one.params["target"]["version"] >= since), None)


def _edit_waits(book: Book) -> Iterator[tuple[float, float]]:
    """The seconds from each edit to the diagnostics, and until the encoder has judged it."""
    for edit in islice(book.edits(Random(0)), _EDITS):
        book.editor.heard.clear()
        began = time.perf_counter()
        version = book.editor.change(book.uri, edit)
        yield book.editor.until(book.published) - began, book.editor.until(partial(_judged, book, version)) - began


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.comparing", description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        books = [speed.joined(language, folder) for language in _LANGUAGES]
        short = [speed.hundred_lines(path, folder) for path in speed.SHORT]
        caches.use_copy(folder)
        print_table(("`enface check`", "Seconds", "MB", "Ratio"), commands(books, short, rounds))
        texts = ("100 sentences", short), ("Four books", books)
        print_table(
            ("In the editor", "Count", "Median, ms", "95th percentile, ms", "Longest, ms"),
            (row for name, paths in texts for row in editor_waits(name, paths)),
        )


if __name__ == "__main__":
    main()
