"""The formatting of a block: from offsets in the file to characters of its text, and on to its sentences."""

from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence

from enface.documents import raising
from enface.documents.model import Style
from enface.documents.prose import Trace, gap

SHIFTED = ("superscript", "subscript")


def indexed(styles: Iterable[Style], trace: Trace, text: str) -> list[Style]:
    """By index into the trace's text, in order. Neighbours of one kind are joined, without the spaces at their ends."""
    joined: list[Style] = []
    for kind, url, first, last in sorted(
        [(kind, url, trace.index(start), trace.index(end)) for kind, start, end, url in styles]
    ):
        if joined and first <= (previous := joined[-1]).end and (previous.kind, previous.url) == (kind, url):
            joined[-1] = Style(kind, previous.start, max(previous.end, last), url)
        else:
            joined.append(Style(kind, first, last, url))
    trimmed = []
    for style in joined:
        kind, first, last, url = style
        part = text[first:last]
        if len(inner := part.strip()) == len(part) > 0:
            trimmed.append(style)
        elif inner:
            trimmed.append(Style(kind, last - len(part.lstrip()), first + len(part.rstrip()), url))
    return sorted(trimmed, key=_order)


def plain(
    trace: Trace, text: str, styles: Sequence[Style], urls: Sequence[tuple[int, str]], notes: Collection[str]
) -> tuple[Trace, list[tuple[int, str]]]:
    """The text with what is raised or lowered in characters of its own, and the links, without those to notes."""
    edits = list(_edits(text, styles, notes))
    marks = [(first, last) for first, last, written in edits if not written.strip()]
    kept = []
    for offset, url in urls:
        at = bisect_right(marks, (index := trace.index(offset), len(text)))
        if not at or index >= marks[at - 1][1]:
            kept.append((offset, url))
        elif not url.startswith("#"):  # a source that is cited belongs to the sentence before the mark
            kept.append((trace.start(max(0, marks[at - 1][0] - 1)), url))
    return trace.edited(text, edits).cleaned(), kept


def _edits(text: str, styles: Sequence[Style], notes: Collection[str]) -> Iterator[tuple[int, int, str]]:
    links = [style for style in styles if style.kind == "link"]
    starts, done = [link.start for link in links], 0
    for kind, first, last, _ in styles:
        if kind not in SHIFTED or first < done:
            continue
        before, after = text[max(0, first - raising.CONTEXT) : first], text[last : last + raising.CONTEXT]
        link = links[at - 1] if (at := bisect_right(starts, last - 1)) else None
        is_linked = link is not None and first - 1 <= link.start and first < link.end <= last + 1
        if kind == "superscript" and raising.is_mark(before, text[first:last], after, is_linked, notes):
            # French sets a space before the mark, and Chinese none after it.
            spaced = first > done and before[-1:].isspace() and after[:1] in ".,)"
            yield first - spaced, last, gap(before, after)
        else:
            write = raising.superscript if kind == "superscript" else raising.subscript
            if (written := write(before, text[first:last], after)) != text[first:last]:
                yield first, last, written
        done = last


def by_sentence(styles: Iterable[Style], spans: Sequence[tuple[int, int]]) -> dict[int, list[Style]]:
    """Each style is clipped to the sentences that it touches, and counted from their starts."""
    found: dict[int, list[Style]] = {}
    ends = [last for _, last in spans]
    for kind, start, end, url in styles:
        for number in range(bisect_right(ends, start), len(spans)):
            first, last = spans[number]
            if first >= end:
                break
            found.setdefault(number, []).append(Style(kind, max(start, first) - first, min(end, last) - first, url))
    for clipped in found.values():
        clipped.sort(key=_order)
    return found


def _order(style: Style) -> tuple[int, int]:
    return style.start, -style.end
