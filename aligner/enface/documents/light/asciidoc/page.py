"""A file as pieces that can be read apart: each starts at the margin, after a blank line, outside any block."""

from collections.abc import Iterator

from enface.documents.blocks import Builder, Layout
from enface.documents.formats.markdown import front_matter
from enface.documents.light.asciidoc.attributes import Attributes
from enface.documents.light.asciidoc.body import Body
from enface.documents.light.passage import lines_of
from enface.documents.offsets import with_line_feeds
from enface.documents.rereading import Piece, Rereader


def read(text: str, rereader: Rereader) -> Layout:
    text = with_line_feeds(text)
    whole, top = front_matter.read(text)  # Hugo and Jekyll put it there
    body, attributes = text[top:], Attributes.of(text.removeprefix("\ufeff"))
    whole.extend(rereader.layout(body, attributes, lambda start: _pieces(body, start, attributes)), top)
    return whole


def _pieces(text: str, start: int, attributes: Attributes) -> Iterator[Piece]:
    while start < len(text):
        builder = Builder()
        lines = (line._replace(start=line.start - start) for line in lines_of(text, start))
        rest = Body(lines, builder, attributes).read(until_break=True)
        yield Piece(start, builder.finish())
        start = len(text) if rest is None else text.rfind("\n", start, start + rest) + 1
