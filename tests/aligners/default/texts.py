"""Made-up translations, and comparing alignments with what is known to be right."""

from functools import cache
from random import Random

from enface.aligners.default.aligner import align
from enface.alignment.corpus import Gold
from enface.alignment.scoring import link_tally, pairs_of
from enface.documents.model import Document
from enface.encoder import store

_LINK_TYPES = [(1, 1)] * 18 + [(1, 2), (2, 1)]


@cache
def _words():
    """Each word has one translation, and every eighth looks like it."""
    rng = Random(0)
    own = list(dict.fromkeys("".join(rng.choices("bdfgklmaei", k=rng.randint(3, 8))) for _ in range(500)))
    return [
        (word, word if n % 8 == 7 else "".join(rng.choices("nprstvzouy", k=len(word)))) for n, word in enumerate(own)
    ]


@cache
def invented(links, seed=0):
    rng, sides, gold = Random(seed), ([], []), []
    weights = [1 / (rank + 10) for rank in range(len(_words()))]
    for _ in range(links):
        shape = rng.choice(_LINK_TYPES)
        words, link = rng.choices(_words(), weights, k=max(shape) * rng.randint(6, 24)), []
        for side, count in enumerate(shape):
            own = [pair[side] for pair in words]
            for nth in range(count):
                sides[side].append(
                    " ".join(own[nth * len(own) // count : (nth + 1) * len(own) // count]).capitalize() + "."
                )
            link.append(tuple(range(len(sides[side]) - count, len(sides[side]))))
        gold.append(tuple(link))
    return Gold(f"invented-{seed}", "invented.xx-yy", Document.of(sides[0]), Document.of(sides[1]), gold)


def with_encoder(source, target, **options):
    return align(source, target, vectors=store.fetch(), **options)


def texts(document):
    return [sentence.text for sentence in document.sentences]


def sound(alignment):
    """The links as a set, once it is clear that every sentence is in exactly one and every figure is a probability."""
    for side, unlinked in (("source", alignment.unlinked_source), ("target", alignment.unlinked_target)):
        numbers = sorted(number for link in alignment.links for number in getattr(link, side))
        assert numbers == list(range(len(getattr(alignment, side).sentences))) == list(range(len(unlinked)))
        assert all(0 <= chance <= 1 for chance in unlinked)
    assert all(
        0 <= figure <= 1 for link in alignment.links for figure in (link.confidence, link.mismatch, link.partial)
    )
    return pairs_of(alignment.links)


def f1(gold, **options):
    return link_tally(sound(align(gold.source, gold.target, **options)), pairs_of(gold.links)).f1
