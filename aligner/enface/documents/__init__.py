"""From files to sentences that know their place: bytes, then text, then blocks, then sentences."""

from enface.documents.descriptor import is_document
from enface.documents.model import CodeBlock, Document, Sentence
from enface.documents.reading import have_floats, parse, read
from enface.documents.sides import is_bilingual, is_catalogue, may_be_bilingual

__all__ = [
    "CodeBlock",
    "Document",
    "Sentence",
    "have_floats",
    "is_bilingual",
    "is_catalogue",
    "is_document",
    "may_be_bilingual",
    "parse",
    "read",
]
