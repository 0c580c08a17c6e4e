"""JSON: every link with its two sides."""

import json
import re
from collections.abc import Iterable, Sequence

from enface.alignment import Link, Side
from enface.alignment.sides import other_side, sentences_of
from enface.checks.places import Places
from enface.documents.model import Document
from enface.exports.bitext import Bitext
from enface.exports.descriptor import Export

# JSON allows these unescaped, but terminals act on them, or UTF-8 cannot hold them.
_UNSAFE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def render(bitext: Bitext) -> bytes:
    places = Places(bitext.alignment)
    links = (
        {
            "source": _side_of(row.link, "source", places),
            "target": _side_of(row.link, "target", places),
            "confidence": round(float(row.link.confidence), 4),
            "confirmed": bool(row.link.confirmed),
            "difference": row.difference,
        }
        for row in bitext.rows
    )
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


def _side_of(link: Link, name: Side, places: Places) -> dict[str, object]:
    document = places.documents[name]
    if sentences := sentences_of(link, name):
        return side(document, sentences, document.sentences[sentences[0]].start)
    return side(document, (), places.facing(other_side(name), sentences_of(link, other_side(name))[0]))


EXPORT = Export((".json",), render, with_differences=True)
