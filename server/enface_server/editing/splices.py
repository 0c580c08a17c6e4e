"""Which stretches of the file give way to which words. Each function yields the plans worth trying, the best first."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate, product
from typing import NamedTuple
from unicodedata import combining

from enface.documents.model import Document, Sentence
from enface.languages.scripts import FULL_WIDTH
from enface.sequences import common_ends

_TOKEN = re.compile(rf"(?:(?![{FULL_WIDTH}])\w)+|\s+|.", re.DOTALL)
_CHARACTER = re.compile(
    r"&#?\w+;|(?:\\[uU][0-9a-fA-F]{4})+|\\x[0-9a-fA-F]{2}|(?:\\[0-7]{3})+|\\+.|''|\"\"|.", re.DOTALL
)
"""The ways to write one character."""
_WRAP = re.compile(r"""(?:[\s>"]|\\[nNrt\r\n]|<br ?/?>)+""")
"""White space with what starts a line in a quotation, a PO file or a notebook."""
_CLOSER = re.compile(r"[*_`~]+|</[\w:]+>|\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\]]*\])| <[^<>]*>`_+")
_OPENER = re.compile(r"(?:[*_`~]+|<\w[^<>]*(?<!/)>|\[)\Z")
_TAG = re.compile(r"<(/?)(?!(?:br|hr|img|wbr)\b)\w[^<>]*(?<!/)>")
_DEEPEST = 2
"""How many marks are stepped over at an end of a sentence."""
_LONGEST_MARK = 1000


class Splice(NamedTuple):
    start: int
    end: int
    text: str = ""
    """As it was typed."""
    is_code: bool = False


def whole(document: Document, numbers: range, typed: str) -> Iterator[list[Splice]]:
    """Some sentences give way with all their markup. With no text, a space beside them goes too."""
    text, first, last = document.text, document.sentences[numbers[0]], document.sentences[numbers[-1]]
    for start, end in product(_before(text, first.start), _after(text, last.end)):
        slashes = _TAG.findall(text, start, end)
        if slashes.count("/") * 2 != len(slashes) or slashes[:1] == ["/"]:
            continue
        if not typed and text[end : end + 1] == " ":
            yield [Splice(start, end + 1)]
        elif not typed and text[start - 1 : start] == " ":
            yield [Splice(start - 1, end)]
        yield [Splice(start, end, typed)]


def by_word(document: Document, sentence: Sentence, typed: str) -> Iterator[list[Splice]]:
    """Only the words that differ give way, and the markup among them stays."""
    changes = list(_changes(sentence.text, typed))
    for keeps_wraps, depth in product((False, True), range(_DEEPEST, -1, -1)):
        places = _Places(document.text, sentence, keeps_wraps, depth)
        yield [splice for change in changes for splice in places.splices(*change)]


def _changes(old: str, new: str) -> Iterator[tuple[int, int, str]]:
    """Indexes into the old text, and what takes the place. Spaces alone tie no two places together."""
    ours, theirs = _TOKEN.findall(old), _TOKEN.findall(new)
    # The longest match could tie a repeated phrase to its twin.
    head, tail = common_ends(ours, theirs)
    starts = list(accumulate(map(len, ours), initial=0))[head:]
    ours, theirs = ours[head : len(ours) - tail], theirs[head : len(theirs) - tail]
    for kind, first, last, start, end in SequenceMatcher(str.isspace, ours, theirs, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        before, after = ours[first:last], theirs[start:end]
        if list(map(str.isspace, before)) != list(map(str.isspace, after)):
            yield starts[first], starts[last], "".join(after)
            continue
        for at, (one, other) in enumerate(zip(before, after, strict=True), first):
            if one != other:
                yield starts[at], starts[at + 1], other


class _Places:
    """Where the characters of a sentence stand in the file."""

    def __init__(self, text: str, sentence: Sentence, keeps_wraps: bool, depth: int) -> None:
        self._text, self._sentence, self._keeps_wraps = text, sentence, keeps_wraps
        self._spans: list[tuple[int, int]] = []
        for index in range(len(sentence.text)):
            start, end = self._span(index)
            # Markdown's reader places an escaped character after its backslash.
            while start > (self._spans[-1][1] if index else 0) and text[start - 1] == "\\":
                start -= 1
            self._spans.append((start, end))
        # What is added to a sentence that is formatted as a whole is formatted too.
        is_whole = len(self._runs(0, len(sentence.text))) == 1 and not self._is_code(0)
        self._depth = _DEEPEST - depth if is_whole else depth

    def splices(self, first: int, last: int, typed: str) -> list[Splice]:
        if first == last:
            return [Splice(at := self._between(first), at, typed, self._is_code(first - 1) and self._is_code(first))]
        runs = self._runs(first, last)
        chosen = max(runs, key=len)
        return [
            Splice(self._spans[run[0]][0], self._spans[run[-1]][1], typed * (run is chosen), self._is_code(run[0]))
            for run in runs
        ]

    def _between(self, index: int) -> int:
        """Outside the markup of the words beside it."""
        sentence = self._sentence
        if index == 0:
            return _before(self._text, sentence.start)[: self._depth + 1][-1]
        if index == len(sentence.text):
            return _after(self._text, sentence.end)[: self._depth + 1][-1]
        follows_space = sentence.text[index - 1].isspace() and not self._keeps_wraps
        return self._spans[index - 1][1] if follows_space else self._spans[index][0]

    def _runs(self, first: int, last: int) -> list[range]:
        """The stretches with no markup in them."""
        cuts = [at for at in range(first + 1, last) if self._spans[at - 1][1] != self._spans[at][0]]
        return [range(start, end) for start, end in zip([first, *cuts], [*cuts, last], strict=True)]

    def _is_code(self, index: int) -> bool:
        return any(style.kind == "code" and style.start <= index < style.end for style in self._sentence.styles)

    def _span(self, index: int) -> tuple[int, int]:
        """Without the markup that follows it."""
        text, sentence = self._text, self._sentence
        start, limit = sentence.offset(index), sentence.offset(index + 1)
        if limit - start <= 1 or index + 1 == len(sentence.text):
            return start, max(start, limit)
        if sentence.text[index] == " " and text[start] != "&":
            wrap = None if self._keeps_wraps else _WRAP.match(text, start, limit)
            if wrap and wrap[0].count('"') % 2 == 0:
                return wrap.span()
            return start, start + (text[start] == " ")
        written = _CHARACTER.match(text, start, limit)
        end = written.end() if written else start
        while end < limit and combining(text[end]):
            end += 1
        return start, end


def _before(text: str, at: int) -> list[int]:
    """An offset, and those before each mark that opens there."""
    found = [at]
    while len(found) <= _DEEPEST and (mark := _OPENER.search(text, max(0, found[-1] - _LONGEST_MARK), found[-1])):
        found.append(mark.start())
    return found


def _after(text: str, at: int) -> list[int]:
    found = [at]
    while len(found) <= _DEEPEST and (mark := _CLOSER.match(text, found[-1])):
        found.append(mark.end())
    return found
