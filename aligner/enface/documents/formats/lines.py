"""One sentence a line, blank lines included, so that a sentence's number is its line's."""

from enface.documents.model import Sentence
from enface.documents.offsets import LINE
from enface.documents.prose import Trace, is_clean


def sentences_of(text: str) -> tuple[Sentence, ...]:
    return tuple([_sentence(line[1], line.start()) for line in LINE.finditer(text)])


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
