"""The cells of a table, each as its lines."""

import re
from collections.abc import Iterator

from enface.documents.light.passage import Line, Passage

_SPECIFIER = re.compile(r"(?:(?<=\s)|^)(?:[\d.]{1,7}[*+])?[<^>]?(?:\.[<^>])?[adehlmsv]?\Z")
_LONGEST_SPECIFIER = 12


def cells(passage: Passage, delimiter: str, form: str, separator: str) -> Iterator[list[Line]]:
    """`delimiter` is the first character of the table's first line. The other two are its attributes, or empty."""
    form = form or {",": "csv", ":": "dsv"}.get(delimiter, "psv")
    usual = {"csv": ",", "tsv": "\t", "dsv": ":"}.get(form, "!" if delimiter == "!" else "|")
    separator = re.escape(separator.replace("\\t", "\t")[:1] or usual)
    text = passage.text
    if form != "psv":
        for field in re.finditer(rf'[ ]*+(?:"((?:[^"]|"")*+)"|((?:\\.|[^{separator}\n])++))', text):
            yield passage.lines(*field.span(field.lastindex or 0))
        return
    first = 0
    for bar in re.finditer(rf"(?<!\\){separator}", text):
        specifier = _SPECIFIER.search(text, max(first, bar.start() - _LONGEST_SPECIFIER), bar.start())
        yield passage.lines(first, specifier.start() if specifier else bar.start())
        first = bar.end()
    yield passage.lines(first, len(text))
