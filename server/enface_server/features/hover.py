"""Hover: the other side of the link under the cursor."""

import asyncio

from lsprotocol import types

from enface.alignment import Span
from enface.alignment.sides import other_side, sentences_of
from enface_server.features.cursor import Hit, hits, is_short
from enface_server.features.sight import look
from enface_server.markdown import escaped, plain, right_to_left
from enface_server.notebooks import Notebook
from enface_server.server import Server
from enface_server.snapshot import Page, verdict
from enface_server.words import whole_word, word_at

_WAIT_FOR_WORDS = 0.025
_LONGEST = 4000
_MATCH = {"sure": "Sure match", "likely": "Likely match", "doubtful": "Doubtful match", "confirmed": "Confirmed match"}


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        look(server, params.text_document.uri, types.Range(params.position, params.position))
        if not (found := await hits(server, params)):
            return None
        formats = server.client.capability("text_document.hover.content_format")
        if formats and types.MarkupKind.Markdown not in formats:
            text = "\n\n".join("\n".join(filter(None, map(plain, (_passage(hit), _caption(hit))))) for hit in found)
            return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text), found[0].here)
        has_html = "div" in (server.client.capability("general.markdown.allowed_tags") or ())
        sections = [_section(hit, await _counterparts(hit), has_html) for hit in found]
        return types.Hover(types.MarkupContent(types.MarkupKind.Markdown, "\n\n---\n\n".join(sections)), found[0].here)


def _section(hit: Hit, words: list[Span], has_html: bool) -> str:
    passage, document = _passage(hit), hit.snapshot.page(other_side(hit.side)).document
    starts, at = {}, 0
    for number in sentences_of(hit.link, other_side(hit.side)):
        starts[number] = at = passage.find(document.sentences[number].text[:100], at)
        at += len(document.sentences[number].text)
    bold = [(start + word.start, start + word.end) for word in words if (start := starts.get(word.sentence, -1)) >= 0]
    text = escaped(passage, bold)
    if text and document.direction == "rtl":
        text = right_to_left(text, has_html)
    return "\n\n".join(filter(None, (text, f"*{escaped(_caption(hit))}*")))


def _passage(hit: Hit) -> str:
    side = other_side(hit.side)
    passage = hit.snapshot.page(side).document.prose(sentences_of(hit.link, side))
    return passage if len(passage) <= _LONGEST else passage[:_LONGEST] + "…"


def _caption(hit: Hit) -> str:
    link, page = hit.link, hit.snapshot.page(other_side(hit.side))
    name = hit.snapshot.label(other_side(hit.side))
    # Rounded down: only the user's word is 100%.
    share = f"{min(99, int(100 * link.confidence))}%"
    if not sentences_of(link, other_side(hit.side)):
        return f"No counterpart in {name} ({'confirmed' if link.confirmed else f'{verdict(link)}, {share}'})"
    return " · ".join(
        (
            _MATCH[verdict(link)] + ("" if link.confirmed else f" ({share})") + (", moved" if link.moved else ""),
            name + _whereabouts(page, hit.there),
        )
    )


def _whereabouts(page: Page, place: types.Location) -> str:
    if isinstance(page.text, Notebook) and place.uri in page.text.numbers:
        return f", cell {page.text.numbers[place.uri] + 1}"
    return f", line {place.range.start.line + 1}" if page.document.has_lines else ""


async def _counterparts(hit: Hit) -> list[Span]:
    """The words that translate the one under the cursor. In a long text they are not worth a wait."""
    snapshot = hit.snapshot
    page, other = snapshot.page(hit.side), snapshot.page(other_side(hit.side))
    word = word_at(page.document.sentences[hit.sentence], hit.offset)
    if not (word and hit.link.source and hit.link.target):
        return []
    try:
        limit = None if is_short(page.text) else _WAIT_FOR_WORDS
        links = await asyncio.wait_for(asyncio.to_thread(snapshot.comparison.words, hit.index), limit)
    except TimeoutError:
        return []
    pairs = links if hit.side == "source" else [(target, source) for source, target in links]
    return [
        Span(there.sentence, *whole_word(other.document.sentences[there.sentence].text, there.start, there.end))
        for here, there in pairs
        if here.sentence == hit.sentence and here.start < word[1] and word[0] < here.end
    ]
