"""Which messages of two message files belong together."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from enface.documents.messages import LONGEST_PATH
from enface.documents.model import Document, Message, Unit
from enface.languages.tags import primary

_FORM = re.compile(r"(.+)[._](zero|one|two|few|many|other|plural|\d)", re.DOTALL)
_GENERAL = ("other", "plural", "many")
_STEP = re.compile(r"[.\[]")
_WORD = re.compile(r"\w")
_NONE = range(0)


class Keys(NamedTuple):
    """Each sentence is in one unit, but for the sources that `forms` borrow."""

    paired: list[Unit]
    forms: list[Unit]
    """The plural forms that only the translation has, each with the general form of the source."""
    missing: list[Unit]
    extra: list[Unit]
    excused: list[Unit]
    """Text that needs no counterpart: it faces a setting, or is a plural form that the other language lacks."""
    are_related: bool

    @property
    def units(self) -> list[Unit]:
        return self.paired + self.missing + self.extra + self.excused + self.forms


class _Entry(NamedTuple):
    message: Message
    sentences: range
    has_words: bool
    """A separator alone is neither missed nor too much."""


class _File:
    def __init__(self, document: Document) -> None:
        self.language = document.language
        blocks = [sentence.block for sentence in document.sentences]
        self.entries: dict[str, _Entry] = {}
        for message in document.messages or ():
            first, last = bisect_left(blocks, message.blocks.start), bisect_left(blocks, message.blocks.stop)
            has_words = any(_WORD.search(sentence.text) for sentence in document.sentences[first:last])
            self.entries[message.key] = _Entry(message, range(first, last), has_words)

    def index(self) -> None:
        self.settings = {key for key, entry in self.entries.items() if entry.message.is_setting}
        self.forms: dict[str, dict[str, str]] = {}
        """By the key that they would share, the keys with text that may be plural forms, by category."""
        for key, entry in self.entries.items():
            if entry.sentences and (form := _FORM.fullmatch(key)):
                self.forms.setdefault(form[1], {})[form[2]] = key

    def has_text(self, key: str) -> bool:
        return key in self.entries and bool(self.entries[key].sentences)

    def sets(self, key: str) -> bool:
        """Whether the key, or one above it, is a setting."""
        if not self.settings:
            return False
        return key in self.settings or any(
            key[: step.start()] in self.settings for step in _STEP.finditer(key, 0, LONGEST_PATH + 1)
        )

    def general(self, group: str) -> str | None:
        """The key of the plural form that serves most numbers."""
        forms = self.forms.get(group, {})
        keys = [*(forms[name] for name in _GENERAL if name in forms), *[group] * self.has_text(group), *forms.values()]
        return keys[0] if keys else None


def pair_keys(source: Document, target: Document) -> Keys:
    ours, theirs = _File(source), _File(target)
    _drop_roots(ours, theirs)
    ours.index()
    theirs.index()
    groups = _plural_groups(ours, theirs)
    keys = Keys([], [], [], [], [], _are_related(ours, theirs, groups))
    # A plain message is the general form of the same message with plurals.
    partners = {key: key for key in ours.entries if ours.has_text(key) and theirs.has_text(key)}
    for group in set(groups.values()):
        own, other = ours.general(group), theirs.general(group)
        if own and other and own not in partners and other not in partners:
            partners[own] = other
    spot = next((entry.message.start for entry in theirs.entries.values()), 0)
    for key, (message, sentences, has_words) in ours.entries.items():
        facing = theirs.entries.get(partners.get(key, key))
        spot = facing.message.end if facing else spot
        group = groups.get(key, "")
        if facing and key in partners:
            keys.paired.append(Unit(key, sentences, facing.sentences, facing.message.start, message.start, group))
        elif sentences:
            is_excused = not has_words or theirs.sets(key) or (group and _may_lack(ours, theirs, key, group))
            (keys.excused if is_excused else keys.missing).append(Unit(key, sentences, _NONE, spot, 0, group))
    _add_the_rest(keys, ours, theirs, groups, set(partners.values()))
    return keys


def _add_the_rest(keys: Keys, ours: _File, theirs: _File, groups: dict[str, str], taken: set[str]) -> None:
    """The messages of the translation that have no partner."""
    spot = 0
    for key, (message, sentences, has_words) in theirs.entries.items():
        spot = ours.entries[key].message.end if key in ours.entries else spot
        if not sentences or key in taken:
            continue
        unit = Unit(key, _NONE, sentences, message.start, spot, groups.get(key, ""))
        if unit.plural_of and (general := ours.general(unit.plural_of)):
            keys.forms.append(unit._replace(source=ours.entries[general].sentences))
        else:
            is_excused = not has_words or key in ours.entries or ours.sets(key)
            (keys.excused if is_excused else keys.extra).append(unit)


def _drop_roots(ours: _File, theirs: _File) -> None:
    """A root that all keys of a file share may be a language that its reader did not know."""
    if not ours.entries.keys().isdisjoint(theirs.entries):
        return
    for source in _readings(ours.entries):
        for target in _readings(theirs.entries):
            if not source.keys().isdisjoint(target):
                ours.entries, theirs.entries = source, target
                return


def _readings(entries: dict[str, _Entry]) -> Iterator[dict[str, _Entry]]:
    yield entries
    roots = {key[: key.find(".") + 1] for key in entries}
    if len(roots) == 1 and re.fullmatch(r"[a-z]{2,3}(?:[-_@]\w+)*\.", root := roots.pop()):
        yield {key.removeprefix(root): entry for key, entry in entries.items()}


def _plural_groups(ours: _File, theirs: _File) -> dict[str, str]:
    """For each key that is a plural form, the key of the whole. `step_one` is none unless there is a `step_other`."""
    groups: dict[str, str] = {}
    for file in (ours, theirs):
        for group, forms in file.forms.items():
            if "other" in forms or "plural" in forms or forms.keys() >= {"few", "many"}:
                members = (key for one in (ours, theirs) for key in one.forms.get(group, {}).values())
                groups |= dict.fromkeys([group, *members], group)
    return groups


def _may_lack(ours: _File, theirs: _File, key: str, group: str) -> bool:
    """Whether the translation has the message, and its language can do without this form."""
    if theirs.general(group) is None:
        return False
    forms = theirs.forms.get(group, {})
    return not forms or "plural" in forms or key[len(group) + 1 :] not in _categories(primary(theirs.language))


@cache
def _categories(language: str) -> frozenset[str]:
    """The plural categories of everyday whole numbers."""
    from babel import Locale, UnknownLocaleError

    try:
        return frozenset(map(Locale.parse(language).plural_form, range(200)))
    except (UnknownLocaleError, ValueError):
        return frozenset()


def _are_related(ours: _File, theirs: _File, groups: dict[str, str]) -> bool:
    """Not if each has several keys, and they share none."""
    source, target = ({groups.get(key, key) for key in file.entries} for file in (ours, theirs))
    return min(len(source), len(target)) < 3 or not source.isdisjoint(target)
