"""What reading costs, and how alike the formats of one book are read.

    python -m benchmarks.reading

Needs the Debian packages debian-reference-en, -fr and -ja.
"""

import gzip
import os
import re
import statistics
import subprocess
import sys
import tempfile
import textwrap
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from enface.documents import Sentence, parse, read
from enface.documents.rereading import Rereader

BOOK = Path("/usr/share/debian-reference")
SENTENCES = 5400
EDITS = 9


def milliseconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    job()
    return 1000 * (time.process_time() - start)


def pages(language: str) -> list[Sentence]:
    return [sentence for page in sorted(BOOK.glob(f"*.{language}.html")) for sentence in read(page).sentences]


def speed(sentences: list[str]) -> None:
    paragraphs = [" ".join(sentences[at : at + 3]) for at in range(0, len(sentences), 3)]
    buffers = {
        "Plain text, wrapped": ("a.txt", "\n\n".join(textwrap.fill(paragraph, 70) for paragraph in paragraphs)),
        "Plain text, a sentence a line": ("a.txt", "\n".join(sentences)),
        "Markdown": ("a.md", "\n\n".join(paragraphs)),
        "HTML": ("a.html", "<p>".join(paragraphs)),
    }
    print("| Format | First reading, ms | After an edit, ms |\n|---|---|---|")
    for label, (name, text) in buffers.items():
        reread = partial(parse, name=name, rereader=Rereader())
        first, later = milliseconds(partial(reread, text)), []
        for edit in range(1, EDITS + 1):
            at = len(text) * edit // (EDITS + 1)
            text = f"{text[:at]}x{text[at:]}"
            later.append(milliseconds(partial(reread, text)))
        print(f"| {label} | {first:.0f} | {statistics.median(later):.0f} |")
    as_lines = partial(parse, "\n".join(sentences), "a.txt", lines=True, rereader=Rereader())
    first, again = (milliseconds(as_lines) for _ in range(2))
    print(f"| `--lines` | {first:.0f} | {again:.0f} |")


def start_up(sentences: list[str], folder: Path) -> None:
    """Two files read with --lines by a new process that has, like every job, loaded NumPy."""
    program = """if True:
        import dataclasses, gc, logging, sys, tempfile, time, numpy
        gc.set_threshold(200_000)
        start = time.process_time()
        from enface.documents import read
        documents = [read(sys.argv[1] + side, lines=True) for side in "ab"]
        print(1000 * (time.process_time() - start))"""
    environment = os.environ | {"PYTHONPYCACHEPREFIX": str(folder), "PYTHONDONTWRITEBYTECODE": ""}
    print("\n| Lines a side | A new process reads both, ms |\n|---|---|")
    for count in (100, SENTENCES):
        for side, lines in zip("ab", (sentences[:count], sentences[: -count - 1 : -1]), strict=True):
            (folder / side).write_text("\n".join(lines), "utf-8")
        command = [sys.executable, "-c", program, f"{folder}{os.sep}"]
        times = [float(subprocess.check_output(command, env=environment)) for _ in range(5)]
        print(f"| {count} | {statistics.median(times):.0f} |")


def letters(sentence: Sentence) -> str:
    return re.sub(r"[\W\d_]", "", sentence.text)


def agreement(language: str, folder: Path) -> None:
    """The share of the HTML's distinct sentences, outside tables, that another format yields with the same letters."""
    expected = {letters(sentence) for sentence in pages(language) if sentence.kind != "cell"}
    text = folder / "book.txt"
    text.write_bytes(gzip.decompress((BOOK / f"debian-reference.{language}.txt.gz").read_bytes()))
    found = [set(map(letters, read(path).sentences)) for path in (text, BOOK / f"debian-reference.{language}.pdf")]
    print(f"| {language} |", *(f"{100 * len(expected & other) / len(expected):.1f}% |" for other in found))


def main() -> None:
    if not all((BOOK / f"debian-reference.{language}.pdf").exists() for language in ("en", "fr", "ja")):
        raise SystemExit("install the Debian packages debian-reference-en, -fr and -ja")
    prose = [sentence.text for sentence in pages("fr") if sentence.kind == "paragraph" and sentence.text[-1] == "."]
    book = (prose * (SENTENCES // len(prose) + 1))[:SENTENCES]
    speed(book)
    with tempfile.TemporaryDirectory() as folder:
        start_up(book, Path(folder))
        print("\n| Language | Plain text | PDF |\n|---|---|---|")
        for language in ("en", "fr", "ja"):
            agreement(language, Path(folder))


if __name__ == "__main__":
    main()
