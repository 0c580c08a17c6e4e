"""One self-contained page: both texts side by side, the findings, and a map."""

from enface.exports.descriptor import Export
from enface.exports.formats.html.page import render

EXPORT = Export((".html", ".htm"), render, xml=True, with_findings=True, with_differences=True)
