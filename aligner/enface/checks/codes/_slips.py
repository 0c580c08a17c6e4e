"""For `typography`: the slips of typing in a translation. What the source does too is never one."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from enface.checks import wording
from enface.checks.text import blanked
from enface.languages import Language, language
from enface.languages.descriptor import is_listed
from enface.languages.scripts import FULL_WIDTH, UNSPACED
from enface.memo import Memo

_ENDS = {
    "a full stop": ".。．｡।॥۔։።။។៕",
    "a question mark": "?？؟\u037e፧",
    "an exclamation mark": "!！",
    "a colon": ":：∶៖",
    "an ellipsis": "…⋯",
    "a comma": ",，、،;；؛",
}
_END = {mark: name for name, marks in _ENDS.items() for mark in marks}
_STOP, _QUESTION, _EXCLAMATION, _COLON, _ELLIPSIS, _COMMA = _ENDS
_AFTER_END = " \t\r\n\xa0\u202f\u3000\u200b\u200e\u200f\u202c\u2069\"'`“”„‘’«»‹›」』*_"
_ASIDE = re.compile(r"(?:[(（\[][^()（）\[\]]*[)）\]]|</?\w+>|[)）\]])$")
"""What may follow the last mark: an access key, the answers to a question, a tag, or the end of a bracket."""
PAIRS = {
    "round bracket": ("(（", ")）"),
    "square bracket": ("[［【〔", "]］】〕"),
    "brace": ("{｛", "}｝"),
    "quotation mark": ('"“”„‟«»「」『』《》＂', ""),
}
"""Languages disagree on which quotation marks open, so those are only counted."""
_MARKS = {kind: re.compile(f"[{re.escape(''.join(marks))}]") for kind, marks in PAIRS.items()}
_ANY_MARK = re.compile("|".join(marks.pattern for marks in _MARKS.values()))
_NO_PAIR = re.compile(r"""['`‘„“"«»「]\s?([][(){}"])\s?['’“”"«»」]|[א-ת](")[א-ת]{1,2}\b|[:;]-([()])""")
"""A mark that is quoted, that of a Hebrew abbreviation, and a smiley."""
_MAY_STAND_ALONE = re.compile(r"""(?:^|\s)\w{1,2}\)|\d\"""")
"""The bracket of an item of a list, and inches."""
_HALF_QUOTED = re.compile(r"^'(?!\S)|`$")
"""A piece of a message, which a program joins to the rest."""
_DOUBLED = re.compile(rf"(?<![^\s(¿¡“„«])([^\W\d_{UNSPACED}]+) \1(?![^\s.,;:!?)])(?![.:]\w)", re.IGNORECASE)
_REPEATED = re.compile(r"\b(\w+)\W{1,2}\1\b", re.IGNORECASE)
_SPACES = {
    "two spaces stand between words": re.compile(r"  (?=\w)(?<=[\w,]  )"),
    "a space stands before a comma or a full stop": re.compile(r" [,.،。，](?=\s|$)(?<=\w..)"),
}
_SPACED = re.compile(rf"[ \xa0\u202f][;:!?](?=\s|$)(?<=[^\W{UNSPACED}]..)")
_UNSPACED = re.compile(r"[;:!?](?=\s|$)(?<=[^\W\d_]{2}.)")
_LAYOUT = re.compile(r"\S(?: {2,}|\t)\S|\n[ \t]|^\s")
_FULL_WIDTH = re.compile(f"[{FULL_WIDTH}]")
_MASK = "\ufffc"

Stretch = tuple[int, int]


class Text(NamedTuple):
    text: str
    code: tuple[str, ...] = ()
    tags: tuple[tuple[int, bool], ...] = ()
    """The index before which each inline tag stands, and whether it stands for something by itself."""


class Slip(NamedTuple):
    kind: str
    message: str
    target: Stretch
    source: Stretch | None = None
    """Only where the ends of the two texts are compared."""


def may_slip(source: str, target: str, tags: tuple[str, str]) -> bool:
    """For texts without tags: a first look, which is quick to remember."""
    return any(_slips(Text(source), Text(target), tags))


def slips(source: Text, target: Text, tags: tuple[str, str]) -> tuple[Slip, ...]:
    if not any(_slips(source, target, tags)):
        return ()
    return tuple(_slips(_masked(source), _masked(target), tags))


def occasions(kind: str, pairs: Sequence[tuple[str, str]], tags: tuple[str, str], memo: Memo) -> float:
    """In how many of these pairs of texts a translator could have made a kind of slip."""
    if kind.endswith(" lost"):
        end = memo.of(_end_name)
        return [end(source, tags[0]) for source, _ in pairs].count(kind.removesuffix(" lost"))
    if kind == "space before a mark":
        return sum(map(memo.of(_has_high_mark), (target for _, target in pairs)))
    if kind in "¿¡":
        return sum("?!"[kind == "¡"] in target for _, target in pairs)
    return len(pairs) if kind in PAIRS or kind == "doubled word" else len(pairs) / 10


def _end_name(text: str, tag: str) -> str:
    return _end(text, language(tag))[0]


def _has_high_mark(text: str) -> bool:
    return bool(_SPACED.search(text) or _UNSPACED.search(text))


def _masked(own: Text) -> Text:
    """Without its code, addresses and placeholders."""
    blank = blanked(own.text, own.code)
    return own._replace(text="".join(old if old == new else _MASK for old, new in zip(own.text, blank, strict=True)))


def _slips(source: Text, target: Text, tags: tuple[str, str]) -> Iterator[Slip]:
    if source.text == target.text or not (source.text and target.text):
        return
    theirs, own = language(tags[0]), language(tags[1])
    yield from _ends(source, target, theirs, own)
    if _ANY_MARK.search(target.text) and not _HALF_QUOTED.search(source.text):
        for kind in PAIRS:
            if (at := unpaired(target.text, kind)) is not None and unpaired(source.text, kind, True) is None:
                yield Slip(kind, f"the {kind} {target.text[at]} has no partner", (at, at + 1))
    if not own.reduplicates:
        yield from _doubled(source.text, target, own)
    yield from _edges(source, target)
    yield from _spaces(source.text, target, own, tags[1])
    for opening, closing in ("¿?", "¡!") if own.opens_questions else ():
        last = closing in target.text and opening not in target.text and re.search(rf"\w\{closing}(?!\S)", target.text)
        if last and " " in target.text[: last.start()]:
            yield Slip(opening, f"“{closing}” has no “{opening}” before it", (last.end() - 1, last.end()))


def _end(text: str, own: Language) -> tuple[str, int]:
    """The name of the mark with which a text ends, if any, and its index or that of the last character."""
    text = text.rstrip(_AFTER_END)
    if not text or (last := text[-1]).isalnum():
        return "", max(len(text) - 1, 0)
    if last in own.question_marks:
        return _QUESTION, len(text) - 1
    if text.endswith(("..", "。。", "・・", ". .")):
        return _ELLIPSIS, len(text) - 1
    if last not in _END and (aside := _ASIDE.search(text, max(len(text) - 80, 0))):
        before, within = _end(text[: aside.start()][-200:], own), _END.get(text[-2:-1], "")
        if before[0]:
            return before[0], before[1] + max(aside.start() - 200, 0)
        return within, len(text) - 1 - bool(within)
    return _END.get(last, ""), len(text) - 1


def _ends(source: Text, target: Text, theirs: Language, own: Language) -> Iterator[Slip]:
    (old, at), (new, to) = _end(source.text, theirs), _end(target.text, own)
    if old == new or any(
        is_alone and index > end for one, end in ((source, at), (target, to)) for index, is_alone in one.tags
    ):
        return
    before, after = source.text[: at + 1], target.text[: to + 1]
    if not before or not after or _COMMA in (old, new):
        return
    if not old and (new in (_QUESTION, _EXCLAMATION) or source.text[-1] == " "):
        return  # a title or a label may become a question, and a program goes on after a space
    if _QUESTION in (old, new):
        asked, text, other = (before, after, own) if old == _QUESTION else (after, before, theirs)
        whole = (target if old == _QUESTION else source).text
        marks = _ENDS[_QUESTION] + other.question_marks
        is_asked = any(mark in whole for mark in marks) or text.rstrip("。.").endswith(
            tuple(other.question_endings.split())
        )
        if is_asked or "?" in other.omits_marks or not asked[-2:-1].strip("'\"`=-"):
            return
    elif (old and new) or _LAYOUT.search(source.text):
        return
    else:
        mark, text, tongue, bare, other = (
            (old, before, theirs, after, own) if old else (new, after, own, before, theirs)
        )
        if _ENDS[mark][0] in other.omits_marks or (mark == _STOP and _is_abbreviated(text, bare, tongue)):
            return
        if mark != _STOP and any(one in bare for one in _ENDS[mark] + "." * (mark == _ELLIPSIS)):
            return  # it has moved with the words
    message = f"the source ends with {old or 'no mark'}, and the translation with {new or 'none'}"
    yield Slip(f"{old} lost" if old else f"{new} added", message, (to, to + 1), (at, at + 1))


def _is_abbreviated(text: str, other: str, own: Language) -> bool:
    """Whether the full stop may be that of an abbreviation or an ordinal. A label is often cut short to fit."""
    if text[-1] != ".":
        return False
    words = text[-200:-1].split() or [""]
    last = words[-1].lstrip("(")
    listed = f"{own.leading} {own.trailing} {own.before_number}"
    is_label = len(other.split()) <= 3 and len(words) <= 4
    is_short = (last.isalpha() and len(last) == 1) or (last.isdigit() and own.ordinal_stop) or "." in last[-3:]
    return is_label or is_short or is_listed(last, listed) or is_listed(last.lower(), listed)


def unpaired(text: str, kind: str, strictly: bool = False) -> int | None:
    """The index of a bracket or quotation mark that lacks its partner."""
    places = [mark.start() for mark in _MARKS[kind].finditer(text)]
    if _odd_one(text, places, kind) is None:
        return None
    ignored = {mark.start(mark.lastindex or 0) for mark in _NO_PAIR.finditer(text)}
    at = _odd_one(text, [place for place in places if place not in ignored], kind)
    if at is None or strictly:
        return at
    return None if any(mark.end() == at + 1 for mark in _MAY_STAND_ALONE.finditer(text)) else at


def _odd_one(text: str, places: list[int], kind: str) -> int | None:
    openers, closers = PAIRS[kind]
    if not closers:
        return places[-1] if len(places) % 2 else None
    opened = []
    for at in places:
        if text[at] in openers:
            opened.append(at)
        elif not opened:
            return at
        else:
            opened.pop()
    return opened[0] if opened else None


def _doubled(source: str, target: Text, own: Language) -> Iterator[Slip]:
    words = target.text.lower().split()
    if not any(map(str.startswith, words[1:], words)):
        return
    for twice in _DOUBLED.finditer(target.text):
        first, second = twice[0].split()
        is_word = second.islower() or (first == second and not first.isupper())
        is_meant = first[1:].isupper() or is_listed(second.lower(), own.doubles) or _REPEATED.search(source)
        if is_word and not is_meant and not _has_tag(target, twice):
            yield Slip("doubled word", f"the word {wording.quoted(second)} is doubled", twice.span())
            return


def _has_tag(own: Text, found: re.Match[str]) -> bool:
    return any(found.start() <= at <= found.end() for at, _ in own.tags)


def _edges(source: Text, target: Text) -> Iterator[Slip]:
    """A space at either end, which matters where a program joins texts. A line break there is the file's layout."""
    for verb, at in (("starts", 0), ("ends", -1)):
        if (source.text[at] == " ") == (target.text[at] == " "):
            continue
        spaced, bare = (source, target) if source.text[at] == " " else (target, source)
        kept = spaced.text.rstrip(" ") if at else spaced.text.lstrip(" ")
        if not kept or kept[at].isspace() or bare.text[at].isspace() or len(spaced.text) - len(kept) > 1:
            continue
        if any(index == (len(one.text) if at else 0) for one in (source, target) for index, _ in one.tags):
            continue
        if _FULL_WIDTH.match(bare.text[at]):
            continue
        which, other = ("source", "translation") if spaced is source else ("translation", "source")
        index = at % len(target.text)
        message = f"the {which} {verb} with a space, and the {other} does not"
        yield Slip(f"{which} {verb} with a space", message, (index, index + 1))


def _spaces(source: str, target: Text, own: Language, tag: str) -> Iterator[Slip]:
    text = target.text
    for message, pattern in _SPACES.items():
        found = pattern.search(text)
        if found and not _has_tag(target, found) and not pattern.search(source) and not _LAYOUT.search(source):
            yield Slip(message, message, found.span())
    if tag == "und":
        return
    if not own.spaced_marks:
        found = _SPACED.search(text)
        if found and not _has_tag(target, found) and not _SPACED.search(source):
            yield Slip("space before a mark", f"a space stands before “{found[0][1]}”", found.span())
    elif (found := _UNSPACED.search(text)) and not _has_tag(target, found):
        is_copied = text[: found.end()].split()[-1] in source
        if not is_copied and (found[0] == ":" or not tag.upper().endswith(("-CA", "-CH"))):
            yield Slip("space before a mark", f"“{found[0]}” has no space before it", found.span())
