"""Where two versions of a listing differ, and whether a translator may have meant it."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from enface.checks.listings import stand_ins
from enface.checks.listings.phrases import Phrases, is_wording
from enface.checks.listings.tokens import Family, Token, family_of, tokens_of
from enface.sequences import common_ends

_MOST_COMPARED = 1500
"""Beyond this many tokens, frequent ones are not used to line the versions up, which takes quadratic time."""


class Change(NamedTuple):
    old: Sequence[Token]
    new: Sequence[Token]
    around: Sequence[Token]
    """The tokens of the source on each side of it."""
    is_grave: bool = True
    """If not, it is a string, a phrase or a stand-in name."""


def changes(source: str, target: str, language: str, tags: tuple[str, ...] = ()) -> list[Change]:
    """`tags` are the two languages, of which an example may name the one for the other."""
    family, phrases = family_of(language), Phrases(source)
    found = [
        change._replace(is_grave=not _is_meant(change, phrases, family, tags))
        for change in _hunks(tokens_of(source, language), tokens_of(target, language))
        if family == "shell" or "".join(_texts(change.old)) != "".join(_texts(change.new))
    ]
    if _numbers(change.old for change in found) == _numbers(change.new for change in found):
        found = [change._replace(is_grave=False) if _is_in_sentence(change, phrases) else change for change in found]
    return _without_brackets(found if family == "program" else _by_lines(found, source, target))


def _texts(tokens: Sequence[Token]) -> list[str]:
    return [token.text for token in tokens]


def _hunks(old: Sequence[Token], new: Sequence[Token]) -> Iterator[Change]:
    head, tail = common_ends(_texts(old), _texts(new))
    before, after = (_texts(side[head : len(side) - tail]) for side in (old, new))
    matcher = SequenceMatcher(None, before, after, autojunk=len(before) + len(after) > _MOST_COMPARED)
    for kind, *bounds in matcher.get_opcodes():
        start, stop, other_start, other_stop = (head + bound for bound in bounds)
        if kind != "equal":
            around = [*old[max(start - 1, 0) : start], *old[stop : stop + 1]]
            yield Change(old[start:stop], new[other_start:other_stop], around)


def _is_meant(change: Change, phrases: Phrases, family: Family, tags: tuple[str, ...]) -> bool:
    old, new = change.old, change.new
    if _texts(new) == ["..."] or (_texts(old) == ["..."] and not new):  # an output that is cut short
        return True
    if (len(old) == len(new) and all(map(_is_renamed, old, new))) or (_tag(old), _tag(new)) == tags:
        return True
    if any(token.is_string for token in old) != any(token.is_string for token in new):
        return all(token.is_string and token.text.count(" ") > 3 for token in (*old, *new))  # a text wrapped anew
    before, after = ([token for token in side if not token.is_string] for side in (old, new))
    if family == "program" and before:  # two names in a row are words, as in <the result>
        return len(before) > 1 and all(token.text.isalpha() for token in before[:2]) and _is_foreign(before, after)
    return (not before and not after) or (family != "program" and _is_reworded(before, after, phrases, family))


def _is_reworded(old: Sequence[Token], new: Sequence[Token], phrases: Phrases, family: Family) -> bool:
    if not all(map(is_wording, new)):
        return False
    if len(old) == 1 and new and stand_ins.is_stand_in(old[0].text):
        return len(new) > 1 or not new[0].text.isascii()
    is_phrase = bool(old and new) and all(map(is_wording, old)) and (family == "page" or all(map(phrases.has, old)))
    return is_phrase or _is_foreign(old, new)


def _is_foreign(old: Sequence[Token], new: Sequence[Token]) -> bool:
    """Commands and keys are ASCII, so other letters are words for the reader."""
    return all(map(is_wording, (*old, *new))) and not "".join(_texts(new)).isascii()


def _is_renamed(old: Token, new: Token) -> bool:
    if old.is_string or new.is_string:
        return old.is_string and new.is_string
    return old.text == new.text or stand_ins.is_renamed(old.text, new.text)


def _tag(tokens: Sequence[Token]) -> str:
    return re.split("[-_]", tokens[0].text.strip('"'))[0] if len(tokens) == 1 else ""


def _numbers(sides: Iterator[Sequence[Token]]) -> set[str]:
    return {one for side in sides for token in side if not token.is_string for one in re.findall(r"\d+", token.text)}


def _is_in_sentence(change: Change, phrases: Phrases) -> bool:
    """Whether it is a change to a line of prose. If such a line is simply gone, it is not."""
    if not change.old:
        return any(map(phrases.is_on_prose_line, change.around))
    is_kept = bool(change.new) or any(map(phrases.is_on_prose_line, change.around))
    return is_kept and all(map(phrases.is_on_prose_line, change.old))


def _by_lines(found: list[Change], source: str, target: str) -> list[Change]:
    """In a line whose words are translated, others may come and go."""

    def lines(change: Change) -> set[tuple[int, int]]:
        sides = enumerate(((source, change.old), (target, change.new)))
        return {(side, code.rfind("\n", 0, token.start)) for side, (code, tokens) in sides for token in tokens[:100]}

    def is_words(change: Change) -> bool:
        return all(map(is_wording, (*change.old, *change.new)))

    translated = {line for change in found if not change.is_grave and is_words(change) for line in lines(change)}
    return [one._replace(is_grave=False) if is_words(one) and translated & lines(one) else one for one in found]


def _without_brackets(found: list[Change]) -> list[Change]:
    """Brackets that a formatter has put round an expression are layout."""
    marks = ["".join(_texts([*change.old, *change.new])) for change in found]
    if marks.count("(") != marks.count(")"):
        return found
    return [change for change, mark in zip(found, marks, strict=True) if mark not in ("(", ")")]
