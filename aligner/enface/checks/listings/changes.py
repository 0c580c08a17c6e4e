"""Where two versions of a listing differ, and whether a translator may have meant it."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from enface.checks.listings import stand_ins
from enface.checks.listings.tokens import Family, Token, family_of, tokens_of
from enface.sequences import common_ends

_MOST_COMPARED = 1500
"""Beyond this many tokens, frequent ones are not used to line the versions up, which takes quadratic time."""
_WORD = re.compile(r"_?[^\W\d_]+(?:['’-][^\W\d_]+)*_?|[^\x00-\x7f]+")
_PUNCTUATION = re.compile(r"[.,:;!?'()*_]|\.\.\.")
_PHRASE = re.compile(
    r"(?<![\w$./-])(?:[A-Z][a-z']*(?:,? [A-Za-z][a-z']*)+|(?:[a-z']+,? )*(?:a|an|the|of|to|is|are|your|this|here)"
    r"(?:,? [a-z']+)*)(?![\w=(/-])"
)
"""English words in a row that are no command: they start with a capital, or have a word that commands lack."""


class Change(NamedTuple):
    old: Sequence[Token]
    new: Sequence[Token]
    is_grave: bool
    """If not, it is a string, a phrase or a stand-in name."""


def changes(source: str, target: str, language: str, tags: tuple[str, ...] = ()) -> list[Change]:
    """`tags` are the two languages, of which an example may name the one for the other."""
    old, new, family = tokens_of(source, language), tokens_of(target, language), family_of(language)
    if family == "other" and _is_mostly_prose(source):
        family = "page"
    found = []
    for before, after in _hunks(old, new):
        is_respaced = "".join(_texts(before)) == "".join(_texts(after))
        if not is_respaced or (family == "shell" and before and after):
            is_meant = _is_translated(source, before, after, family) or (_tag(before), _tag(after)) == tags
            found.append(Change(before, after, not is_meant))
    return _without_brackets(_by_lines(found, source, target) if family != "program" else found)


def _is_mostly_prose(code: str) -> bool:
    """Such as a quoted letter or commit message."""
    text = " ".join(code[:2000].split())
    return text[:1].isupper() and 2 * sum(len(phrase) for phrase in _PHRASE.findall(text) if " " in phrase) > len(text)


def _tag(tokens: Sequence[Token]) -> str:
    return re.split("[-_]", tokens[0].text.strip('"'))[0] if len(tokens) == 1 else ""


def _by_lines(found: list[Change], source: str, target: str) -> list[Change]:
    """In a line whose words are translated, others may come and go."""

    def lines(change: Change) -> set[tuple[int, int]]:
        sides = enumerate(((source, change.old), (target, change.new)))
        return {(side, code.rfind("\n", 0, token.start)) for side, (code, tokens) in sides for token in tokens[:100]}

    def is_wording(change: Change) -> bool:
        return all(map(_is_wording, (*change.old, *change.new)))

    translated = {line for change in found if not change.is_grave and is_wording(change) for line in lines(change)}
    return [
        change._replace(is_grave=False) if is_wording(change) and translated & lines(change) else change
        for change in found
    ]


def _texts(tokens: Sequence[Token]) -> list[str]:
    return [token.text for token in tokens]


def _hunks(old: Sequence[Token], new: Sequence[Token]) -> Iterator[tuple[Sequence[Token], Sequence[Token]]]:
    head, tail = common_ends(_texts(old), _texts(new))
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    matcher = SequenceMatcher(None, _texts(old), _texts(new), autojunk=len(old) + len(new) > _MOST_COMPARED)
    for kind, start, stop, other_start, other_stop in matcher.get_opcodes():
        if kind != "equal":
            yield old[start:stop], new[other_start:other_stop]


def _is_translated(source: str, old: Sequence[Token], new: Sequence[Token], family: Family) -> bool:
    if _texts(new) == ["..."] or (_texts(old) == ["..."] and not new):  # an output that is cut short
        return True
    if len(old) == len(new) and all(map(_is_renamed, old, new)):
        return True
    if any(token.is_string for token in old) != any(token.is_string for token in new):
        return all(token.is_string and token.text.count(" ") > 3 for token in (*old, *new))  # a text wrapped anew
    before, after = ([token for token in side if not token.is_string] for side in (old, new))
    if not before and not after:
        return True
    if family == "program" or not all(map(_is_wording, after)):
        return False
    if len(before) == 1 and after and stand_ins.is_stand_in(before[0].text):
        return len(after) > 1 or not after[0].text.isascii()
    if not all(map(_is_wording, before)):
        return False
    # Commands and keys are ASCII, so other letters are words for the reader.
    if not "".join(_texts(after)).isascii() or (family == "page" and before and after):
        return True
    return bool(before and after) and all(_is_in_phrase(source, token) for token in before)


def _is_renamed(old: Token, new: Token) -> bool:
    if old.is_string or new.is_string:
        return old.is_string and new.is_string
    return old.text == new.text or stand_ins.is_renamed(old.text, new.text)


def _is_wording(token: Token) -> bool:
    return bool(_WORD.fullmatch(token.text) or _PUNCTUATION.fullmatch(token.text))


def _is_in_phrase(code: str, token: Token) -> bool:
    start = max(code.rfind("\n", 0, token.start) + 1, token.start - 200)
    phrases = _PHRASE.finditer(code, start, token.start + 200)
    return any(phrase.start() <= token.start <= phrase.end() and " " in phrase[0] for phrase in phrases)


def _without_brackets(found: list[Change]) -> list[Change]:
    """Brackets that a formatter has put round an expression are layout."""
    marks = ["".join(_texts([*change.old, *change.new])) for change in found]
    if marks.count("(") != marks.count(")"):
        return found
    return [change for change, mark in zip(found, marks, strict=True) if mark not in ("(", ")")]
