"""One sentence a line, blank lines included, so that a sentence's number is its line's."""

import re

from enface.documents.model import Sentence
from enface.documents.prose import Trace, is_clean

_LINE = re.compile(r"(?!\Z)([^\r\n]*)(?:\r\n?|\n|\Z)")


def sentences_of(text: str) -> tuple[Sentence, ...]:
    return tuple([_sentence(line[1], line.start()) for line in _LINE.finditer(text)])


def _sentence(line: str, start: int) -> Sentence:
    trimmed = line.rstrip()
    if is_clean(trimmed):
        return Sentence(trimmed, start, start + len(trimmed))
    trace = Trace()
    trace.add(line, start, start + len(line))
    trace = trace.cleaned()
    if not trace.length:
        return Sentence("", start, start)
    return Sentence(
        "".join(trace.pieces), trace.start(0), trace.end(trace.length), shifts=trace.shifts(0, trace.length)
    )
