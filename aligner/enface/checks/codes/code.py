"""`code`: inline code or a listing is missing or changed."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from enface.alignment import Side
from enface.alignment.sides import SIDES, other_side
from enface.checks.carried import Difference, Found, Item, differences, report
from enface.checks.codes import _listings
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.checks.listings.changes import changes
from enface.checks.listings.stand_ins import is_renamed
from enface.checks.text import blanked, find_whole
from enface.documents.prose import without_spaces

_HABIT = 10
"""Code that is translated in this many links, such as key names and stand-ins, is one decision and gets one warning."""
_LOSSES = 3
"""A translator who leaves code out of this many sentences of a page says it in words on purpose."""
_QUALIFIED = re.compile(r"((?:\w+(?:\.|::))+)?(\w*_\w+|\w{5,})(\(.*\)|/\d)?", re.ASCII)
_WORDS = re.compile(r"[A-Z][A-Za-z]+(?: (?:[A-Z\d][A-Za-z]+|&|-?>))+")
"""A term or the name of a button, set as code."""
_NEAR = 50
_TOKEN = re.compile(r"[^\W\d]+|\d+|\S")
_BREAKS = re.compile(r"[\s-]")
_TAG = re.compile(r"<[^<>]+>")
_QUANTITY = re.compile(r"([\d.,]+) [A-Za-z]+")
_DIGITS = re.compile(r"\d+")


def _inline(context: Context) -> Iterator[Finding]:
    items = {
        side: {
            number: context.memo.of(_spans)(sentence.text, sentence.code)
            for number, sentence in context.carriers[side].items()
            if sentence.code and not _is_protected(context, side, number)
        }
        for side in SIDES
    }

    tags = tuple(context.languages.values())

    def is_present(side: Side, item: Item[str], others: Sequence[Item[str]], sentences: Sequence[int]) -> bool:
        """The other side may be in a format that cannot mark code. A PDF also breaks it where a line ends."""
        pairs = ((item.text, one.text) if side == "source" else (one.text, item.text) for one in others)
        if any(context.memo.of(_is_same)(*pair, tags) for pair in pairs):
            return True
        document = context.places.documents[other_side(side)]
        text = document.prose(sentences)
        if document.has_lines or document.has_links:
            return _is_in_text(item.text, text, [one.text for one in others])
        return _BREAKS.sub("", item.text) in _BREAKS.sub("", text)

    found = list(differences(context, items, is_present))
    leads = _leads(found, context.memo.of(_edits))
    followers = Counter(leads)
    losses = sum(not difference.added for difference in found)
    is_free = not context.units and losses >= _LOSSES
    for at, difference in enumerate(found):
        is_grave = any(_is_grave(context, one, difference, is_free) for one in difference.missing)
        finding = report(context, "code", "code span", difference, "warning" if is_grave else "info")
        if leads[at] != at:
            finding = replace(finding, severity="info")
        elif more := followers[at] - 1:
            finding = replace(finding, message=f"{finding.message}; likewise in {more} more place{'s' * (more > 1)}")
        yield finding


def _is_protected(context: Context, side: Side, number: int) -> bool:
    """The protected text of a bilingual file is left to `tag`."""
    written = context.places.unit(side, number).written if context.units else None
    return any(tag.is_protection for one in written or () for tag in one.tags)


def _spans(text: str, code: tuple[str, ...]) -> tuple[Item[str], ...]:
    return tuple(
        Item(piece, *(find_whole(piece, text) or (0, 0)), without_spaces(piece)) for piece in dict.fromkeys(code)
    )


def _is_same(old: str, new: str, tags: tuple[str, ...]) -> bool:
    """But for layout, stand-ins and words for the reader. A quoted keyword is not for the reader."""
    old, new = old.replace("\\_", "_"), new.replace("\\_", "_")
    if _WORDS.fullmatch(old.title()) and old.lower() == new.lower() and (old.istitle() or new.istitle()):
        return True
    if old.removesuffix("()") == new.removesuffix("()"):
        return True
    if _TAG.fullmatch(old) and _TAG.fullmatch(new) and not re.search(r"[\s_-]|[^ -~]", old + new):
        return old.replace("/>", ">") == new.replace("/>", ">")
    for change in changes(old, new, "inline", tags):
        strings = [token.text for token in (*change.old, *change.new) if token.is_string]
        is_keyword = strings and all(text.isascii() and " " not in text for text in strings)
        if change.is_grave or (is_keyword and not (len(strings) == 2 and is_renamed(*(s[1:-1] for s in strings)))):
            return False
    return True


def _is_in_text(code: str, text: str, marked: list[str]) -> bool:
    """As it is, as the number of a quantity, or as a word without its brackets and quotes."""
    quantity = _QUANTITY.fullmatch(code)
    word = code.lower().strip("<>()[]\"'")
    return bool(find_whole(quantity[1] if quantity else code, text) or find_whole(word, blanked(text, marked).lower()))


def _is_grave(context: Context, lost: Found[str], difference: Difference[str], is_free: bool) -> bool:
    """Whether code is mistyped, replaced or gone. A translator may write "it" for what the page names elsewhere, and
    may translate a name that the source also uses as an ordinary word."""
    code, others = lost.item.text, [one.item.text for one in difference.added]
    if _is_named(code, context.target.prose(difference.link.target)):
        return False
    is_swap = len(others) == len(difference.missing) == 1 and not code.isalpha()
    if (
        context.units
        or is_swap
        or any(2 * _edits(code[:200], other[:200]) < max(len(code), len(other)) for other in others)
    ):
        return True
    if (is_free and not others) or find_whole(code, context.target.text):
        return False
    near = context.source.sentences[max(lost.sentence - _NEAR, 0) : lost.sentence + _NEAR]
    is_word = code.isalpha() and any(find_whole(code.lower(), blanked(one.text, one.code).lower()) for one in near)
    is_word |= bool(_WORDS.fullmatch(code)) and not code.isupper()
    return bool(others) or not is_word


def _is_named(code: str, text: str) -> bool:
    """Whether a qualified name or a call is there by its own name, as `boat.moor(pier)` is by `moor`."""
    path = _QUALIFIED.fullmatch(code)
    if not path or not (path[1] or path[3]):
        return False
    alone = re.compile(rf"(?<![\w.])(?:{re.escape(path[1] or '')})?{path[2]}(?![\w(]|\.\w)", re.ASCII)
    return bool(alone.search(text))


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


CHECK = Check(
    meaning="Inline code, a listing or an include is missing or changed",
    explanation="Code and includes should carry over as they are. Only layout, comments, strings, text between tags "
    "and stand-in names may differ.",
    advice="Copy the code from the source again.",
    its_type="markup",
    steps=(Step(_inline), Step(_listings.check)),
)
