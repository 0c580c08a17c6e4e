"""reStructuredText, with the directives and roles of Sphinx."""

from enface.documents.blocks import Layout
from enface.documents.descriptor import TextFormat
from enface.documents.rereading import Rereader


def layout(text: str, rereader: Rereader) -> Layout:
    from enface.documents.light.rst.page import read

    return read(text, rereader)


FORMAT = TextFormat("reStructuredText", (".rst", ".rest"), layout, has_links=True)
