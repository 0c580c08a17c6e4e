"""Training the scores of a pass, by maximising the probability of the paths that agree with the gold links."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.links import LinkFeatures, match_all, null_features
from enface.aligners.default.lattice import Edges
from enface.aligners.default.model import Network, Stage
from enface.aligners.default.search.inference import StepValues, posteriors
from enface.aligners.default.search.passes import Scorer
from enface.aligners.default.training.assembly import Variant
from enface.aligners.default.training.fitting import FeatureMatrix, Learner, descend, mean
from enface.alignment.arrays import Flags, Floats, floats
from enface.alignment.band import Band

_DISAGREEING = -30.0
"""Added to what contradicts the gold links. It is finite, since a band may hold no path that agrees throughout."""
_BATCH = 120
"""A lattice is cut at gold nodes into pieces of about this many links."""


@dataclass(frozen=True, eq=False)
class LatticeExample:
    band: Band
    edges: Edges
    links: FeatureMatrix
    nulls: FeatureMatrix
    """The source sentences, then the target sentences."""
    link_agrees: Flags
    null_agrees: Flags

    def scores(self, links: Floats, nulls: Floats) -> StepValues:
        return StepValues(links, nulls[: len(self.band.low) - 1], nulls[len(self.band.low) - 1 :])


def gold_edges(variant: Variant, bitext: AnalysedBitext) -> Edges:
    """The variant's links as steps of a path through the bitext, which has no blank sentences."""
    sizes = np.array([(len(source), len(target)) for source, target in variant.links])
    ends = np.cumsum(sizes, axis=0)
    (i, i_end), (j, j_end) = (
        np.searchsorted(text.numbers, (ends[:, side] - sizes[:, side], ends[:, side]))
        for side, text in enumerate((bitext.source, bitext.target))
    )
    return Edges.of(np.column_stack((i, i_end - i, j, j_end - j)))


def examples(variant: Variant, scorer: Scorer, band: Band, edges: Edges, fine: bool) -> Iterator[LatticeExample]:
    bitext, gold = scorer.bitext, gold_edges(variant, scorer.bitext)
    features = LinkFeatures(bitext, scorer.profile, match_all(bitext, edges, fine), edges)
    links = FeatureMatrix.of(features.fine() if fine else features.coarse(), edges.size)
    texts = bitext.source, bitext.target
    sides = [FeatureMatrix.of(null_features(bitext, scorer.profile, side), len(texts[side])) for side in (0, 1)]
    link_agrees, null_agrees = _agreement(gold, np.array(variant.faults), edges)

    held = np.flatnonzero(np.isin(gold.keys, edges.keys) & gold.linked)
    cuts = [(gold.source[n], gold.target[n]) for n in held[_BATCH : -_BATCH // 3 : _BATCH]]
    corners = [(0, 0), *cuts, (len(bitext.source), len(bitext.target))]
    for (i, j), (i_end, j_end) in pairwise(corners):
        inside = (edges.source >= i) & (edges.target >= j) & (edges.source_end <= i_end) & (edges.target_end <= j_end)
        some = edges.select(inside)
        yield LatticeExample(
            Band.between(*(np.clip(bound[i : i_end + 1], j, j_end) - j for bound in (band.low, band.high))),
            some._replace(source=some.source - i, target=some.target - j),
            FeatureMatrix(links.names, links.values[inside]),
            FeatureMatrix(sides[0].names, np.vstack((sides[0].values[i:i_end], sides[1].values[j:j_end]))),
            link_agrees[inside],
            np.concatenate((null_agrees[0][i:i_end], null_agrees[1][j:j_end])),
        )


def _agreement(gold: Edges, faults: np.ndarray, edges: Edges) -> tuple[Flags, list[Flags]]:
    """Which links and which unlinked sentences agree with the gold. Where it cannot be held, anything does."""
    unheld = gold.linked & (~np.isin(gold.keys, edges.keys) | (gold.source_count > 15) | (gold.target_count > 15))
    free = unheld | (faults == "unknown") | (faults == "shortened")
    source, target = (np.repeat(np.arange(gold.size), counts) for counts in (gold.source_count, gold.target_count))
    row, within = source[edges.source], edges.within(source, target)
    whole = (edges.source_count == gold.source_count[row]) & (edges.target_count == gold.target_count[row])
    may_be_unlinked = free | ~gold.linked | (faults == "replaced")
    return within & (whole | free[row]), [may_be_unlinked[source], may_be_unlinked[target]]


def fit_stage(
    batches: Sequence[LatticeExample], fine: bool, hidden: int, decay: float, epochs: int, members: int
) -> Stage:
    """The mean of several fits from different starts, which errs less than any one."""
    links, nulls = zip(*(_fit(batches, hidden, decay, epochs, seed) for seed in range(members)), strict=True)
    return Stage(mean(links), mean(nulls), fine)


def _fit(
    batches: Sequence[LatticeExample], hidden: int, decay: float, epochs: int, seed: int
) -> tuple[Network, Network]:
    links = Learner([example.links for example in batches], hidden, 1, decay, seed)
    nulls = Learner([example.nulls for example in batches], 16, 3, decay, seed)

    def step(example: LatticeExample, rate: float) -> None:
        link_scores, move_links = links.apply(example.links.values)
        null_scores, move_nulls = nulls.apply(example.nulls.values)
        link_gradient, null_gradient = gradients(example, floats(link_scores[:, 0]), null_scores)
        move_links(link_gradient[:, None], rate)
        move_nulls(null_gradient, rate)

    descend(batches, step, epochs, 0.01, seed)
    return links.network(), nulls.network()


def gradients(example: LatticeExample, links: Floats, nulls: Floats) -> tuple[Floats, Floats]:
    """Of log Z(all paths) − log Z(those that agree with the gold), in the scores: the difference of the posteriors."""
    free, _ = posteriors(example.band, example.edges, example.scores(links, nulls))
    links = floats(links + np.float32(_DISAGREEING) * ~example.link_agrees)
    nulls = floats(nulls + np.float32(_DISAGREEING) * ~example.null_agrees[:, None])
    agreeing, _ = posteriors(example.band, example.edges, example.scores(links, nulls))
    return free.links - agreeing.links, np.vstack((free.source - agreeing.source, free.target - agreeing.target))
