"""Why sentences of a page that seem to have no counterpart may have one after all, or need none."""

import re
from itertools import takewhile

from enface.alignment import Side
from enface.alignment.sides import other_side, sentences_of
from enface.checks import thresholds
from enface.checks.context import Context
from enface.checks.messages import is_scripted
from enface.checks.text import ADDRESS, in_blocks, is_short
from enface.documents.model import Document, Sentence
from enface.languages.common import TRANSLATION
from enface.languages.descriptor import any_of

_OF_TRANSLATING = re.compile(any_of(TRANSLATION), re.IGNORECASE)
_LONGEST_NOTE = 6
_LEAST_LACK = 0.3
"""The share of a doubtful sentence's length that its paragraph must lack on the other side."""
_FEWEST_LINKS, _SAMPLE = 5, 200
"""Of the links that show how long a translation should be, or what has become of a table."""


def is_excused(context: Context, side: Side, run: list[int], confidence: float) -> bool:
    if context.units and side == "target" and ADDRESS.search(added := context.target.prose(run)):
        return context.is_interface or bool(_OF_TRANSLATING.search(added))  # where to report a fault, or read more
    if context.is_interface:
        text = context.places.documents[side].prose(run)
        is_scrap = is_scripted(text) or (side == "target" and is_short(text, 3))
        return is_scrap or confidence < thresholds.UNLINKED_IN_MESSAGE
    if not context.is_documentation:
        return False
    if side == "target" and len(run) == 1 and _may_belong(context, context.target.sentences[run[0]]):
        return True
    if run[-1] <= 1 and len(context.texts[side]) > 1 and context.texts[side][0] == context.texts[side][1]:
        return context.places.documents[side].sentences[0].kind == "heading"  # a title that the first heading repeats
    if side == "target" and _is_translators_note(context, run):
        return True
    return (confidence < 0.5 and _paragraph_is_whole(context, side, run)) or _table_is_recast(context, side, run)


def _may_belong(context: Context, sentence: Sentence) -> bool:
    """A caption, such as "Note" where the source has a call-out; or a sentence that has the addresses of one in
    an omitted passage, which is probably its source."""
    if sentence.kind == "paragraph" and is_short(sentence.text, 3) and sentence.text[-1] not in ".!?。！？":
        return True
    alike = (number for number, other in context.carriers["source"].items() if other.urls == sentence.urls)
    return bool(sentence.urls) and any(not context.places.link("source", number).target for number in alike)


def _is_translators_note(context: Context, run: list[int]) -> bool:
    """A short addition that speaks of translating, on a page whose source does not."""
    speaks = _OF_TRANSLATING.search
    return (
        len(run) <= _LONGEST_NOTE and bool(speaks(context.texts["target"][run[0]])) and not speaks(context.source.text)
    )


def _paragraph_is_whole(context: Context, side: Side, run: list[int]) -> bool:
    """Whether their paragraph has a counterpart of its full length, which says the same in other words."""
    ours, theirs = (context.places.documents[one] for one in (side, other_side(side)))
    paragraph = _paragraphs(ours, run)
    linked = [one for number in paragraph for one in sentences_of(context.places.link(side, number), other_side(side))]
    if not linked or len(paragraph) == len(run):
        return False
    counterpart = _paragraphs(theirs, linked)
    links = [link for link in context.alignment.links if len(link.source) == len(link.target) == 1][:_SAMPLE]
    sizes = [
        sum(len(context.texts[one][sentences_of(link, one)[0]]) for link in links) for one in (side, other_side(side))
    ]
    lack = len(ours.prose(paragraph)) - len(theirs.prose(counterpart)) * sizes[0] / max(sizes[1], 1)
    return len(links) >= _FEWEST_LINKS and lack < _LEAST_LACK * len(ours.prose(run))


def _table_is_recast(context: Context, side: Side, run: list[int]) -> bool:
    """Whether the sentences are cells of a table that the other side gives as a list or as prose, with fewer parts."""
    ours, theirs = (context.places.documents[one].sentences for one in (side, other_side(side)))
    if any(ours[number].kind != "cell" for number in run):
        return False
    before = takewhile(lambda number: ours[number].kind == "cell", range(run[0] - 1, max(run[0] - _SAMPLE, -1), -1))
    after = takewhile(lambda number: ours[number].kind == "cell", range(run[0], min(run[0] + _SAMPLE, len(ours))))
    links = [context.places.link(side, number) for number in (*before, *after)]
    kinds = [theirs[number].kind for link in links for number in sentences_of(link, other_side(side))]
    return len(kinds) >= _FEWEST_LINKS and "cell" not in kinds


def _paragraphs(document: Document, numbers: list[int]) -> range:
    first, last = (document.sentences[end(numbers)].block for end in (min, max))
    return in_blocks(document, first, last)
