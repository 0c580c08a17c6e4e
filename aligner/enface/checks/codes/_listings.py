"""`code` for listings and includes: which of the two sides belong together, and what to say of a difference."""

import re
import zlib
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from enface.alignment import Side
from enface.alignment.sides import other_side
from enface.checks import wording
from enface.checks.codes.url import is_same_address
from enface.checks.context import Context
from enface.checks.finding import Finding, Place, Severity
from enface.checks.listings.changes import Change, changes
from enface.checks.listings.tokens import Token
from enface.documents.model import CodeBlock
from enface.documents.prose import without_spaces

Pair = tuple[CodeBlock | None, CodeBlock | None]

_COMMENT = re.compile(
    r"/\*(?:(?!/\*).)*?\*/|<!--(?:(?!<!--).)*?-->|(?<!\S)(?://|#+(?=\s|[^!-~])|--(?= ))[^\n]*", re.DOTALL
)
_NAME = re.compile(r"[A-Za-z_]\w+|\d+", re.ASCII)
_INCLUDE = re.compile(r"^\s*+(?:\{\{ ?#\w*include |\{!|--8<-- |include::)", re.MULTILINE)
_PROMPT = re.compile(r"\A[#$] ")
"""That of root looks like a comment."""
_ALIKE = 0.3
"""The least share of their names that two versions of one listing have in common."""
_REACH = 20
"""Among how many listings the other version of one is sought."""


def check(context: Context) -> Iterator[Finding]:
    for includes in (False, True):
        sides = [
            [block for block in document.code_blocks if block.is_include == includes]
            for document in (context.source, context.target)
        ]
        for source, target in _unequal(context, *sides):
            if source and target:
                yield from (_other_include if includes else _changed)(context, source, target)
            elif block := source or target:
                yield from _lone(context, "source" if source else "target", block)


def _unequal(context: Context, sources: list[CodeBlock], targets: list[CodeBlock]) -> Iterator[Pair]:
    """The listings that the other side lacks, each with its other version if there is one."""
    old, new = ([context.memo.of(_squeezed)(block.text) for block in blocks] for blocks in (sources, targets))
    if old == new:
        return
    counts = Counter(old), Counter(new)
    for kind, start, stop, other_start, other_stop in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind != "equal":
            for source, target in _paired(context, sources[start:stop], targets[other_start:other_stop]):
                if (source and _is_surplus(source, *counts)) or (target and _is_surplus(target, *counts[::-1])):
                    yield source, target


def _is_surplus(block: CodeBlock, ours: Counter[str], theirs: Counter[str]) -> bool:
    """A listing may be shown once for twice. A file is often included twice, to show two parts of it."""
    text = _squeezed(block.text)
    return ours[text] > theirs[text] if block.is_include else not theirs[text]


def _paired(context: Context, sources: list[CodeBlock], targets: list[CodeBlock]) -> Iterator[Pair]:
    """The likest two belong together, and so on before and after them. As many on each side go by their order."""
    names = context.memo.of(_names)
    waiting = [(sources, targets)]
    while waiting:
        sources, targets = waiting.pop()
        is_even = len(sources) == len(targets)
        if is_even and all(_is_alike(context, *pair) for pair in zip(sources, targets, strict=True)):
            yield from zip(sources, targets, strict=True)
            continue
        likeness, first, second = max(
            (
                (_likeness(names(source.text), names(target.text)), -first, -second)
                for first, source in enumerate(sources[:_REACH])
                for second, target in enumerate(targets[:_REACH])
            ),
            default=(0.0, 0, 0),
        )
        first, second = -first, -second
        if likeness >= _ALIKE:
            yield sources[first], targets[second]
            waiting += (sources[first + 1 :], targets[second + 1 :]), (sources[:first], targets[:second])
        elif is_even:
            yield from zip(sources, targets, strict=True)
        else:
            yield from ((source, None) for source in sources)
            yield from ((None, target) for target in targets)


def _is_alike(context: Context, source: CodeBlock, target: CodeBlock) -> bool:
    names = context.memo.of(_names)
    return _likeness(names(source.text), names(target.text)) >= _ALIKE


def _names(listing: str) -> frozenset[str]:
    return frozenset(_NAME.findall(_COMMENT.sub("", listing)))


def _likeness(first: frozenset[str], second: frozenset[str]) -> float:
    return len(first & second) / max(len(first | second), 1)


def _changed(context: Context, source: CodeBlock, target: CodeBlock) -> Iterator[Finding]:
    tags = tuple(context.languages.values())
    found = context.memo.of(changes, 1000)(source.text, target.text, source.language or target.language, tags)
    if not found:
        return
    change: Change = next((change for change in found if change.is_grave), found[0])
    old, new = _line_of(source, change.old, target), _line_of(target, change.new, source)
    if old and new:
        message = "in the listing, {} has become {}".format(*wording.contrasted(old, new))
    elif old:
        message = _one_sided("lacks", "the line", old, change.old)
    else:
        message = _one_sided("has", "the extra line", new, change.new)
    places = _place(context.source.text, source, old), _place(context.target.text, target, new)
    # What an include brings in is not known, so it may be what the other side spells out.
    is_grave = change.is_grave and bool(_INCLUDE.search(source.text)) == bool(_INCLUDE.search(target.text))
    is_grave &= _squeezed(_PROMPT.sub("", source.text)) != _squeezed(_PROMPT.sub("", target.text))
    yield Finding("code", "warning" if is_grave else "info", message, 1.0, *places, _subject(source, target))


def _line_of(block: CodeBlock, tokens: Sequence[Token], other: CodeBlock) -> str:
    """The line of the first of these tokens; if there are several lines, the first that the other version lacks."""
    text = block.text + "\n"
    lines = [text[text.rfind("\n", 0, one.start) + 1 : text.find("\n", one.start)].strip() for one in tokens[:50]]
    theirs = set(map(str.strip, other.text.split("\n")))
    return next((line for line in lines if line not in theirs), lines[0] if lines else "")


def _one_sided(verb: str, noun: str, line: str, tokens: Sequence[Token]) -> str:
    words = "".join(
        " " * (one.start > before.start + len(before.text)) + one.text
        for before, one in pairwise([tokens[0], *tokens[:20]])
    )
    if len(without_spaces(words)) < 0.7 * len(without_spaces(line)):
        return f"the line {wording.quoted(line)} has {'lost' if verb == 'lacks' else 'gained'} {wording.quoted(words)}"
    return f"the listing {verb} {noun} {wording.quoted(line)}"


def _other_include(context: Context, source: CodeBlock, target: CodeBlock) -> Iterator[Finding]:
    old, new = source.text.split(), target.text.split()
    if not all(any(is_same_address(context, one, other) for other in new) for one in old):
        message = "the include {} has become {}".format(*wording.contrasted(source.text, target.text))
        places = Place((), source.start, source.end), Place((), target.start, target.end)
        yield Finding("code", "warning", message, 1.0, *places, _subject(source, target))


def _lone(context: Context, side: Side, block: CodeBlock) -> Iterator[Finding]:
    """Not if it is there as text, or is part of a passage that is reported as missing."""
    other = context.places.documents[other_side(side)]
    following = bisect_right(context.places.documents[side].sentences, block.start, key=lambda one: one.start)
    around = [number for number in (following - 1, following) if 0 <= number < len(context.texts[side])]
    if around and context.explained[side].issuperset(around):
        return
    if block.is_include and not (other.has_lines and other.has_links):
        return  # a format that has no includes
    if not block.is_include and without_spaces(block.text) in context.memo.of(without_spaces, 2)(other.text):
        return
    if following < len(context.texts[side]):
        there = context.places.opposite(side, following)
    else:
        there = Place((), end := len(other.text.rstrip()), end)
    here, named = Place((), block.start, block.end), f"the include {wording.quoted(block.text)}"
    if side == "source":
        message = f"{named if block.is_include else 'a listing of the source'} is missing from the translation"
    else:
        message = f"{named if block.is_include else 'this listing'} is not in the source"
    severity: Severity = "warning" if side == "source" else "info"
    yield Finding(
        "code", severity, message, 1.0, *((here, there) if side == "source" else (there, here)), _subject(block)
    )


def _place(text: str, block: CodeBlock, line: str) -> Place:
    at = text.find(line, block.start, block.end) if line else -1
    return Place((), at, at + len(line)) if at >= 0 else Place((), block.start, block.end)


def _subject(*blocks: CodeBlock) -> str:
    """Review files store it with a dismissal, so it must not change."""
    return f"listing {zlib.crc32(ascii([_lines(block.text) for block in blocks]).encode()):08x}"


def _lines(listing: str) -> tuple[str, ...]:
    """Without comments, indentation and blank lines."""
    return tuple(" ".join(words) for line in _COMMENT.sub("", listing).splitlines() if (words := line.split()))


def _squeezed(listing: str) -> str:
    return " ".join(listing.split())
