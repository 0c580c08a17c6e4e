"""What the review tables of Trados, memoQ and Phrase write as text: tags, and the state of a segment."""

import re
from typing import Literal

from enface.documents.details import Tag
from enface.documents.formats._inline import PHRASE_TAGS
from enface.documents.tables.columns import Columns

_TRADOS = re.compile(r"<(\d{1,6})>|</(\d{1,6})>|<(\d{1,6}) ?/>")
_MEMOQ = re.compile(r"\[(\d{1,4})\}|\{(\d{1,4})\]|\[(\d{1,4})\]")
_KINDS: tuple[Literal["open", "close", "alone"], ...] = ("open", "close", "alone")
_CONFIRMED = re.compile(
    r"(?:(?:translation|reviewer ?\d|manually) )?"
    r"(?:approved|confirmed|proofread|reviewed|signed.off|final|translated)\b",
    re.IGNORECASE,
)
_LOCKED = re.compile(r"(?<!not )\blocked\b", re.IGNORECASE)


def notation(columns: Columns) -> re.Pattern[str] | None:
    """How the tool that made a table writes tags. Each is known by the order of its columns."""
    roles = " ".join("side" if heading.is_side else heading.role for heading in columns.headings.values())
    if roles.startswith("id status side side"):
        return _TRADOS
    if re.fullmatch(r"id (?:note )?id side side(?: note)*", roles):
        return PHRASE_TAGS
    is_memoq = re.fullmatch(r"id side side(?: side)?(?: note)?(?: status)?", roles) and columns.table.is_in_document
    return _MEMOQ if is_memoq and (columns.first > 1 or roles.endswith("note status")) else None


def tag(found: re.Match[str], start: int) -> Tag:
    group = found.lastindex or 1
    # memoQ numbers the two ends of a pair apart, so they are compared one by one.
    if found.re is _MEMOQ:
        return Tag("alone", found[group], "", 0, start, found[0])
    purpose = {"^": "superscript", "_": "subscript"}.get(found[group], "")
    return Tag(_KINDS[group - 1], found[group], "", 0, start, found[0], purpose)


def is_confirmed(status: str) -> bool:
    return _CONFIRMED.match(status) is not None


def is_locked(status: str) -> bool:
    return _LOCKED.search(status) is not None
