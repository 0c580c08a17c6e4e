"""The order of training: each network learns from what the ones before it really produce."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from enface.aligners.default.basis import judged_links
from enface.aligners.default.features import bitext
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.judging.faults import relatedness_clues
from enface.aligners.default.model import Model
from enface.aligners.default.network import Network
from enface.aligners.default.search.lattice import Band
from enface.aligners.default.search.passes import Rules, Task, fine_pass
from enface.aligners.default.search.pipeline import Draft, coarse_draft, fine_draft, first_task
from enface.aligners.default.training.classifiers import Labelled, fault_examples, fit_classifier, gold_task
from enface.aligners.default.training.copies import faulty_copies, related_or_not, training_copies
from enface.aligners.default.training.damage import Copy
from enface.aligners.default.training.fitting import Inputs
from enface.aligners.default.training.lattices import Example, examples, fit_stage
from enface.alignment.arrays import ints
from enface.alignment.gold import Gold
from enface.progress import Progress, silent

Item = TypeVar("Item")
ROUNDS = 9


def train(golds: Sequence[Gold], rounds: int = ROUNDS, progress: Progress = silent) -> Model:
    """Fit a model. The same documents, in any order, give the same model."""
    golds = sorted(golds, key=lambda gold: (gold.set_name, gold.name))

    def reporting(items: Sequence[Item], step: str, start: float, end: float) -> Iterator[Item]:
        for done, item in enumerate(items):
            progress(step, start + (end - start) * done / len(items))
            yield item

    copies = list(training_copies(golds, max(rounds // 3, 2), seed=1))
    batches = list(_coarse_examples(reporting(copies, "training the first pass", 0, 0.1)))
    coarse = fit_stage(batches, fine=False, hidden=24, decay=0.1, epochs=5, members=1)

    copies, batches, lattices = list(training_copies(golds, rounds, seed=2)), [], []
    for copy in reporting(copies, "training the second pass", 0.15, 0.45):
        draft = coarse_draft(bitext.whole(copy.source, copy.target), coarse, Rules(), None)
        task, band, edges = draft.relearnt(None), draft.outcome.band, draft.outcome.plausible()
        batches += examples(copy, task, band, edges, fine=True)
        lattices.append((task, band, edges))
    fine = fit_stage(batches, fine=True, hidden=24, decay=0.5, epochs=6, members=2)

    drafts = [
        Draft(task, fine_pass(task, fine, band, edges))
        for task, band, edges in reporting(lattices, "training the judge of links", 0.55, 0.6)
    ]
    found = ((copy, d.task, d.outcome.sure(0)) for copy, d in list(zip(copies, drafts, strict=True))[::2])
    seeded = ((copy, *gold_task(copy)) for copy in faulty_copies(golds, rounds // 2, seed=4))
    labelled = [fault_examples(copy, task, links) for copy, task, links in chain(found, seeded) if links.size]
    faults = fit_classifier(labelled, classes=3, hidden=24, decay=1.0, steps=4000)

    pairs = [_related(draft, faults, True) for draft in drafts]
    mixed = list(related_or_not(golds, 4 * len(drafts), seed=3))
    for copy, related in reporting(mixed, "training on unrelated texts", 0.65, 1):
        draft = coarse_draft(bitext.whole(copy.source, copy.target), coarse, Rules(), None)
        pairs.append(_related(fine_draft(draft, fine, None), faults, related))
    pairs += [pair for pair in pairs if pair.classes[0]]  # most files that are given as a pair are one
    model = Model(coarse, fine, faults, fit_classifier(pairs, classes=2, hidden=8, decay=1.0, steps=2000))
    return Model.loads(model.dumps())  # rounded as it will be stored


def _coarse_examples(copies: Iterable[Copy]) -> Iterator[Example]:
    """The first pass runs without a lexicon and again with one, so every other copy gets one."""
    for number, copy in enumerate(copies):
        task, guide = first_task(bitext.whole(copy.source, copy.target), Rules())
        if number % 2:
            taught = task.bitext.with_lexicon(guide.select(guide.linked), None)
            task = Task(taught, estimate(taught, guide))
        band = Band.along(guide, 2)
        yield from examples(copy, task, band, task.lattice(band), fine=False)


def _related(draft: Draft, faults: Network, related: bool) -> Labelled:
    return Labelled(Inputs.of(relatedness_clues(draft.task, judged_links(draft, faults)), 1), ints([related]))
