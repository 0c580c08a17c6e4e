"""The default engine's one entry."""

from dataclasses import replace

import numpy as np

from enface.aligners.default.basis import Basis, all_unlinked, solution
from enface.aligners.default.features import bitext
from enface.aligners.default.features.profile import estimate
from enface.aligners.default.incremental.edits import compare
from enface.aligners.default.incremental.revision import revise, settled
from enface.aligners.default.insight import Insight
from enface.aligners.default.judging.faults import relatedness_clues
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.model import Model, shipped_model
from enface.aligners.default.search.lattice import Edges
from enface.aligners.default.search.moves import with_moves
from enface.aligners.default.search.passes import Rules
from enface.aligners.default.search.pipeline import coarse_draft, fine_draft
from enface.alignment import Alignment, Constraints
from enface.alignment.arrays import Ints, floats
from enface.alignment.columns import Columns
from enface.alignment.ordering import in_order, ordered, with_blanks
from enface.documents.model import Document
from enface.progress import Progress, silent

_FEW, _QUICK = 100, 500
"""With few sentences on a side, one edit changes what the documents teach: start afresh, if the other is quick too."""
_STALE = 0.1
"""When this share of the shorter side has changed, lexicon and profile are learnt anew."""


def align(
    source: Document,
    target: Document,
    *,
    model: Model | None = None,
    knowledge: Knowledge | None = None,
    constraints: Constraints = Constraints(),  # noqa: B008 (it is frozen)
    previous: Alignment | None = None,
    progress: Progress = silent,
) -> Alignment:
    """Align two documents. Given their alignment from before an edit or a decision, redo only what that touches."""
    documents, model = (source, target), model or shipped_model()
    if previous is None or (result := _revised(previous, documents, model, knowledge, constraints, progress)) is None:
        result = _afresh(documents, model, knowledge, Constraints(cuts=constraints.cuts), progress)
        if constraints.confirmed or constraints.forbidden:
            result = _revised(result, documents, model, knowledge, constraints, silent) or result
    progress("done", 1.0)
    return result


def _afresh(
    documents: tuple[Document, Document],
    model: Model,
    knowledge: Knowledge | None,
    cuts: Constraints,
    progress: Progress,
) -> Alignment:
    progress("reading the words", 0.0)
    texts = bitext.whole(*documents, knowledge)
    numbers = texts.source.numbers.tolist(), texts.target.numbers.tolist()
    if all(numbers):
        draft = coarse_draft(texts, model.coarse, Rules(cuts=cuts.cuts), knowledge, progress)
        draft = fine_draft(draft, model.fine, knowledge, progress)
        progress("judging the links", 0.95)
        solved = solution(draft, model)
        basis = Basis(documents, model, knowledge, cuts, draft.task.bitext.background, draft.task.profile)
        odds = model.relatedness(relatedness_clues(draft.task, solved.links), 1)[0, 0]
        relatedness = round(float(1 / (1 + np.exp(-np.clip(odds, -30, 30)))), 4)
    else:
        solved, relatedness = all_unlinked(numbers), 1.0
        basis = Basis(documents, model, knowledge, cuts, texts.background, estimate(texts, Edges.of([])))
    source, target = (np.zeros(len(document.sentences), np.float32) for document in documents)
    source[numbers[0]], target[numbers[1]] = solved.unlinked
    links = Columns.of(with_moves(basis, solved.links))
    return _finished(Insight(basis, links, settled((source, target), links)), relatedness)


def _revised(
    previous: Alignment,
    documents: tuple[Document, Document],
    model: Model,
    knowledge: Knowledge | None,
    constraints: Constraints,
    progress: Progress,
) -> Alignment | None:
    """None when too much has changed."""
    if not isinstance(previous.evidence, Insight):
        return None
    old = previous.evidence.basis
    languages = [[document.language for document in pair] for pair in (old.documents, documents)]
    if old.model is not model or old.knowledge is not knowledge or languages[0] != languages[1]:
        return None
    edits = compare(old.documents[0], documents[0]), compare(old.documents[1], documents[1])
    changed, (shorter, longer) = edits[0].size + edits[1].size, sorted(len(side.sentences) for side in documents)
    is_short, is_stale = shorter < _FEW and longer < _QUICK, old.edits + changed > _STALE * shorter
    if old.constraints.cuts != constraints.cuts or (changed and (is_short or is_stale or constraints.cuts)):
        return None
    lexicon = old.background.lexicon and old.background.lexicon.renumbered(edits[0].places, edits[1].places)
    background = replace(old.background, lexicon=lexicon)
    novelty = old.edits + edits[0].novelty + edits[1].novelty
    basis = Basis(documents, model, knowledge, constraints, background, old.profile, novelty)
    links, unlinked = revise(basis, previous.evidence, edits, progress)
    return _finished(Insight(basis, links, settled(unlinked, links), previous.evidence.asked), previous.relatedness)


def _finished(evidence: Insight, relatedness: float) -> Alignment:
    basis, columns = evidence.basis, evidence.links
    source, target = (_blanks(document, columns.numbers[side]) for side, document in enumerate(basis.documents))
    links = in_order(with_blanks(columns.links, (source, target))) if source or target else ordered(columns)
    unlinked = [np.round(floats(side).astype(np.float64), 4).tolist() for side in evidence.unlinked]
    return Alignment(*basis.documents, tuple(links), unlinked[0], unlinked[1], "default", relatedness, evidence)


def _blanks(document: Document, linked: Ints) -> list[int]:
    """The sentences that no link holds: only blank lines are left out of aligning."""
    return np.flatnonzero(np.bincount(linked, minlength=len(document.sentences)) == 0).tolist()
