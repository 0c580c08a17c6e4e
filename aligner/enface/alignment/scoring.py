"""How well found links match gold links. All figures are percentages."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from enface.alignment import Link, Pair


@dataclass(frozen=True)
class Tally:
    right: int
    found: int
    gold: int

    @property
    def precision(self) -> float:
        return 100 * self.right / self.found if self.found else 0.0

    @property
    def recall(self) -> float:
        return 100 * self.right / self.gold if self.gold else 0.0

    @property
    def f1(self) -> float:
        return 200 * self.right / (self.found + self.gold) if self.right else 0.0


@dataclass(frozen=True)
class Scores:
    link: float
    """F1 of exact links, null links included, averaged over documents (Xu, Max and Yvon 2015)."""
    strict: float
    """F1 of exact links over all documents, with null links left out of recall only (Vecalign, Bertalign)."""
    pair: float
    """F1 of linked sentence pairs, averaged over documents."""
    null: Tally
    """Unlinked sentences, over all documents."""
    link_types: dict[tuple[int, int], Tally]
    """Exact links by their number of source and target sentences, over all documents."""


def pairs_of(links: Iterable[Link | Pair]) -> set[Pair]:
    """Links as a set. A run of null links counts sentence by sentence, since its grouping is arbitrary."""
    pairs: set[Pair] = set()
    for link in links:
        source, target = (link.source, link.target) if isinstance(link, Link) else link
        if source and target:
            pairs.add((source, target))
        else:
            pairs.update(((number,), ()) for number in source)
            pairs.update(((), (number,)) for number in target)
    return pairs


def link_tally(found: set[Pair], gold: set[Pair]) -> Tally:
    return Tally(len(found & gold), len(found), len(gold))


def sentence_tally(found: set[Pair], gold: set[Pair]) -> Tally:
    ours, theirs = ({(s, t) for source, target in links for s in source for t in target} for links in (found, gold))
    return Tally(len(ours & theirs), len(ours), len(theirs))


def score(documents: Sequence[tuple[Iterable[Link | Pair], Iterable[Link | Pair]]]) -> Scores:
    """Score documents, each given as its found and its gold links."""
    sets = [(pairs_of(found), pairs_of(gold)) for found, gold in documents]
    right, found, gold = (
        Counter((len(source), len(target)) for links in group for source, target in links)
        for group in ([f & g for f, g in sets], [f for f, _ in sets], [g for _, g in sets])
    )
    null = Tally(*(counts[1, 0] + counts[0, 1] for counts in (right, found, gold)))
    precision = Tally(right.total(), found.total(), gold.total()).precision
    recall = Tally(right.total() - null.right, found.total(), gold.total() - null.gold).recall
    return Scores(
        link=sum(link_tally(f, g).f1 for f, g in sets) / len(sets),
        strict=2 * precision * recall / (precision + recall or 1),
        pair=sum(sentence_tally(f, g).f1 for f, g in sets) / len(sets),
        null=null,
        link_types={sizes: Tally(right[sizes], found[sizes], gold[sizes]) for sizes in sorted(found | gold)},
    )
