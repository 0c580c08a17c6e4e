"""Time and memory of whole processes, in turn with hunalign, and of realigning after an edit."""

import argparse
import contextlib
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import enface
from benchmarks import hunalign
from benchmarks.corpora import CORPORA
from benchmarks.tables import print_table
from enface.alignment.scoring import pairs_of
from enface.cache import cache_folder
from enface.documents.model import Document

BOOK = [CORPORA / f"novels.en-hu/cup-of-gold.{language}.txt" for language in ("en", "hu")]
SHORT = [CORPORA / f"novels.en-fr/alice.{language}.txt" for language in ("en", "fr")]
ENFACE = Path(sys.executable).with_name("enface")
Command = Sequence[str | Path]
_TIMER = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)
sys.exit(done.returncode)
"""
"""A small parent, because a process's peak memory starts at that of its parent."""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost(command: Command, worst: int = 0, **environment: str) -> Cost:
    """Bytecode is cached, as in any installation. `worst` is the highest exit status that is no failure."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | environment
    done = subprocess.run([sys.executable, "-c", _TIMER, *command], stdout=subprocess.PIPE, env=environment)
    if done.returncode > worst:
        raise SystemExit(f"failed: {' '.join(map(str, command))}")
    return Cost(*map(float, done.stdout.split()))


def in_turn(commands: Sequence[Command], rounds: int) -> list[Cost]:
    """The median time and the peak memory of each command."""
    runs = [[cost(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(statistics.median(each.seconds for each in costs), max(each.megabytes for each in costs))
        for costs in zip(*runs, strict=True)
    ]


def tenfold(path: Path, folder: Path) -> Path:
    """Ten copies, each with its own cipher for the letters of all words of five or more, so that they share few."""
    text, parts, letters = path.read_text("utf-8"), [], "abcdefghijklmnopqrstuvwxyz"
    for number in range(10):
        cipher = str.maketrans(letters, "".join(Random(number).sample(letters, 26)) if number else letters)
        pieces = re.split(r"(\w{5,})", text)
        pieces[1::2] = [word.translate(cipher) for word in pieces[1::2]]
        parts += pieces
    (folder / f"long-{path.name}").write_text("".join(parts), "utf-8")
    return folder / f"long-{path.name}"


def joined(language: str, folder: Path) -> Path:
    books = sorted((CORPORA / "novels.en-fr").glob(f"*.{language}.txt"))
    (folder / f"books.{language}.txt").write_bytes(b"".join(map(Path.read_bytes, books)))
    return folder / f"books.{language}.txt"


def hundred_lines(path: Path, folder: Path) -> Path:
    (folder / path.name).write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:100]))
    return folder / path.name


def processes(binary: Path, folder: Path, rounds: int) -> Iterator[Sequence[object]]:
    def row(name: str, own: Cost, ratio: str = "") -> Sequence[object]:
        return name, f"{own.seconds:.2f}", f"{own.megabytes:.0f}", ratio

    books = [joined(language, folder) for language in ("en", "fr")]
    texts = books, BOOK, [tenfold(path, folder) for path in books], [hundred_lines(path, folder) for path in SHORT]
    french, book, long, short = (list[str | Path]([ENFACE, "align", "--lines", *paths]) for paths in texts)
    cost(book), cost(short)  # warms the caches
    theirs, ours, longer = in_turn([hunalign.command(binary, *books), french, long], rounds)
    yield row("`hunalign -utf -realign`, novels.en-fr joined", theirs)
    yield row("`enface align --lines`, the same", ours, f"{ours.seconds / theirs.seconds:.2f} × hunalign")
    yield row("Ten times that text", longer, f"{longer.seconds / ours.seconds:.1f} × the four books")
    theirs, ours = in_turn([hunalign.command(binary, *BOOK), book], rounds)
    yield row("`hunalign -utf -realign`, novels.en-hu", theirs)
    yield row("`enface align --lines`, the same", ours, f"{ours.seconds / theirs.seconds:.2f} × hunalign")
    yield from map(row, ("100 sentences, en-fr", "`enface --help`"), in_turn([short, [ENFACE, "--help"]], rounds))
    shutil.copytree(cache_folder() / "encoder", folder / "cache/encoder")
    yield row("100 sentences, the first run after `enface download`", cost(short, ENFACE_CACHE=str(folder / "cache")))


def edited(texts: list[str], rng: Random) -> None:
    """Change a word, or delete, add or split a sentence."""
    at, kind = rng.randrange(len(texts)), rng.random()
    words = texts[at].split()
    nth = rng.randrange(len(words))
    if kind < 0.15:
        del texts[at]
    elif kind < 0.3:
        texts.insert(at, rng.choice(texts))
    elif kind < 0.45 and nth:
        texts[at : at + 1] = " ".join(words[:nth]) + " .", " ".join(words[nth:]).capitalize()
    else:
        texts[at] = " ".join([*words[:nth], rng.choice(rng.choice(texts).split()), *words[nth + 1 :]])


def realigning(edits: int = 200) -> Iterator[Sequence[object]]:
    documents, rng, times = [enface.read(path, lines=True) for path in BOOK], Random(0), []
    texts = [[sentence.text for sentence in document.sentences] for document in documents]
    alignment = enface.align(*documents)
    for side in (rng.randrange(2) for _ in range(edits)):
        edited(texts[side], rng)
        documents[side] = Document.of(texts[side], documents[side].language)
        start = time.perf_counter()
        alignment = enface.align(*documents, previous=alignment)
        times.append(1000 * (time.perf_counter() - start))
    start = time.perf_counter()
    fresh = pairs_of(enface.align(*documents).links)
    yield "A fresh alignment, ms", 1000 * (time.perf_counter() - start)
    yield "After one edit, median ms", statistics.median(times)
    yield "After one edit, 95th percentile ms", statistics.quantiles(times, n=20)[-1]
    yield f"Links equal to fresh ones after {edits} edits, %", 100 * len(fresh & pairs_of(alignment.links)) / len(fresh)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    parser.add_argument("hunalign", type=Path, help="the hunalign binary")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    binary = options.hunalign.resolve()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        print_table(["Process", "Seconds", "MB", "Ratio"], processes(binary, Path(folder), options.rounds))
    print_table(["The library, on novels.en-hu", ""], realigning())


if __name__ == "__main__":
    main()
