"""`code`: inline code or a listing is missing or changed. A listing's comments may be translated."""

import re
import zlib
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import zip_longest

from enface.alignment import Side
from enface.alignment.sides import SIDES, other_side
from enface.checks import wording
from enface.checks.carried import Difference, Item, differences, report
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding, Place, Severity
from enface.checks.text import find_whole
from enface.documents.model import CodeBlock

_COMMENT = re.compile(
    r"/\*(?:(?!/\*).)*?\*/|<!--(?:(?!<!--).)*?-->|(?<!\S)(?://|#+(?=\s|[^!-~])|--(?= ))[^\n]*", re.DOTALL
)
_STAND_IN = re.compile(r"(?<=\s)<[^<>]{1,40}>|\b(?:foo|bar|baz|toto|titi|tutu|tata|hoge|fuga|piyo)(?![^\W\d])")
_HABIT = 10
"""Code that is translated in this many links, such as key names and stand-ins, is one decision and gets one warning."""
_TOKEN = re.compile(r"[^\W\d]+|\d+|\S")
_BREAKS = re.compile(r"[\s-]")
_DIGITS = re.compile(r"\d+")
_STRING = re.compile(r"\"[^\"\n]*\"|'[^'\n]*'")


def _inline(context: Context) -> Iterator[Finding]:
    items = {
        side: {
            number: context.memo.of(_spans)(sentence.text, sentence.code)
            for number, sentence in context.carriers[side].items()
            if sentence.code
        }
        for side in SIDES
    }

    def is_present(side: Side, item: Item[str], others: Sequence[Item[str]], sentences: Sequence[int]) -> bool:
        """The other side may be in a format that cannot mark code. A PDF also breaks it where a line ends."""
        if any(item.value == one.value for one in others):
            return True
        document = context.places.documents[other_side(side)]
        text = document.prose(sentences)
        if document.has_lines or document.has_links:
            return bool(find_whole(item.text, text))
        return _BREAKS.sub("", item.text) in _BREAKS.sub("", text)

    found = list(differences(context, items, is_present))
    leads = _leads(found, context.memo.of(_edits))
    followers = Counter(leads)
    for at, difference in enumerate(found):
        finding = report(context, "code", "code span", difference, "warning" if difference.missing else "info")
        if leads[at] != at:
            finding = replace(finding, severity="info")
        elif more := followers[at] - 1:
            finding = replace(finding, message=f"{finding.message}; likewise in {more} more place{'s' * (more > 1)}")
        yield finding


def _spans(text: str, code: tuple[str, ...]) -> tuple[Item[str], ...]:
    return tuple(
        Item(
            piece, *(find_whole(piece, text) or (0, 0)), "".join(_STAND_IN.sub("<>", piece.replace("…", "...")).split())
        )
        for piece in dict.fromkeys(code)
    )


def _leads(found: Sequence[Difference[str]], edits: Callable[[str, str], int]) -> list[int]:
    """For each difference, the first one that comes from the same decision of the translator's."""
    reworded = [at for at, difference in enumerate(found) if _is_reworded(difference, edits)]
    habit = set(reworded) if len(reworded) >= _HABIT else set()
    first: dict[tuple[str, str], int] = {}
    leads: list[int] = []
    for at, difference in enumerate(found):
        lead = max((first.setdefault(swap, at) for swap in _swaps(difference)), default=at)
        leads.append(reworded[0] if at in habit else leads[lead] if lead < at else at)
    return leads


def _swaps(difference: Difference[str]) -> Iterator[tuple[str, str]]:
    """The words that were put for others. Nothing if some code is simply gone."""
    if len(difference.missing) > len(difference.added):
        return
    for old, new in zip(difference.missing, difference.added, strict=False):
        before, after = _TOKEN.findall(old.item.text), _TOKEN.findall(new.item.text)
        if len(before) == len(after):
            yield from (pair for pair in zip(before, after, strict=True) if pair[0] != pair[1])
        else:
            yield old.item.value, new.item.value


def _is_reworded(difference: Difference[str], edits: Callable[[str, str], int]) -> bool:
    """Whether code has been translated, as opposed to lost or mistyped."""
    return 0 < len(difference.missing) <= len(difference.added) and all(
        edits(old.item.text[:200], new.item.text[:200]) > 1
        and _DIGITS.findall(old.item.text) == _DIGITS.findall(new.item.text)
        for old, new in zip(difference.missing, difference.added, strict=False)
    )


def _edits(old: str, new: str) -> int:
    return max(len(old), len(new)) - sum(block.size for block in SequenceMatcher(None, old, new).get_matching_blocks())


def _listings(context: Context) -> Iterator[Finding]:
    sources, targets = context.source.code_blocks, context.target.code_blocks
    keys = [[context.memo.of(_lines)(block.text) for block in blocks] for blocks in (sources, targets)]
    if keys[0] == keys[1]:
        return
    for kind, start, stop, other_start, other_stop in SequenceMatcher(
        None, keys[0], keys[1], autojunk=False
    ).get_opcodes():
        if kind == "equal":
            continue
        missing = [block for block in sources[start:stop] if _is_lost(context, "source", block, keys[1])]
        added = [block for block in targets[other_start:other_stop] if _is_lost(context, "target", block, keys[0])]
        for source, target in zip_longest(missing, added):
            yield _changed(context, source, target) if source and target else _lone(context, source, target)


def _is_lost(context: Context, side: Side, block: CodeBlock, others: list[tuple[str, ...]]) -> bool:
    """Not if it is elsewhere, there as plain text, or part of a passage that is reported as missing."""
    following = _following(context, side, block)
    around = [number for number in (following - 1, following) if 0 <= number < len(context.texts[side])]
    if _lines(block.text) in others or (around and context.explained[side].issuperset(around)):
        return False
    document = context.places.documents[other_side(side)]
    return bool(document.code_blocks) or "".join(block.text.split()) not in context.memo.of(_without_spaces, 2)(
        document.text
    )


def _changed(context: Context, source: CodeBlock, target: CodeBlock) -> Finding:
    pairs = [pair for pair in zip_longest(_lines(source.text), _lines(target.text), fillvalue="") if pair[0] != pair[1]]
    grave = [pair for pair in pairs if _STRING.sub("", pair[0]) != _STRING.sub("", pair[1])]
    old, new = (grave or pairs)[0]
    if not new or (old not in _lines(target.text) and new in _lines(source.text)):
        message = f"the listing lacks the line {wording.quoted(old)}"
    elif not old or (old in _lines(target.text) and new not in _lines(source.text)):
        message = f"the listing has the extra line {wording.quoted(new)}"
    else:
        message = f"in the listing, {wording.quoted(old)} has become {wording.quoted(new)}"
    places = _line(context.source.text, source, old), _line(context.target.text, target, new)
    return Finding("code", "warning" if grave else "info", message, 1.0, *places, _subject(source, target))


def _lone(context: Context, source: CodeBlock | None, target: CodeBlock | None) -> Finding:
    side: Side = "source" if source else "target"
    block = source or target
    assert block
    following = _following(context, side, block)
    if following < len(context.texts[side]):
        there = context.places.opposite(side, following)
    else:
        end = len(context.places.documents[other_side(side)].text.rstrip())
        there = Place((), end, end)
    here = Place((), block.start, block.end)
    severity: Severity = "warning" if source else "info"
    message = (
        "a listing of the source is missing from the translation" if source else "this listing is not in the source"
    )
    places = (here, there) if source else (there, here)
    return Finding("code", severity, message, 1.0, *places, _subject(block))


def _following(context: Context, side: Side, block: CodeBlock) -> int:
    return bisect_right(context.places.documents[side].sentences, block.start, key=lambda sentence: sentence.start)


def _line(text: str, block: CodeBlock, line: str) -> Place:
    at = text.find(line, block.start, block.end) if line else -1
    return Place((), at, at + len(line)) if at >= 0 else Place((), block.start, block.end)


def _subject(*blocks: CodeBlock) -> str:
    return f"listing {zlib.crc32(ascii([_lines(block.text) for block in blocks]).encode()):08x}"


def _lines(listing: str) -> tuple[str, ...]:
    """Without comments, indentation and blank lines."""
    return tuple(" ".join(words) for line in _COMMENT.sub("", listing).splitlines() if (words := line.split()))


def _without_spaces(text: str) -> str:
    return "".join(text.split())


CHECK = Check(
    meaning="Inline code or a listing is missing or changed",
    explanation="Code should carry over as it is. Only comments, indentation and stand-in names may differ.",
    advice="Copy the code from the source again.",
    its_type="markup",
    steps=(Step(_inline), Step(_listings)),
)
