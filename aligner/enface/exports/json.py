"""JSON: every link with its two sides."""

import json
import re
from collections.abc import Iterable, Sequence

from enface.documents.model import Document
from enface.exports.bitext import Bitext

# JSON allows these unescaped, but terminals act on them, or UTF-8 cannot hold them.
_UNSAFE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def render(bitext: Bitext) -> bytes:
    source, target = bitext.alignment.source, bitext.alignment.target
    kept = {row.number for row in bitext.rows}
    links = []
    next_source = next_target = 0
    for number, link in enumerate(bitext.alignment.links, 1):
        if number in kept:
            links.append(
                {
                    "source": side(source, link.source, _offset(source, link.source, next_source)),
                    "target": side(target, link.target, _offset(target, link.target, next_target)),
                    "confidence": round(float(link.confidence), 4),
                    "confirmed": bool(link.confirmed),
                }
            )
        if link.source:
            next_source = link.source[-1] + 1
        if link.target and not link.moved:
            next_target = link.target[-1] + 1
    return listing("links", links)


def side(document: Document, sentences: Sequence[int], offset: int) -> dict[str, object]:
    """One side of a link or finding. `offset` is where it starts or, without sentences, where it would go."""
    return {
        "sentences": list(sentences),
        "text": document.prose(sentences),
        "line": document.position(offset)[0] if document.has_lines else None,
    }


def listing(name: str, items: Iterable[object]) -> bytes:
    """A versioned document with one item a line."""
    lines = ",".join(f"\n  {json.dumps(item, ensure_ascii=False)}" for item in items)
    escaped = _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", lines)
    return f'{{"version": 1, "{name}": [{escaped}\n]}}\n'.encode()


def _offset(document: Document, sentences: Sequence[int], following: int) -> int:
    if sentences:
        return document.sentences[sentences[0]].start
    if following < len(document.sentences):
        return document.sentences[following].start
    return document.sentences[-1].end if document.sentences else 0
