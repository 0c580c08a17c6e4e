"""The default aligner's one entry."""

from dataclasses import replace

import numpy as np

from enface.aligners.default.evidence.answers import DefaultEvidence
from enface.aligners.default.features import bitext
from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.incremental.edits import compare
from enface.aligners.default.incremental.postponing import carried, is_slight, made_up
from enface.aligners.default.incremental.revision import revise, settled
from enface.aligners.default.judging.faults import relatedness_features
from enface.aligners.default.lattice import Edges
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.linking.moves import with_moves
from enface.aligners.default.linking.windows import WindowAligner, all_unlinked, solution
from enface.aligners.default.model import Model, shipped_model
from enface.aligners.default.search.schedule import first_pass, second_pass
from enface.alignment import Alignment, Constraints
from enface.alignment.arrays import floats
from enface.alignment.columns import Columns
from enface.alignment.ordering import in_order, ordered, with_blanks
from enface.documents.model import Document
from enface.encoder.vectors import Vectors
from enface.progress import Progress, silent

_FEW, _QUICK = 100, 500
"""With few sentences on a side, one edit changes what the documents teach: start afresh, if the other is quick too."""
_STALE = 0.1
"""When this share of the shorter side has changed, lexicon and profile are learnt anew."""
_MOST_ASKED = 5000  # a bound on memory


def align(
    source: Document,
    target: Document,
    model: Model | None = None,
    knowledge: Knowledge | None = None,
    constraints: Constraints = Constraints(),  # noqa: B008 (it is frozen)
    previous: Alignment | None = None,
    progress: Progress = silent,
    vectors: Vectors | None = None,
) -> Alignment:
    """Align two documents. Given their alignment from before an edit or a decision, redo only what that touches."""
    documents, model = (source, target), model or shipped_model()
    before = previous.evidence if previous and isinstance(previous.evidence, DefaultEvidence) else None
    is_revisable = before and bool(before.aligner.background.space) == bool(vectors)
    defers, found = bool(previous and previous.defers), None
    if before and is_revisable:
        found = _revised(before, documents, model, knowledge, constraints, progress, defers)
    if found is None:
        progress("reading the words", 0.0)
        described = before.aligner.background.vocabulary.described if before else None
        texts = bitext.whole(source, target, vectors, knowledge, described)
        found = _afresh(texts, documents, model, knowledge, Constraints(cuts=constraints.cuts), progress)
        if constraints.confirmed or constraints.forbidden:
            found = _revised(found, documents, model, knowledge, constraints, silent) or found
    result = _finished(found, defers)
    progress("done", 1.0)
    return result


def _afresh(
    texts: AnalysedBitext,
    documents: tuple[Document, Document],
    model: Model,
    knowledge: Knowledge | None,
    cuts: Constraints,
    progress: Progress,
) -> DefaultEvidence:
    numbers = texts.source.numbers.tolist(), texts.target.numbers.tolist()
    if all(numbers):
        last = first_pass(texts, model.coarse, cuts, knowledge, progress)
        last = second_pass(last, model.fine, knowledge, progress)
        progress("judging the links", 0.95)
        solved = solution(last, model)
        aligner = WindowAligner(documents, model, knowledge, cuts, last.scorer.bitext.background, last.scorer.profile)
        odds = model.relatedness(relatedness_features(last.scorer, solved.links), 1)[0, 0]
        relatedness = round(float(1 / (1 + np.exp(-np.clip(odds, -30, 30)))), 4)
    else:
        solved, relatedness = all_unlinked(numbers), 1.0
        aligner = WindowAligner(documents, model, knowledge, cuts, texts.background, estimate(texts, Edges.of([])))
    source, target = (np.zeros(len(document.sentences), np.float32) for document in documents)
    source[numbers[0]], target[numbers[1]] = solved.unlinked
    links = Columns.of(with_moves(aligner, solved.links))
    return DefaultEvidence(aligner, links, settled((source, target), links), relatedness)


def _revised(
    before: DefaultEvidence,
    documents: tuple[Document, Document],
    model: Model,
    knowledge: Knowledge | None,
    constraints: Constraints,
    progress: Progress,
    defers: bool = False,
) -> DefaultEvidence | None:
    """None when too much has changed: since the fresh start or, if it `defers`, at once.

    If it `defers`, it leaves some work in a long text owed. A call that brings no edit makes up for all that is owed.
    """
    old = before.aligner
    languages = [[document.language for document in pair] for pair in (old.documents, documents)]
    if old.model is not model or old.knowledge is not knowledge or languages[0] != languages[1]:
        return None
    edits = compare(old.documents[0], documents[0]), compare(old.documents[1], documents[1])
    changed, (shorter, longer) = edits[0].size + edits[1].size, sorted(len(side.sentences) for side in documents)
    is_short, is_stale = shorter < _FEW and longer < _QUICK, (0 if defers else old.edits) + changed > _STALE * shorter
    if old.constraints.cuts != constraints.cuts or (changed and (is_short or is_stale or constraints.cuts)):
        return None
    lexicon = old.background.lexicon and old.background.lexicon.renumbered(edits[0].places, edits[1].places)
    background = replace(old.background, lexicon=lexicon)
    novelty = old.edits + edits[0].novelty + edits[1].novelty
    aligner = WindowAligner(documents, model, knowledge, constraints, background, old.profile, novelty)
    asked = before.earlier | before.asked if len(before.earlier) < _MOST_ASKED else before.asked
    may_wait = defers and changed and shorter >= _QUICK and old.constraints == constraints
    if may_wait and is_slight(before.links, edits, documents):
        owed = carried(before.owed, edits, (edits[0].touched - {-1}, edits[1].touched - {-1}))
        return replace(before, aligner=aligner, earlier=asked, asked={}, owed=owed)
    edits, owed = (edits, before.owed) if changed else (made_up(before.owed, edits), (set(), set()))
    links, unlinked, leftovers = revise(aligner, before, edits, progress)
    # Deleting seldom completes a move, and the search for one goes through the whole text.
    if any(leftovers) and (not may_wait or edits[0].written or edits[1].written):
        moved, leftovers = with_moves(aligner, links.links, leftovers), (set(), set())
        links = links if moved is links.links else Columns.of(moved)
    owed = carried(owed, edits, leftovers)
    return DefaultEvidence(aligner, links, settled(unlinked, links), before.relatedness, asked, owed=owed)


def _finished(evidence: DefaultEvidence, defers: bool) -> Alignment:
    columns, documents = evidence.links, evidence.aligner.documents
    source, target = (  # the sentences that no link holds: only blank lines are left out of aligning
        np.flatnonzero(np.bincount(side.items, minlength=len(document.sentences)) == 0).tolist()
        for side, document in zip(columns.sides, documents, strict=True)
    )
    links = in_order(with_blanks(columns.links, (source, target))) if source or target else ordered(columns)
    unlinked = [np.round(floats(side).astype(np.float64), 4).tolist() for side in evidence.unlinked]
    is_stale = evidence.aligner.edits > _STALE * min(map(len, unlinked))
    return Alignment(
        *documents,
        tuple(links),
        unlinked[0],
        unlinked[1],
        "default",
        evidence.relatedness,
        evidence,
        defers=defers,
        is_stale=is_stale,
        lags=any(evidence.owed),
    )
