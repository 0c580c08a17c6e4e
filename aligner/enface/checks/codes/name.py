"""`name`: an acronym or a part number is changed or lost. The step of `meaning` finds other names."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import compress, count

from enface.alignment import Side
from enface.alignment.sides import SIDES
from enface.checks.carried import Difference, Found, Item, is_comparable, passages, report
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.checks.text import PART_NUMBER, blanked
from enface.languages import language
from enface.languages.common import KEPT_ACRONYMS, TRANSLATED_ACRONYMS
from enface.languages.descriptor import is_listed

_SIGN = re.compile(r"[A-Z](?:[a-z]*[A-Z\d]|-\d)")
_LATIN = "A-Za-z0-9À-ɏḀ-ỿ"
_NAME = re.compile(
    rf"(?<![{_LATIN}_%$\\])(?=(?:[a-z]{{0,3}}|\d+-?){_SIGN.pattern})"
    rf"[A-Za-z0-9]++(?:_[A-Za-z0-9]++|(?<![a-z])-[A-Z0-9]++(?![a-z]))*+(?![{_LATIN}])"
)
"""A word with two capitals, or with a capital and a digit."""
_ARGUMENT = re.compile(r"--[a-z-]+\[?=$")
"""What follows it stands for the value of an option, and is translated."""
_PARTS = re.compile("[A-Z][a-z]+|[A-Z]+(?![a-z])|[a-z]+")
_ALIKE = str.maketrans("АВЕКМНОРСТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEKMHOPCTXABEZHIKMNOPTYX") | {
    code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)
}
"""Cyrillic and Greek capitals that look Latin, and full-width letters."""
_JOINERS = re.compile(r"[-‐‑–_&~./()\s]")
_SAYABLE = re.compile(r"[^AEIOUY][AEIOUY].|(?=....)S?[^AEIOUY]?[HLRW]?(?:[AEIOUY]++[^AEIOUY]{0,3}+)++")
_SYLLABLES = re.compile(r"(?=.{6})(?:[^AEIOUY]{0,3}[AEIOUY]+){2}")
_LONGEST, _MOST = 40, 60
_ON_PURPOSE = 3
"""A name that is never kept in this many places is translated."""


def check(context: Context) -> Iterator[Finding]:
    absent = context.memo.of(_absent)
    sources, targets = context.texts["source"], context.texts["target"]
    links = passages(context)
    named = set(_named(context, "source"))
    suspects = []
    for at in range(len(links)) if context.units else context.scope.indexes:
        link = links[at]
        if named.isdisjoint(link.source):
            continue
        # Translators move words across sentence ends.
        near = link.target if context.units else [n for one in links[max(at - 1, 0) : at + 2] for n in one.target]
        for number in link.source if link.target else ():
            names = absent(sources[number], " ".join([targets[one] for one in link.target]))
            if names and is_comparable(context, link) and number not in context.explained["source"]:
                suspects.append((link, number, names, near))
    losses = Counter(name for _, _, names, _ in suspects for name in names)
    usage = _Usage(context, losses | context.scope.overall("lost names", lambda: losses))
    for link, number, names, near in suspects:
        missing = [
            one
            for one in _found(context, "source", (number,))
            if one.item.value in names and not _ARGUMENT.search(sources[number], 0, one.item.start)
        ]
        source = _bare(context.source.prose(link.source))
        added = [one for one in _found(context, "target", link.target) if _is_new(one.item.value, source, names)]
        changes = {
            old.item.value: (old, new)
            for old in reversed(missing)
            for new in reversed(added)
            if usage.is_mistyped(old.item, new.item)
        }
        if changes:
            olds, news = map(list, zip(*reversed(changes.values()), strict=True))
            is_sure = any(usage.is_no_translation(old.item, new.item) for old, new in changes.values())
            yield report(context, "name", "name", Difference(link, olds, news), "warning" if is_sure else "info")
        elif not language(context.languages["target"]).transcribes:
            around = _bare(context.target.prose(near))
            lost = {one.item.value: one for one in missing if one.item.value not in around}
            if gone := [one for one in lost.values() if usage.is_needed(one.item, added)]:
                # The dialog or the option shows what a message is about.
                is_implied = context.is_interface and not any(PART_NUMBER.fullmatch(one.item.text) for one in gone)
                yield report(context, "name", "name", Difference(link, gone, []), "info" if is_implied else "warning")


def _named(context: Context, side: Side) -> Iterator[int]:
    """The sentences that may have a name."""
    return compress(count(), context.scope.by_sentence(side, context.memo.of(_SIGN.search)))


def _absent(source: str, target: str) -> frozenset[str]:
    """The names that a translation lacks. It may inflect one, join it to a word, or change its case and hyphens."""
    names = {_value(name) for name in _NAME.findall(source)[:_MOST] if len(name) <= _LONGEST and not _has(target, name)}
    if not names:
        return frozenset()
    bare, theirs = _bare(target), [_value(name) for name in _NAME.findall(target)[:_MOST]]
    return frozenset(
        name
        for name in names
        if name not in bare or (name not in theirs and any(_is_slip(name, other) for other in theirs))
    )


def _has(text: str, name: str) -> bool:
    at = text.find(name)
    return at >= 0 and not text[at - 1 : at].isupper() and not text[at + len(name) :][:1].isupper()


def _found(context: Context, side: Side, numbers: tuple[int, ...]) -> list[Found[str]]:
    sentences = context.places.documents[side].sentences
    return [
        Found(number, Item(name[0], *name.span(), _value(name[0])))
        for number in numbers
        for name in _NAME.finditer(blanked(sentences[number].text, sentences[number].code))
        if len(name[0]) <= _LONGEST
    ][:_MOST]


def _value(name: str) -> str:
    return _bare(name[:-1] if name[-1] == "s" and (len(name) > 6 or not name[-3:].islower()) else name)


def _bare(text: str) -> str:
    return _JOINERS.sub("", text if text.isascii() else text.translate(_ALIKE)).upper()


def _is_new(name: str, source: str, absent: frozenset[str]) -> bool:
    return name not in source or any(name in one for one in absent)


def _is_slip(old: str, new: str) -> bool:
    """Whether one character is changed, lost or added, or two have changed places. An ending is none."""
    if old == new or abs(len(old) - len(new)) > 1:
        return False
    if new.startswith(old):
        return old[-1].isdigit() or new[-1] not in "AEINOS" or is_listed(new, KEPT_ACRONYMS)
    at = next((at for at, (one, other) in enumerate(zip(old, new, strict=False)) if one != other), len(new))
    return _is_swap(old, new) or old[at + 1 :] in (new[at:], new[at + 1 :]) or old[at:] == new[at + 1 :]


def _is_swap(old: str, new: str) -> bool:
    return any(new == old[:at] + old[at + 1] + old[at] + old[at + 2 :] for at in range(len(old) - 1))


def _digits(name: str) -> str:
    return re.sub(r"\D", "", name)


class _Usage:
    """What the two texts as a whole show of a name."""

    def __init__(self, context: Context, losses: Counter[str]) -> None:
        self._context, self._losses = context, losses

    @cached_property
    def _words(self) -> set[str]:
        texts = self._context.texts
        return self._context.scope.overall(
            "words", lambda: {word for side in SIDES for word in " ".join(texts[side]).split()}
        )

    @cached_property
    def _kept(self) -> Counter[str]:
        texts = (self._context.texts["target"][number] for number in _named(self._context, "target"))
        return Counter(map(_value, _NAME.findall(" ".join(texts))))

    def _is_fixed(self, name: str) -> bool:
        """Whether it may be the same in both languages."""
        if is_listed(name, KEPT_ACRONYMS) or _digits(name):
            return True
        return len(name) > 2 and name.lower() not in self._words and not is_listed(name, TRANSLATED_ACRONYMS)

    def _is_word(self, part: str) -> bool:
        """Whether it may be a word in capitals, as the FILE of a command's usage is."""
        return part.lower() in self._words or bool(_SAYABLE.fullmatch(part.upper()) or _SYLLABLES.match(part.upper()))

    def is_mistyped(self, old: Item[str], new: Item[str]) -> bool:
        before, after = old.value, new.value
        if is_listed(before, KEPT_ACRONYMS) and is_listed(after, KEPT_ACRONYMS) and not _digits(before + after):
            return True
        if _digits(before) != _digits(after):  # `number` reports other digits
            return False
        if PART_NUMBER.fullmatch(old.text) and PART_NUMBER.fullmatch(new.text) and before[0] == after[0]:
            return True
        if not _is_slip(before, after) or old.text[0].isdigit() or len(after) < 3 or not self._is_fixed(before):
            return False
        if is_listed(before, KEPT_ACRONYMS):
            return True
        kept = _PARTS.findall(new.text)
        changed = [
            part for part in _PARTS.findall(old.text.removesuffix("s")) if part.upper() not in map(str.upper, kept)
        ]
        if any(len(part) > 2 and self._is_word(part) for part in changed):
            return _is_swap(before, after) and before[-1] == after[-1]  # TITLE and TITEL are words
        is_habit = self._losses[before] >= _ON_PURPOSE and not self._kept[before]
        return not is_habit and not is_listed(after, TRANSLATED_ACRONYMS)

    def is_no_translation(self, old: Item[str], new: Item[str]) -> bool:
        """The initials of translated words may differ by a letter or in order, as ICT and IKT, or FOT and OFT, do."""
        if is_listed(old.value, KEPT_ACRONYMS) or PART_NUMBER.fullmatch(old.text):
            return True
        is_kept_elsewhere = self._kept[old.value] >= self._losses[old.value] and not self._context.is_interface
        return is_kept_elsewhere or (_is_swap(old.value, new.value) and old.value[0] == new.value[0])

    def is_needed(self, old: Item[str], added: list[Found[str]]) -> bool:
        """Whether its loss is a fault. Where only its digits have changed, `number` says so."""
        letters = _PARTS.findall(old.value)
        if any(_PARTS.findall(new.item.value) == letters for new in added):
            return False
        if PART_NUMBER.fullmatch(old.text):
            return True
        return is_listed(old.value, KEPT_ACRONYMS) and self._losses[old.value] < _ON_PURPOSE


CHECK = Check(
    meaning="A name, an acronym or a part number is changed or lost",
    explanation="A name, such as that of a person or a place, TLS or XR-200B, is not the same on the two sides, or is "
    "on one side only.",
    advice="Copy the name from the source. If the language has its own form of it, dismiss the finding.",
    its_type="inconsistent-entities",
    steps=(Step(check, is_local=True),),
)
