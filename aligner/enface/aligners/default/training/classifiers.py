"""Training the networks that judge links and pairs of documents."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from enface.aligners.default.features.profile import estimate
from enface.aligners.default.judging.faults import fault_features
from enface.aligners.default.lattice import LARGEST, Edges
from enface.aligners.default.model import Network
from enface.aligners.default.search.passes import Scorer
from enface.aligners.default.training.assembly import Variant
from enface.aligners.default.training.fitting import FeatureMatrix, Learner, descend
from enface.aligners.default.training.lattices import gold_edges
from enface.alignment.arrays import Ints, floats, ints
from enface.encoder.vectors import Vectors

SOUND, MISMATCH, PARTIAL = range(3)
_UNCLEAR = -1


class Labelled(NamedTuple):
    inputs: FeatureMatrix
    classes: Ints


def gold_scorer(variant: Variant, vectors: Vectors | None) -> tuple[Scorer, Edges]:
    """The scorer that finding the gold links would lead to, and those of them that could be found."""
    texts = variant.analysed(vectors)
    gold = gold_edges(variant, texts)
    links = gold.select(gold.linked & (gold.source_count + gold.target_count <= LARGEST))
    texts = texts.with_lexicon(links, None)
    return Scorer(texts, estimate(texts, links)), links


def fault_examples(variant: Variant, scorer: Scorer, links: Edges) -> Labelled:
    """The links, each with what is really wrong with it, where the gold says."""
    gold = gold_edges(variant, scorer.bitext)
    source, target = (np.repeat(np.arange(gold.size), counts) for counts in (gold.source_count, gold.target_count))
    whole, classes = np.isin(links.keys, gold.keys), []
    for exact, i, m, j, n in zip(whole, *links, strict=True):
        rows = set(source[i : i + m]), set(target[j : j + n])
        faults = {variant.faults[row] for row in rows[0] | rows[1]}
        if faults & {"unknown", "shortened", "swapped"}:
            classes.append(_UNCLEAR)
        elif exact:
            classes.append({"": SOUND, "replaced": MISMATCH, "partial": PARTIAL}[faults.pop()])
        else:
            classes.append(MISMATCH if rows[0].isdisjoint(rows[1]) else _UNCLEAR)
    inputs, clear = FeatureMatrix.of(fault_features(scorer, links), links.size), ints(classes) != _UNCLEAR
    return Labelled(FeatureMatrix(inputs.names, inputs.values[clear]), ints(classes)[clear])


def fit_classifier(examples: Sequence[Labelled], classes: int, hidden: int, decay: float, steps: int) -> Network:
    """Softmax regression, with the score of class 0 fixed at 0."""
    values = np.concatenate([example.inputs.values for example in examples])
    wanted = np.eye(classes, dtype=np.float32)[np.concatenate([example.classes for example in examples]), 1:]
    learner = Learner([FeatureMatrix(examples[0].inputs.names, values)], hidden, classes - 1, decay, seed=0)

    def step(rows: np.ndarray, rate: float) -> None:
        scores, move = learner.apply(values[rows])
        odds = np.exp(np.clip(scores, -30, 30))
        move(floats(odds / (1 + odds.sum(axis=1, keepdims=True)) - wanted[rows]), rate)

    descend(list(np.random.default_rng(0).integers(len(values), size=(steps, 256))), step, 1, 0.01)
    return learner.network()
