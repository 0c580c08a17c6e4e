"""Lamraoui and Langlais, "Yet another fast, robust and open source sentence aligner" (2013).

A chain through the dot plot of rare cognates gives a corridor; cognates and lengths choose the links in it.
"""

from dataclasses import dataclass

import numpy as np

from enface.aligners.published._common.bitext import Bitext, Spans, is_paired
from enface.aligners.published._common.cognates import cognates
from enface.aligners.published._common.lattice import Lattice
from enface.aligners.published._common.method import PathAligner, number
from enface.aligners.published._common.tables import PairTable
from enface.aligners.published.gale_church import LINK_TYPES, LOG_PRIORS, GaleChurch
from enface.alignment.arrays import Doubles, Longs, Ragged, offsets
from enface.alignment.band import Band
from enface.alignment.chains import longest_chain
from enface.alignment.compiled import kernel
from enface.progress import Progress

_FEWEST_DOTS_A_SENTENCE = 0.1  # our reading of the paper's "few cognates"
_LEAST_LOG_MATCH = np.log(1e-24)  # as in the authors' program


@dataclass(frozen=True)
class Yasa:
    rare: int = number(25, 0, 100)
    """The most dots that a word in the dot plot may have; 0 leaves the first stage out."""
    reach: int = number(50, 1, 1000)
    """R, the most rows from one dot of the chain to the next."""
    skip: float = number(5.0, 0.0, 1000.0)
    """C, the cost of each row between them."""
    beam: int = number(20, 1, 1000)
    """The sentences searched on either side of the chain."""
    translated: float = number(0.3, 0.001, 0.999)
    unrelated: float = number(0.09, 0.001, 0.999)
    """pT and pR, the chance that a token has a cognate in its translation and in any other sentence."""
    cognates: float = number(0.5, 0.0, 100.0)
    length: float = number(0.2, 0.0, 100.0)
    prior: float = number(1.0, 0.0, 100.0)
    """λ1, λ2 and λ3, the weights of the three terms."""
    null: float = number(0.5, 0.0, 100.0)
    """The weight of a null link's whole score."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> "YasaAligner":
        return YasaAligner(self, cognates(bitext, lexicon=outside))


@dataclass(frozen=True)
class YasaAligner(PathAligner):
    settings: Yasa
    cognates: PairTable

    def lattice(self, part: Bitext) -> Lattice:
        return Lattice(part, self.corridor(part), LINK_TYPES, lambda spans, types: self.score(part, spans, types))

    def score(self, part: Bitext, spans: Spans, types: Longs) -> Doubles:
        """Equation 1, negated, with the sign between its two brackets as the likelihood ratio before it has it.

        For c cognates in n tokens a side: λ1 (c log(pT/pR) + (n − c) log((1 − pT)/(1 − pR))) + λ2 log P(δ | match)
        + λ3 log prior. The paper is silent on null links. As in the authors' program their score is halved, priors
        are relative to that of 1:1, and P(δ | match) has a floor, so that a long sentence can be left out.
        """
        settings = self.settings
        shared = self.cognates.matches(part.source.tokens, part.target.tokens, spans)
        mean = np.add(*part.tokens(spans)) / 2
        odds = shared * np.log(settings.translated / settings.unrelated)
        odds += (mean - shared) * np.log((1 - settings.translated) / (1 - settings.unrelated))
        lengths = np.maximum(GaleChurch().log_match(part, spans), _LEAST_LOG_MATCH)
        priors = LOG_PRIORS[types] - LOG_PRIORS.max()
        scores = settings.cognates * odds + settings.length * lengths + settings.prior * priors
        return np.asarray(np.where(is_paired(spans), scores, settings.null * scores))

    def corridor(self, part: Bitext) -> Band:
        """The band around the chain of cognates, or around the diagonal where there are few."""
        dots, source_places, target_places = dot_plot(part, self.cognates, self.settings.rare)
        if min(len(source_places), len(target_places)) <= _FEWEST_DOTS_A_SENTENCE * min(part.shape):
            return Band.diagonal(part.shape, self.settings.beam)
        rows, columns = chain(dots, len(target_places), self.settings.reach, self.settings.skip)
        # The cost lets a chain stray to a far dot and come back; a corridor must not follow it there.
        kept = longest_chain(columns)
        source = part.source.words.owners[source_places[rows[kept]]]
        target = part.target.words.owners[target_places[columns[kept]]]
        return Band.along(source, target, part.shape, self.settings.beam)


def dot_plot(part: Bitext, table: PairTable, rare: int) -> tuple[Ragged, Longs, Longs]:
    """The columns of the dots in each row; and which word of the source each row is, and of the target each column.

    Only words that have a dot are counted, and a word with more than `rare` has none.
    """
    source, target, size = part.source.words.items, part.target.words.items, len(table.pairs.sizes)
    counts = np.bincount(source, minlength=size), np.bincount(target, minlength=size)
    e, f = table.pairs.owners, table.pairs.items
    in_row, in_column = np.bincount(e, counts[1][f], size), np.bincount(f, counts[0][e], size)
    partners = table.pairs.keep((in_row[e] <= rare) & (in_column[f] <= rare)).take(source)
    places = Ragged(np.argsort(target, kind="stable"), offsets(counts[1])).take(partners.items)
    starts = places.starts[partners.starts]
    target_places, columns = np.unique(places.items, return_inverse=True)
    return Ragged(columns, np.unique(starts)), np.flatnonzero(np.diff(starts)), target_places


def chain(dots: Ragged, width: int, reach: int, skip: float) -> tuple[Longs, Longs]:
    """The rows and columns of the dots on the cheapest way from before the first corner to behind the last."""
    framed = Ragged.of([[-1]]).joined(dots).joined(Ragged.of([[width]]))
    before = _cheapest(framed.items, framed.starts, (width + 1) / len(dots.starts), reach, float(skip))
    path, dot = [], before[-1]
    while dot > 0:
        path.append(dot)
        dot = before[dot]
    chosen = np.array(path[::-1], np.int64)
    return framed.owners[chosen] - 1, framed.items[chosen]


@kernel
def _cheapest(columns: Longs, starts: Longs, slope: float, reach: int, skip: float) -> Longs:
    """S(i, j), as the dot before each dot. The paper's k - i - 1 is read as i - k - 1, the rows passed over."""
    costs, before = np.full(len(columns), np.inf), np.zeros(len(columns), np.int64)
    costs[0] = 0.0
    for i in range(1, len(starts) - 1):
        for dot in range(starts[i], starts[i + 1]):
            for k in range(max(0, i - reach), i):
                for last in range(starts[k], starts[k + 1]):
                    cost = costs[last] + abs((columns[dot] - columns[last]) / (i - k) - slope) + (i - k - 1) * skip
                    if cost < costs[dot]:
                        costs[dot], before[dot] = cost, last
    return before


METHOD = Yasa
