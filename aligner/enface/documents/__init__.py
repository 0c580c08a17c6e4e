"""From files to sentences that know their place: bytes, then text, then blocks, then sentences."""

from enface.documents.formats import BILINGUAL_ENDINGS, ENDINGS, TEXT_ENDINGS, is_bilingual, is_document
from enface.documents.model import CodeBlock, Document, Sentence
from enface.documents.reading import forget, have_floats, parse, read

__all__ = [
    "BILINGUAL_ENDINGS",
    "ENDINGS",
    "TEXT_ENDINGS",
    "CodeBlock",
    "Document",
    "Sentence",
    "forget",
    "have_floats",
    "is_bilingual",
    "is_document",
    "parse",
    "read",
]
