"""The order of training: each network learns from what the ones before it really produce."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from enface.aligners.default.features.profile import estimate
from enface.aligners.default.judging.faults import relatedness_features
from enface.aligners.default.lattice import band_round
from enface.aligners.default.linking.windows import judged_links
from enface.aligners.default.model import Model, Network
from enface.aligners.default.search.corridor import rough_path
from enface.aligners.default.search.passes import Pass, Scorer, fine_pass
from enface.aligners.default.search.schedule import first_pass, relearnt, second_pass
from enface.aligners.default.training.assembly import Variant
from enface.aligners.default.training.classifiers import Labelled, fault_examples, fit_classifier, gold_scorer
from enface.aligners.default.training.fitting import FeatureMatrix
from enface.aligners.default.training.lattices import LatticeExample, examples, fit_stage
from enface.aligners.default.training.origin import origin
from enface.aligners.default.training.variants import faulty_variants, related_or_not, training_variants
from enface.alignment import Constraints
from enface.alignment.arrays import ints
from enface.alignment.corpus import Gold
from enface.encoder.vectors import Vectors
from enface.progress import Progress, silent

Item = TypeVar("Item")
ROUNDS = 9
_MOST_PAIRS = 3000  # a bound on work


def train(golds: Sequence[Gold], vectors: Vectors | None, rounds: int = ROUNDS, progress: Progress = silent) -> Model:
    """Fit a model. The same documents, in any order, give the same model."""
    golds = sorted(golds, key=lambda gold: (gold.set_name, gold.name))
    made_of = origin(golds, vectors is not None)

    def reporting(items: Sequence[Item], step: str, start: float, end: float) -> Iterator[Item]:
        for done, item in enumerate(items):
            progress(step, start + (end - start) * done / len(items))
            yield item

    variants = list(training_variants(golds, max(rounds // 3, 2), seed=1))
    batches = list(_coarse_examples(reporting(variants, "training the first pass", 0, 0.1), vectors))
    coarse = fit_stage(batches, fine=False, hidden=24, decay=0.1, epochs=5, members=1)

    variants, batches, lattices = list(training_variants(golds, rounds, seed=2)), [], []
    for variant in reporting(variants, "training the second pass", 0.15, 0.45):
        last = first_pass(variant.analysed(vectors), coarse, Constraints(), None)
        scorer, band, edges = relearnt(last, None), last.band, last.plausible()
        batches += examples(variant, scorer, band, edges, fine=True)
        lattices.append((scorer, band, edges))
    fine = fit_stage(batches, fine=True, hidden=24, decay=0.35, epochs=8, members=3)
    del batches  # gigabytes

    judged = reporting(lattices, "training the judge of links", 0.55, 0.6)
    passes = [fine_pass(scorer, fine, band, edges) for scorer, band, edges in judged]
    found = ((variant, last.scorer, last.sure(0)) for variant, last in list(zip(variants, passes, strict=True))[::2])
    seeded = ((variant, *gold_scorer(variant, vectors)) for variant in faulty_variants(golds, rounds + 3, seed=4))
    labelled = [fault_examples(variant, scorer, links) for variant, scorer, links in chain(found, seeded) if links.size]
    faults = fit_classifier(labelled, classes=3, hidden=48, decay=0.5, steps=16000)

    pairs = [_related(last, faults, True) for last in passes]
    mixed = list(related_or_not(golds, min(4 * len(passes), _MOST_PAIRS), seed=3))
    for variant, related in reporting(mixed, "training on unrelated texts", 0.65, 1):
        last = first_pass(variant.analysed(vectors), coarse, Constraints(), None)
        pairs.append(_related(second_pass(last, fine, None), faults, related))
    pairs += [pair for pair in pairs if pair.classes[0]]  # most files that are given as a pair are one
    model = Model(coarse, fine, faults, fit_classifier(pairs, classes=2, hidden=8, decay=1.0, steps=2000), made_of)
    return Model.loads(model.dumps())  # rounded as it will be stored


def _coarse_examples(variants: Iterable[Variant], vectors: Vectors | None) -> Iterator[LatticeExample]:
    """The first pass runs without a lexicon and again with one, so every other variant gets one."""
    for number, variant in enumerate(variants):
        texts = variant.analysed(vectors)
        guide = rough_path(texts)
        texts = texts.with_lexicon(guide.select(guide.linked), None) if number % 2 else texts
        scorer = Scorer(texts, estimate(texts, guide))
        band = band_round(guide, 2)
        yield from examples(variant, scorer, band, scorer.lattice(band), fine=False)


def _related(last: Pass, faults: Network, related: bool) -> Labelled:
    return Labelled(FeatureMatrix.of(relatedness_features(last.scorer, judged_links(last, faults)), 1), ints([related]))
