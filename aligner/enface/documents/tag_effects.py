"""What the inline tags of a unit do to the text that a reader sees: they part words, and raise or lower text."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from enface.documents.details import Tag
from enface.documents.model import StyleKind
from enface.languages.scripts import UNSPACED

_SPACE = re.compile(
    r"(?<![a-z])(?:lb|pb|br|nl|tab|line.?break|softreturn|nbsp)(?![a-z])|\\(?:line|par|[nt])\b|\A\s+\Z|val=\"\s+\""
    r"|</?(?:p|div|li|[uod]l|d[dt]|t[dhr]|h[1-6])[\s/>]",
    re.IGNORECASE,
)
_NO_WIDTH = re.compile(
    r"soft.?hyphen|optional.?hyphen|&shy;|\xad|\\-|<wbr|bookmark|prooferr|lastrendered|x-empty|\A(?:[&_~]|&amp;)\Z",
    re.IGNORECASE,
)
_UNSPACED = re.compile(f"[{UNSPACED}\u3000-\u303f\uff00-\uffef]")
_RAISED = re.compile(r"(?<![a-z/])su(?:(p)(?:er(?:script)?)?|b(?:script)?)(?![a-z]|=\W?(?:false|off|0))", re.IGNORECASE)
_LONGEST_MARKUP = 300


def with_gaps(text: str, tags: Sequence[Tag]) -> tuple[Tag, ...]:
    """The same tags, with `is_gap` on the first of each run that parts two words."""
    found: list[Tag] = []
    for at, neighbours in groupby(tags, attrgetter("at")):
        run = list(neighbours)
        if 0 < at < len(text) and _parts(text[at - 1], text[at], run):
            run[0] = run[0]._replace(is_gap=True)
        found += run
    return tuple(found)


def _parts(before: str, after: str, run: list[Tag]) -> bool:
    if before.isspace() or after.isspace():
        return False
    if any(_says(_SPACE, tag) for tag in run) or (before in ".!?" and after.isupper()):
        return True
    if not (after.isalnum() and (before.isalnum() or before in ".,:;!?)")) or _UNSPACED.search(before + after):
        return False
    if any(tag.kind == "alone" and not _says(_NO_WIDTH, tag) for tag in run):
        return True
    # A pair has no width, and word processors start new ones in the middle of words.
    return run[0].kind == "close" and run[-1].kind == "open" and before.islower() and after.isupper()


def _says(pattern: re.Pattern[str], tag: Tag) -> re.Match[str] | None:
    markup = re.sub(r'(?:href|src|alt|title)="[^"]*"?', "", tag.markup[:_LONGEST_MARKUP])
    return pattern.search(tag.type) or pattern.search(markup) or pattern.search(tag.key)


def is_layout(tag: Tag) -> bool:
    """Whether it is a line break, a tab, a soft hyphen or the like."""
    return tag.kind == "alone" and bool(_says(_SPACE, tag) or _says(_NO_WIDTH, tag))


def raising(tag: Tag) -> StyleKind | None:
    """Whether it starts a superscript or a subscript."""
    found = _says(_RAISED, tag) if tag.kind == "open" else None
    return ("superscript" if found[1] else "subscript") if found else None


def pairs(tags: Sequence[Tag]) -> Iterator[tuple[Tag, Tag]]:
    """Each opening tag that is closed, with what closes it."""
    opened: dict[str, list[Tag]] = {}
    for tag in tags:
        if tag.kind == "open":
            opened.setdefault(tag.key, []).append(tag)
        elif tag.kind == "close" and opened.get(tag.key):
            yield opened[tag.key].pop(), tag
