"""AsciiDoc, as Asciidoctor and Antora read it."""

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.rereading import Rereader


def layout(text: str, rereader: Rereader) -> Layout:
    from enface.documents.light.asciidoc.page import read

    return read(text, rereader)


FORMAT = TextFormat("AsciiDoc", (".adoc", ".asciidoc", ".asc"), layout, has_links=True)
