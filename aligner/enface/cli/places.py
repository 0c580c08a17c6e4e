"""Places in a document as the user types them: by line and column, or by the words on both sides."""

import re
from bisect import bisect_right
from itertools import accumulate

from enface.alignment import Alignment, Side
from enface.alignment.sides import SIDES
from enface.documents.model import Document
from enface.documents.prose import clean, without_spaces
from enface.errors import EnfaceError
from enface.exports.findings.report import position

PLACE = re.compile(r"[0-9]{1,9}(?::[0-9]{1,9})?")


def parsed(text: str) -> tuple[int, ...]:
    if not PLACE.fullmatch(text):
        raise EnfaceError(f"'{text}' is not a place such as 12 or 12:40")
    return tuple(map(int, text.split(":")))


def sentences_at(document: Document, text: str) -> list[int]:
    place = parsed(text)
    return [
        number
        for number, sentence in enumerate(document.sentences)
        for first, last in [(position(document, at) for at in (sentence.start, max(sentence.end - 1, sentence.start)))]
        if first[: len(place)] <= place <= last[: len(place)]
    ]


def cut(alignment: Alignment, text: str, side: Side | None) -> tuple[Side, int, int]:
    """The side, the sentence, and the index in its text."""
    if not PLACE.fullmatch(text):
        return _by_words(alignment, text, side, is_inside=True)
    side, document, number = _by_place(alignment, text, side)
    if len(place := parsed(text)) == 1 or not document.has_lines:
        raise EnfaceError(f"{document.name}:{text}: say where to cut by the words, as in 'Sched. A. | The landlord'")
    return side, number, document.sentences[number].index(document.line_starts[place[0] - 1] + place[1] - 1)


def join(alignment: Alignment, text: str, side: Side | None) -> tuple[Side, int]:
    """The side, and the first of the two sentences."""
    if PLACE.fullmatch(text):
        side, _, number = _by_place(alignment, text, side)
        return side, number
    side, number, _ = _by_words(alignment, text, side, is_inside=False)
    return side, number - 1


def _by_place(alignment: Alignment, text: str, side: Side | None) -> tuple[Side, Document, int]:
    document = alignment.source if side == "source" else alignment.target
    if len(found := sentences_at(document, text)) != 1:
        problem = f"{len(found)} sentences here; add the column" if found else "no sentence here"
        raise EnfaceError(f"{document.name}:{text}: {problem}")
    return side or "target", document, found[0]


def _by_words(alignment: Alignment, text: str, wanted: Side | None, is_inside: bool) -> tuple[Side, int, int]:
    halves = [without_spaces(clean(half)) for half in text.split("|")]
    if len(halves) != 2 or not any(halves):
        raise EnfaceError(f"'{text}' is neither a place such as 12:40, nor words with one bar such as 'A. | The'")
    found: list[tuple[Side, int, int]] = []
    documents = {"source": alignment.source, "target": alignment.target}
    for side in (wanted,) if wanted else SIDES:
        sentences = documents[side].sentences
        parts = [without_spaces(sentence.text) for sentence in sentences]
        starts, whole = [0, *accumulate(map(len, parts))], "".join(parts)
        for match in re.finditer(f"(?<={re.escape(halves[0])})(?={re.escape(halves[1])})", whole):
            number = bisect_right(starts, at := match.start()) - 1
            if 0 < at < len(whole) and (at > starts[number]) == is_inside:
                indexes = [index for index, character in enumerate(sentences[number].text) if not character.isspace()]
                found.append((side, number, indexes[at - starts[number]]))
    name = documents[wanted or "target"].name
    if not found:
        raise EnfaceError(f"{name}: '{text}' is not {'inside a sentence' if is_inside else 'between two sentences'}")
    if found[1:]:
        raise EnfaceError(f"{name}: '{text}' fits {len(found)} places; give more words, --side, or LINE:COLUMN")
    return found[0]
