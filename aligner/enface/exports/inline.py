"""The inline tags of a link, numbered and paired as the formats with tags need them."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from lxml import etree

from enface.documents import raising, tag_effects
from enface.documents.details import Tag, Written
from enface.documents.styling import SHIFTED
from enface.exports.characters import for_xml

_TYPES = {
    "bold": "bold|b|strong",
    "italic": "italic|i|em",
    "underline": "underlined?|ulined|u",
    "strike": "strike|s|del",
    "superscript": "superscript|sup",
    "subscript": "subscript|sub",
    "code": "code",
    "link": "link|a",
    "image": "image|img",
    "lb": "lb|br",
    "pb": "pb",
}
_TYPE = re.compile(
    rf"(?:x-|xlf:|<)?(?:{'|'.join(f'(?P<{name}>{names})' for name, names in _TYPES.items())})(?![\w:-])", re.IGNORECASE
)


class Code(NamedTuple):
    kind: Literal["open", "close", "alone"]
    id: int
    """Shared by the two ends of a pair, and with its counterpart on the other side."""
    type: str
    """One of `_TYPES`, or empty."""
    markup: str
    is_isolated: bool = False
    """Whether it is one end of a pair whose other end is not in this text."""


Content = list[str | Code]


def plain(written: Written) -> str:
    """The stored text, in which the loss of the tags neither joins two words nor turns 10⁶ into 106."""
    text = written.text
    if not written.tags:
        return text
    edits = [(tag.at, tag.at, " ") for tag in written.tags if tag.is_gap]
    for first, last in tag_effects.pairs(written.tags):
        if first.at < last.at and (kind := tag_effects.raising(first)):
            write = raising.superscript if kind == "superscript" else raising.subscript
            before, after = text[: first.at][-raising.CONTEXT :], text[last.at : last.at + raising.CONTEXT]
            edits.append((first.at, last.at, write(before, text[first.at : last.at], after)))
    pieces, at = list[str](), 0
    for start, end, shown in sorted(edits):
        if start >= at:
            pieces += text[at:start], shown
            at = end
    return "".join(pieces) + text[at:]


def coded(source: Written, target: Written) -> tuple[Content, Content]:
    ids: dict[tuple[str, str, int], int] = {}
    return list(_content(source, ids)), list(_content(target, ids))


def _content(written: Written, ids: dict[tuple[str, str, int], int]) -> Iterator[str | Code]:
    tags = [tag for tag in written.tags if not tag.is_protection or tag.is_gap]
    pairs = list(tag_effects.pairs(tags))
    closed, openers = {id(first) for first, _ in pairs}, {id(last): first for first, last in pairs}
    seen, opened, at = Counter[tuple[str, str]](), dict[int, Code](), 0
    for tag in tags:
        if text := for_xml(written.text[at : tag.at]) + " " * tag.is_protection:
            yield text
        at = tag.at
        if tag.is_protection:
            continue
        if id(tag) in openers:
            yield opened[id(openers[id(tag)])]._replace(kind="close", markup=for_xml(tag.markup))
            continue
        key = tag.key, tag.kind
        seen[key] += 1  # a tag may be repeated, and an id may not
        number = ids.setdefault((*key, seen[key]), len(ids) + 1)
        is_isolated = tag.kind != "alone" and id(tag) not in closed
        opened[id(tag)] = code = Code(tag.kind, number, _type(tag), for_xml(tag.markup), is_isolated)
        yield code
    if text := for_xml(written.text[at:]):
        yield text


def as_typed(content: Content) -> Content:
    """Between tags that raise it, ⁶ is 6 again, or a translation tool would raise it twice."""
    typed, depth = Content(), 0
    for piece in content:
        if isinstance(piece, Code) and piece.type in SHIFTED:
            depth += 1 if piece.kind == "open" else -1
        typed.append(raising.level(piece) if depth and isinstance(piece, str) else piece)
    return typed


def _type(tag: Tag) -> str:
    found = _TYPE.match(tag.type) or (_TYPE.match(tag.markup) if tag.markup.startswith("<") else None)
    return (found.lastgroup or "") if found else ""


def add_text(element: etree._Element, text: str) -> None:
    """After what it holds."""
    if len(element):
        element[-1].tail = (element[-1].tail or "") + text
    else:
        element.text = (element.text or "") + text
