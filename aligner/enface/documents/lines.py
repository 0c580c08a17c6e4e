"""One sentence a line, blank lines included, so that a sentence's number is its line's."""

from itertools import accumulate
from operator import add

from enface.documents.model import Sentence
from enface.documents.offsets import with_line_feeds
from enface.documents.prose import Trace, is_clean


def sentences_of(text: str) -> tuple[Sentence, ...]:
    lines = with_line_feeds(text).split("\n")
    if not lines[-1]:
        lines.pop()
    starts = [0, *accumulate([len(line) + 1 for line in lines])]
    lines = list(map(str.rstrip, lines))
    sentences = list(map(Sentence, lines, starts, map(add, starts, map(len, lines))))
    if not is_clean(" ".join(filter(None, lines))):
        for number, line in enumerate(lines):
            if not is_clean(line):
                sentences[number] = _cleaned(line, starts[number])
    return tuple(sentences)


def _cleaned(line: str, start: int) -> Sentence:
    trace = Trace()
    trace.add(line, start, start + len(line))
    trace = trace.cleaned()
    if not trace.length:
        return Sentence("", start, start)
    return Sentence(
        "".join(trace.pieces), trace.start(0), trace.end(trace.length), shifts=trace.shifts(0, trace.length)
    )
