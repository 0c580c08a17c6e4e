"""How often the diagnostics that follow an edit at once differ from those that the server settles on.

Run as `python -m benchmarks.settling`. The edits are those of `benchmarks.server`, and each is left to settle.
"""

import argparse
import json
import tempfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from random import Random

from benchmarks.corpora import CORPORA, SHARED
from benchmarks.editor import Editor
from benchmarks.server import Book
from benchmarks.tables import print_table

_REACT = SHARED / "projects/react"
_PAGES = 8


def _sets() -> dict[str, dict[str, list[Path]]]:
    """The files to join, by their common ending. The source comes first."""
    sets = {
        name: {f"{tag}.txt": sorted((CORPORA / name).glob(f"*.{tag}.txt")) for tag in tags}
        for name, *tags in (
            ("novels.en-fr", "en", "fr"),
            ("novels.en-es", "en", "es"),
            ("novels.zh-en", "en", "zh"),
            ("academic.en-zh", "en", "zh"),
        )
    }
    french = sorted((_REACT / "fr.react.dev").rglob("*.md"), key=lambda path: -path.stat().st_size)[:_PAGES]
    english = [_REACT / "react.dev" / path.relative_to(_REACT / "fr.react.dev") for path in french]
    return sets | {f"React's {_PAGES} longest pages, en-fr": {"en.md": english, "fr.md": french}}


def _row(editor: Editor, name: str, paths: Sequence[Path], edits: int) -> Sequence[object]:
    source, target = (Book(editor, path) for path in paths)
    links, chance = editor.ask("enface/pair", target.uri)["summary"]["links"], Random(0)
    streams, tally = [(book, book.edits(chance)) for book in (target, target, target, source)], Counter[str]()
    for number in range(edits):
        book, stream = streams[number // 3 % len(streams)]
        book.edit(next(stream))
        editor.ask("enface/pair", target.uri)
        hasty = editor.notices("enface/status", uri=target.uri, state="ready")[0].params["summary"]
        if hasty["held"]:  # the edit looked like a half-typed sentence
            tally["held"] += 1
            continue
        heard = editor.notices("textDocument/publishDiagnostics", uri=target.uri)
        first, last = (
            {(one["severity"], json.dumps(one)) for one in heard[at].params["diagnostics"]} for at in (0, -1)
        )
        tally["any"] += first != last
        tally["taken back"] += any(severity <= 2 for severity, _ in first - last)
        tally["late"] += any(severity <= 2 for severity, _ in last - first)
    for book in (source, target):
        editor.close(book.uri)
    return name, links, edits, *(tally[kind] for kind in ("held", "any", "taken back", "late"))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.settling", description=__doc__)
    parser.add_argument("--edits", type=int, default=150)
    edits, editor = parser.parse_args().edits, Editor()

    def row(number: int, name: str, files: dict[str, list[Path]], folder: str) -> Sequence[object]:
        paths = [Path(folder, f"text{number}.{ending}") for ending in files]
        for path, parts in zip(paths, files.values(), strict=True):
            path.write_bytes(b"".join(map(Path.read_bytes, parts)))
        return _row(editor, name, paths, edits)

    try:
        editor.initialize()
        with tempfile.TemporaryDirectory() as folder:
            print_table(
                ("Text", "Links", "Edits", "Held", "Others that differ", "A warning goes", "A warning comes"),
                (row(number, *one, folder) for number, one in enumerate(_sets().items())),
            )
    finally:
        editor.quit()


if __name__ == "__main__":
    main()
