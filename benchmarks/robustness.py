"""How the default engine copes with damaged, lopsided and rearranged texts that its model has not seen."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from random import Random

from benchmarks import corpora, rearranging
from benchmarks.accuracy import Run, aligned, scored
from benchmarks.corpora import SETS
from benchmarks.tables import print_table
from enface.alignment import Pair
from enface.alignment.corpus import Gold
from enface.alignment.scoring import pairs_of, score
from enface.documents.model import Document

_GEORGIAN = {
    ord(letter): 0x10D0 + n % 26 for n, letter in enumerate("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
}


def thinned(gold: Gold) -> Gold:
    """30% of the source sentences go (Lamraoui and Langlais 2013)."""
    size = len(gold.source.sentences)
    return rearranging.rearranged(gold, 0, sorted(Random(0).sample(range(size), size - round(0.3 * size))))


def prefaced(gold: Gold) -> Gold:
    """1,000 sentences of another book come before the English, or else before the French."""
    side = int(gold.source.language != "en")
    own = (gold.source, gold.target)[side]
    books = [book for name in SETS for book in corpora.books(name)]
    books = [book for book in books if book.name != gold.name and corpora.books(gold.set_name) != [book]]
    others = [document for book in books for document in (book.source, book.target)]
    foreign = [sentence.text for other in others if other.language == own.language for sentence in other.sentences]
    return rearranging.rearranged(gold, side, [*foreign[:1000], *range(len(own.sentences))])


def in_another_script(gold: Gold) -> Gold:
    """The target in Georgian letters, of whose words the encoder can make nothing."""
    texts = [sentence.text.translate(_GEORGIAN) for sentence in gold.target.sentences]
    return replace(gold, target=Document.of(texts, gold.target.language))


def rest_change(before: Sequence[Run], change: Callable[[Gold], Gold]) -> str:
    """The change in `strict` F1 on the sentences of the unchanged side that keep their counterparts."""
    old, new = [], []
    for (links, gold), (later, changed) in zip(before, aligned([change(gold) for _, gold in before]), strict=True):
        side = int(changed.target is gold.target)
        rest = {number for link in changed.links if all(link) for number in link[side]}
        lost = {number for link in gold.links if all(link) for number in link[side]} - rest
        old.append((_touching(pairs_of(links), side, rest), _touching(pairs_of(gold.links), side, rest)))
        strays = _touching({pair for pair in pairs_of(later) if all(pair)}, side, lost)
        new.append((_touching(pairs_of(later), side, rest) | strays, _touching(pairs_of(changed.links), side, rest)))
    return f"{score(new).strict - score(old).strict:+.1f}"


def _touching(pairs: set[Pair], side: int, numbers: set[int]) -> set[Pair]:
    return {pair for pair in pairs if not numbers.isdisjoint(pair[side])}


def found_again(changes: Sequence[tuple[Gold, list[int]]]) -> float:
    """The share of the gold links of some source sentences that are found exactly."""
    right = wanted = 0
    for (links, gold), (_, numbers) in zip(aligned([gold for gold, _ in changes]), changes, strict=True):
        sought = {pair for pair in gold.links if set(pair[0]) & set(numbers)}
        right, wanted = right + len(sought & pairs_of(links)), wanted + len(sought)
    return 100 * right / wanted


def mirrored(before: Sequence[Run]) -> float:
    models = {gold.name: corpora.held_out(gold) for _, gold in before}
    exchanged = [replace(gold, source=gold.target, target=gold.source) for _, gold in before]
    after = aligned(exchanged, lambda gold: models[gold.name])
    same = sum(
        len(pairs_of(a) & {(t, s) for s, t in pairs_of(b)}) for (a, _), (b, _) in zip(before, after, strict=True)
    )
    return 100 * same / sum(len(links) for links, _ in before)


def rows() -> Iterator[Sequence[object]]:
    golds = [corpora.documents(name) for name in SETS]
    before = [aligned(each) for each in golds]
    yield "30% of the source removed: `link` F1", *(scored(aligned([*map(thinned, each)])).link for each in golds)
    changes: dict[str, Callable[[Gold], Gold]] = {
        "A preface of 1,000 sentences": prefaced,
        "A fifth missing from the middle": lambda gold: rearranging.without(gold, 1, 0.4, 0.6),
        "Only the first third translated": lambda gold: rearranging.without(gold, 1, 1 / 3, 1),
    }
    for name, change in changes.items():
        yield f"{name}: change in `strict` F1 of the rest", *(rest_change(each, change) for each in before)
    moves = ([rearranging.with_moves(gold, Random(seed), 10) for gold in each for seed in range(2)] for each in golds)
    yield "Moved passages of 1 to 10 links: % found", *map(found_again, moves)
    yield "Swapped neighbours: % found", *(found_again([*map(rearranging.with_swaps, each)]) for each in golds)
    yield (
        "In a cipher: `strict` F1",
        *(scored(aligned([*map(in_another_script, each)])).strict for each in golds),
    )
    yield "Sides exchanged: % of links mirrored", *map(mirrored, before)


if __name__ == "__main__":
    print_table(["", *SETS], rows())
