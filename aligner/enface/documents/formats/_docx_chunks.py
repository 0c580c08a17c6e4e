"""Whole files that a Word document holds in place of paragraphs (`w:altChunk`), as report generators write them."""

import email
import re

from enface.documents.blocks import Builder, Layout
from enface.documents.decoding import decode
from enface.documents.descriptor import text_format_of
from enface.documents.formats._html_styles import classes_of
from enface.documents.formats.html import Walker, sheets
from enface.documents.rereading import Rereader


def chunk_layout(data: bytes, name: str) -> Layout | None:
    """Of HTML, a web archive or plain text. None for anything else."""
    if re.match(rb"\W{0,5}(?:MIME-Version|From|Content-Type):", data, re.IGNORECASE):
        parts = email.message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip()).walk()
        page = next((part for part in parts if part.get_content_type() == "text/html"), None)
        content = page.get_payload(decode=True) if page else None
        return _page(decode(content)) if isinstance(content, bytes) else None
    if data.lstrip().startswith(b"{\\rtf"):
        return None
    text = decode(data)
    if name.lower().endswith(".txt"):
        return text_format_of(name).read(text, Rereader())
    is_page = name.lower().endswith(("htm", "html")) or re.search(r"<(?:html|body|p)[\s>]", text, re.IGNORECASE)
    return _page(text) if is_page else None


def _page(text: str) -> Layout:
    builder = Builder()
    Walker(builder, hidden=("head",), classes=classes_of(sheets(text))).feed(text, 0)
    return builder.finish()
