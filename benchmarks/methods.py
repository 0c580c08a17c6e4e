"""The tables of docs/methods.md: the published methods and the default on the same texts."""

import argparse
import hashlib
import multiprocessing
import re
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from random import Random

from benchmarks import corpora
from benchmarks.corpora import books
from benchmarks.tables import print_table
from enface.aligners import METHODS, align_with
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.published.crf import training
from enface.aligners.published.crf.weights import SHIPPED, save_weights
from enface.aligners.published.noa import LENGTHS
from enface.alignment import Pair
from enface.alignment.corpus import Gold
from enface.alignment.scoring import Scores, Tally, link_tally, pairs_of, score
from enface.cache import cache_folder

FRENCH, BOOK = "novels.en-fr", "novels.en-hu"
SETS = (FRENCH, "novels.en-es", BOOK, "novels.zh-en", "academic.en-zh", "yearbook.de-fr")
WITH_MEMORY = " + memory"
VARIANTS = (
    *("default", "gale-church", "moore", "moore:threshold=0.9999", "yasa", "maxent-2012", "maxent-2012:threshold=0.4"),
    *(f"maxent-2012{WITH_MEMORY}", "maxent-greedy", "maxent-dp", "maxent-dp:families=1234"),
    *("maxent-dp:families=123456789", f"maxent-dp{WITH_MEMORY}", "crf", f"crf{WITH_MEMORY}", "noa", "dcsa"),
)
BY_LENGTH = ("gale-church:ratio=0", *(f"{name}:length={length}" for name in ("noa", "dcsa") for length in LENGTHS))


@dataclass(frozen=True)
class Result:
    scores: Scores
    paired: float
    """Link F1 without the null links, averaged over documents."""
    seconds: float
    megabytes: float = 0.0


@cache
def crf_weights_without(name: str) -> Path:
    """Weights trained as the shipped ones are, less one book. They are kept until the shipped ones change."""
    path = cache_folder() / f"crf-without-{name}-{hashlib.sha256(SHIPPED.read_bytes()).hexdigest()[:12]}.json"
    if not path.exists():
        others = [gold for gold in books(FRENCH) if gold.name != name]
        save_weights(path, training.train([instance for gold in others for instance in training.instances(gold)]))
    return path


def run(method: str, gold: Gold) -> tuple[set[Pair], float]:
    """The links, by weights that have not seen the book, and the CPU seconds that they took."""
    knowledge = None
    if method.endswith(WITH_MEMORY):
        others = [book for book in books(gold.set_name) if book.name != gold.name]
        memory = [(book.source.prose(s), book.target.prose(t)) for book in others for s, t in _one_to_one(book)]
        method, knowledge = method.removesuffix(WITH_MEMORY), Knowledge(trusted=memory)
    if method == "crf" and gold.name in [book.name for book in books(FRENCH)]:  # Candide, in Spanish too
        method = f"crf:weights={crf_weights_without(gold.name)}"
    model, vectors = (corpora.held_out_model(gold), corpora.vectors()) if method == "default" else (None, None)
    start = time.process_time()
    links = align_with(method, gold.source, gold.target, model=model, knowledge=knowledge, vectors=vectors).links
    return pairs_of(links), time.process_time() - start


def measure(method: str, golds: Sequence[Gold]) -> Result:
    runs = [run(method, gold) for gold in golds]
    documents = [(links, pairs_of(gold.links)) for (links, _), gold in zip(runs, golds, strict=True)]
    paired = [link_tally(*({pair for pair in links if all(pair)} for links in both)).f1 for both in documents]
    return Result(score(documents), sum(paired) / len(paired), sum(seconds for _, seconds in runs))


@cache
def on_set(method: str, set_name: str) -> Result:
    """The long book is aligned in a new process, so that the peak memory is the method's own."""
    if set_name != BOOK:
        return _on_set(method, set_name)
    _warm_up(method, set_name)
    with multiprocessing.get_context("spawn").Pool(1) as fresh:
        return fresh.apply(_on_set, (method, set_name))


def _warm_up(method: str, set_name: str) -> None:
    """Training, compiling and loading are not measured."""
    run(method.removesuffix(WITH_MEMORY), books(set_name)[0].excerpt(0, 40))


def _on_set(method: str, set_name: str) -> Result:
    _warm_up(method, set_name)
    result = measure(method, books(set_name))
    kilobytes = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    return replace(result, megabytes=int(kilobytes) / 1024)


def _one_to_one(gold: Gold) -> list[Pair]:
    return [(source, target) for source, target in gold.links if len(source) == len(target) == 1]


def with_noise(gold: Gold, removed: int) -> Gold:
    """Lamraoui and Langlais: of every ten links, so many lose their source side."""
    random, links = Random(removed), list[Pair]()
    for start in range(0, len(gold.links), 10):
        gone = random.sample(range(10), removed)
        links += [(() if n in gone else s, t) for n, (s, t) in enumerate(gold.links[start : start + 10])]
    return replace(gold, links=links).excerpt(0, len(links))


def with_dropped_sentences(gold: Gold) -> Gold:
    """Quan, Kit and Chen: the 1:1 links alone, of which each side loses a tenth of its sentences."""
    random, links = Random(0), _one_to_one(gold)
    gone = [set(random.sample(range(len(links)), len(links) // 10)) for _ in range(2)]
    links = [(() if n in gone[0] else s, () if n in gone[1] else t) for n, (s, t) in enumerate(links)]
    return replace(gold, links=links).excerpt(0, len(links))


def print_methods(title: str, methods: Iterable[str], columns: Sequence[str], row: Callable[[str], list[str]]) -> None:
    print(f"\n{title}")
    print_table(["Method", *columns], ([_label(method), *row(method)] for method in methods))


def _label(method: str) -> str:
    return f"`{method.removesuffix(WITH_MEMORY)}`{WITH_MEMORY * method.endswith(WITH_MEMORY)}"


def _both(first: float, second: float) -> str:
    return f"{first:.1f} / {second:.1f}"


def _rates(tally: Tally) -> str:
    return _both(tally.precision, tally.recall)


def compare(methods: Sequence[str]) -> None:
    def table(title: str, cell: Callable[[Result], str]) -> None:
        print_methods(title, methods, SETS, lambda method: [cell(on_set(method, name)) for name in SETS])

    table("Link F1 / sentence F1", lambda result: _both(result.scores.link, result.scores.pair))
    table("Null links: precision / recall", lambda result: _rates(result.scores.null))

    def costs(method: str) -> list[str]:
        return [*(f"{on_set(method, name).seconds:.1f}" for name in SETS), f"{on_set(method, BOOK).megabytes:.0f}"]

    print_methods("CPU seconds, and peak memory", methods, [*SETS, f"MB for {BOOK}"], costs)


def variants(methods: Sequence[str]) -> None:
    def row(method: str) -> list[str]:
        result = on_set(method, FRENCH)
        link_types = result.scores.link_types
        split = Tally(
            *(getattr(link_types[1, 2], n) + getattr(link_types[2, 1], n) for n in ("right", "found", "gold"))
        )
        return [_both(result.scores.link, result.paired), _rates(link_types[1, 1]), _rates(split)]

    columns = ["Link F1 / without null links", "1:1 precision / recall", "1:2 and 2:1 precision / recall"]
    print_methods(f"Settings and link types, on {FRENCH}", methods, columns, row)


def noise(methods: Sequence[str]) -> None:
    def row(method: str) -> list[str]:
        results = [measure(method, [with_noise(gold, removed) for gold in books(FRENCH)]) for removed in range(1, 7)]
        return [_both(result.scores.link, result.paired) for result in results]

    title = f"Noise in {FRENCH}: link F1 / without null links"
    print_methods(title, methods, [f"{removed}0%" for removed in range(1, 7)], row)


def dropped(methods: Sequence[str]) -> None:
    def row(method: str) -> list[str]:
        results = [measure(method, [with_dropped_sentences(gold) for gold in books(name)]) for name in SETS]
        return [_both(result.scores.link_types[1, 1].f1, result.scores.null.f1) for result in results]

    print_methods("1:1 links with dropped sentences: F1 of 1:1 links / of null links", methods, SETS, row)


TABLES: dict[str, tuple[Callable[[Sequence[str]], None], Sequence[str]]] = {
    "compare": (compare, sorted(METHODS, key=(*VARIANTS, *METHODS).index)),
    "variants": (variants, VARIANTS),
    "noise": (noise, ("default", "gale-church", "moore", "yasa")),
    "dropped": (dropped, ("default", *BY_LENGTH)),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.methods", description=__doc__)
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS, help="only these methods' rows")
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=TABLES, help="only these tables")
    options = parser.parse_args()
    for name in options.tables:
        table, rows = TABLES[name]
        if chosen := [row for row in rows if re.split("[: ]", row)[0] in options.methods]:
            table(chosen)


if __name__ == "__main__":
    main()
