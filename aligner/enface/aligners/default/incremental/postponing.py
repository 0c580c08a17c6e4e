"""What can wait for a pause, in a long text that is being edited. Its sentences are *owed* until then."""

from enface.aligners.default.incremental.edits import Edit
from enface.aligners.default.linking.moves import Sets
from enface.alignment.columns import Columns
from enface.documents.model import Document

_SOUND, _WHOLE = 0.9, 0.5
"""A link that is less likely, or more likely partial, may have a finding that the edit mends. That must go at once."""


def is_slight(links: Columns, edits: tuple[Edit, Edit], documents: tuple[Document, Document]) -> bool:
    """Whether the edits do no more than retouch one sentence of a sound link, and leave some of it."""
    if edits[0].size + edits[1].size != 1 or edits[0].novelty or edits[1].novelty:
        return False
    retouched = [sorted(edit.touched)[1:-1] for edit in edits]
    if not all(document.texts[n].strip() for document, own in zip(documents, retouched, strict=True) for n in own):
        return False
    own = links.where(links.holding(*retouched))
    return any(link.source and link.target and link.confidence >= _SOUND and link.partial < _WHOLE for link in own)


def carried(owed: Sets, edits: tuple[Edit, Edit], more: Sets) -> Sets:
    """By their numbers after the edits, which `more` has already."""
    source, target = (
        {*edit.places[list(own)].tolist(), *new} for own, edit, new in zip(owed, edits, more, strict=True)
    )
    return source, target


def made_up(owed: Sets, edits: tuple[Edit, Edit]) -> tuple[Edit, Edit]:
    """In place of edits that changed nothing, ones that have the owed sentences aligned again."""
    source, target = (edit._replace(touched=own, written=own) for own, edit in zip(owed, edits, strict=True))
    return source, target
