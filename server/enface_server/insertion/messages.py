"""Inserting into a message file: whole entries as the source writes them, or text into an entry that is there."""

import re
from collections.abc import Iterator, Sequence

from enface.checks.finding import Finding
from enface.documents.descriptor import text_format_of
from enface.documents.model import Document, Message
from enface.documents.prose import without_spaces
from enface.languages import language
from enface_server.insertion.trial import reread, with_line_ends
from enface_server.snapshot import Page

_PREFIX = re.compile(r"<(\w+):")


def insertion(source: Page, target: Page, finding: Finding) -> tuple[int, str] | None:
    every, present = source.document.messages or (), {one.key: one for one in target.document.messages or ()}
    start, end = source.extent(finding.source.sentences)
    numbers = [number for number, one in enumerate(every) if one.start < end and start < one.end]
    if not numbers or not present:
        return None
    omitted, expected = [every[number] for number in numbers], _texts(target.document)
    if all(one.key not in present for one in omitted):
        theirs = _texts(source.document)
        expected |= {one.key: theirs[one.key] for one in omitted}
        around = (every[at] if 0 <= at < len(every) else None for at in (numbers[0] - 1, numbers[-1] + 1))
        edits = _entries(source, target, omitted, *(present.get(one.key) if one else None for one in around))
    elif len(omitted) == 1 and _quotes(source, omitted[0]) == _quotes(target, entry := present[omitted[0].key]):
        offset = min(max(entry.start, finding.target.start), entry.end)
        before = target.document.prose(target.touching(entry.start - 1, offset) if offset > entry.start else ())
        cut, whole = len(without_spaces(before)), expected[entry.key]
        expected[entry.key] = (
            whole[:cut] + without_spaces(source.document.prose(finding.source.sentences)) + whole[cut:]
        )
        text, space = source.text.string[start:end], language(target.document.language).space if whole else ""
        edits = iter([(offset, text + space if cut < len(whole) else space + text)])
    else:
        return None
    for offset, text in edits:
        text = with_line_ends(text, target.text.line_end)
        is_declared = all(f"xmlns:{name}" in target.text.string for name in _PREFIX.findall(text))
        if is_declared and (new := reread(target, offset, text)) and _texts(new) == expected:
            return offset, text
    return None


def _entries(
    source: Page, target: Page, omitted: Sequence[Message], before: Message | None, after: Message | None
) -> Iterator[tuple[int, str]]:
    """Their lines, below the entry that they follow in the source, or above the one that they precede."""
    comma = "," if text_format_of(target.document.name).title == "JSON" else ""
    indent, start, end = _lines(source, omitted[0], omitted[-1], comma)
    for neighbour in filter(None, (before, after)):
        own, first, last = _lines(target, neighbour, neighbour, comma)
        lines = re.sub(f"(?<=[\r\n]){indent}(?![\r\n])", own, source.text.string[start:end])
        yield (last, f"{comma}\n{own}{lines}") if neighbour is before else (first, f"{lines}{comma}\n{own}")


def _lines(page: Page, first: Message, last: Message, comma: str) -> tuple[str, int, int]:
    """The indentation of some entries, and their lines without it and without the comma after them."""
    text, start, end = page.text.string, page.text.line_around(first.start)[0], page.text.line_around(last.end)[1]
    indent = text[start : end - len(text[start:end].lstrip(" \t"))]
    return indent, start + len(indent), last.end + len(text[last.end : end].rstrip().removesuffix(comma))


def _quotes(page: Page, message: Message) -> list[str]:
    """What needs an escape in a value depends on the quotes in which it stands."""
    return re.findall("[\"']", page.text.string[max(0, message.start - 1) : min(message.start + 1, message.end)])[:1]


def _texts(document: Document) -> dict[str, str]:
    blocks: dict[int, str] = {}
    for sentence in document.sentences:
        blocks[sentence.block] = blocks.get(sentence.block, "") + without_spaces(sentence.text)
    return {one.key: "".join(blocks.get(block, "") for block in one.blocks) for one in document.messages or ()}
