"""What differs between the tags of a source and of its translation, and how much it matters."""

import re
from collections.abc import Callable, Hashable, Iterator
from itertools import pairwise
from typing import NamedTuple

from enface.checks import markup, wording
from enface.checks.markup import Element
from enface.documents import tag_effects
from enface.documents.details import Tag

_EMPHASIS = re.compile(
    r"bold|italic|underline|\A<(?:[biu]|em|strong|tt|code|kbd|emphasis|filename|command)\b|\A\{?\\(?:[bi]|ul)\b|<w:[biu]\b",
    re.IGNORECASE,
)
_ITALIC = re.compile(r"italic|\A<(?:i|em|cite)\b|\A\{?\\i\b", re.IGNORECASE)
_LOOKS = re.compile(
    r"font|color|lang\b|\A<(?:cf|rpr|span|w:r|w:rpr|run\d*|small|big|nobr|center|html|head|body|meta|style|qt|p|div)\b"
    r"|\A\{?\\(?:f|fs|cf|cs)\d",
    re.IGNORECASE,
)
_LINK = re.compile(r"link|href", re.IGNORECASE)
_OPTIONAL_END = frozenset({"p", "li", "dt", "dd", "tr", "td", "th", "html", "head", "body", "qt"})


class Fault(NamedTuple):
    message: str
    is_grave: bool
    source: Tag | None
    target: Tag | None


def name(tag: Tag) -> str:
    """As the translator's tool shows it."""
    shown = tag.markup if tag.markup.strip() and not tag.name.startswith("{") else tag.name
    inner = re.search(r'displaytext="([^"]+)"', shown)
    purpose = f" ({tag.type.removeprefix('x-').strip(';')})" if tag.type and shown == tag.name else ""
    return wording.quoted(inner[1] if inner else shown) + purpose


def faults(source: list[Tag], target: list[Tag], lacks_italics: bool) -> Iterator[Fault]:
    ours, theirs = markup.elements(source), markup.elements(target)
    lost, added, pairs = _matched(ours, theirs)
    for own, other in pairs:
        if own.last and other.is_half and own.first.key not in _OPTIONAL_END:
            state = "is not closed" if other.first.kind == "open" else "closes nothing"
            yield Fault(f"the tag {name(other.first)} {state}", True, own.first, other.first)
        elif _is_altered(own, other):
            yield _changed(own, other, lacks_italics)
    fixed = [other.first for own, other in pairs if own.first.can_reorder is False]
    if moved := next((second for first, second in pairwise(fixed) if second.start < first.start), None):
        yield Fault(f"the tag {name(moved)} may not change its place among the others", True, None, moved)
    if (crossed := markup.crossing(theirs)) and not markup.crossing(ours):
        yield Fault(f"the tags {name(crossed[0])} and {name(crossed[1])} overlap", True, None, crossed[1])
    yield from _leftovers(
        lost, added, {one.first.key: one.first for one in ours}, {own.first.key for own, _ in pairs}, lacks_italics
    )


def _leftovers(
    lost: list[Element], added: list[Element], known: dict[str, Tag], kept: set[str], lacks_italics: bool
) -> Iterator[Fault]:
    # A tag that only lays out the text is no stand-in for another.
    new = [
        one
        for one in reversed(added)
        if not (one.first.key in known or one.first.key in _OPTIONAL_END or tag_effects.is_layout(one.first))
    ]
    replacing = set()
    for own in lost:
        tag = own.first
        if tag.can_delete or (own.is_half and not tag.name and tag.kind == "close"):
            continue
        if new and new[-1].first.kind == tag.kind and not tag_effects.is_layout(tag):
            replacing.add(new[-1])
            yield _changed(own, new.pop(), lacks_italics)
        else:
            # Two stretches of one formatting may become one.
            is_merged = tag.key in kept and _is_formatting(tag)
            is_grave = tag.can_delete is False or not (is_merged or _is_slight(tag, lacks_italics))
            yield Fault(f"the tag {name(tag)} is missing from the translation", is_grave, tag, None)
    for other in added:
        tag, original = other.first, known.get(other.first.key)
        if other in replacing or (other.is_half and tag.key in _OPTIONAL_END):
            continue
        if other.is_half:
            state = "is not closed" if tag.kind == "open" else "closes nothing"
            yield Fault(f"the tag {name(tag)} {state}", True, None, tag)
        elif original and original.can_copy is False:
            yield Fault(f"the tag {name(tag)} may not be repeated", True, original, tag)
        elif original and not (other.last or original.can_copy):
            yield Fault(f"the tag {name(tag)} is repeated", False, original, tag)
        elif not original and not tag_effects.raising(tag):
            is_grave = not (_is_slight(tag, True) or _is_formatting(tag))
            yield Fault(f"the tag {name(tag)} is not in the source", is_grave, None, tag)


def _changed(own: Element, other: Element, lacks_italics: bool) -> Fault:
    old, new = name(own.first), name(other.first)
    if old == new:
        old, new = wording.contrasted(own.first.markup, other.first.markup)
    is_broken = not own.first.name and own.first.key == other.first.key
    # In markup that is written out, one emphasis may stand for another.
    is_restyled = not own.first.name and _says(_EMPHASIS, own.first) and _says(_EMPHASIS, other.first)
    is_slight = is_restyled or _is_slight(own.first, lacks_italics)
    is_grave = is_broken or own.first.can_delete is False or not is_slight
    return Fault(f"the tag {old} has become {new}", is_grave, own.first, other.first)


def _matched(
    ours: list[Element], theirs: list[Element]
) -> tuple[list[Element], list[Element], list[tuple[Element, Element]]]:
    """What is left of each side, and the pairs in the order of the source. memoQ and TMX number each side afresh."""
    clues: list[Callable[[Element], Hashable]] = [
        lambda one: (_shape(one), one.first.key, one.first.markup, one.first.type),
        lambda one: one.first.markup and (_shape(one), one.first.markup),
        lambda one: one.first.markup and (_shape(one), _essence(one)),
        lambda one: not one.first.markup and one.first.type and (_shape(one), one.first.type),
        lambda one: (_shape(one), one.first.key),
        lambda one: (one.first.key, one.first.kind == "alone"),
        lambda one: _is_from_memory(one.first) and _shape(one),
    ]
    pairs = []
    for clue in clues:
        waiting: dict[Hashable, list[Element]] = {}
        for other in reversed(theirs):
            waiting.setdefault(clue(other), []).append(other)
        left, taken = [], set()
        for own in ours:
            if (value := clue(own)) and waiting.get(value):
                pairs.append((own, waiting[value].pop()))
                taken.add(pairs[-1][1])
            else:
                left.append(own)
        ours, theirs = left, [other for other in theirs if other not in taken]
    return ours, theirs, sorted(pairs, key=lambda pair: pair[0].first.start)


def _shape(one: Element) -> str:
    return "pair" if one.last else one.first.kind


def _essence(one: Element) -> Hashable:
    return markup.essence(one.first.markup)


def _is_altered(own: Element, other: Element) -> bool:
    is_comparable = own.first.kind == other.first.kind and _holds_markup(own.first) and _holds_markup(other.first)
    return is_comparable and _essence(own) != _essence(other)


def _holds_markup(tag: Tag) -> bool:
    """As opposed to a tag whose id refers to it. The hint that such a tag gives may be out of date."""
    return bool(tag.markup) and not tag.name.endswith("/>") and not tag.name.startswith(("<g", "<pc", "{"))


def _is_from_memory(tag: Tag) -> bool:
    """The tags of TMX have no ids, and may come from two documents that were aligned."""
    return re.fullmatch(r'<(?:bpt|ept|ph|it|ut|hi)(?: [ix]=".*")?/?>', tag.name) is not None


def _says(pattern: re.Pattern[str], tag: Tag) -> bool:
    return bool(pattern.search(tag.type) or pattern.search(tag.markup))


def _is_formatting(tag: Tag) -> bool:
    return tag.kind != "alone" and (_says(_EMPHASIS, tag) or _says(_LOOKS, tag)) and not _says(_LINK, tag)


def _is_slight(tag: Tag, lacks_italics: bool) -> bool:
    """Whether translators leave it out on purpose: a line break, a font, or the raised ending of an ordinal."""
    if tag_effects.is_layout(tag) or tag_effects.raising(tag):
        return True
    if _says(_LINK, tag):
        return False
    if _is_from_memory(tag):
        return tag.kind != "alone" or not re.search(r"[%$]\w|\{\{?\w+\}", tag.markup)
    return (lacks_italics and _says(_ITALIC, tag)) or (_says(_LOOKS, tag) and not _says(_EMPHASIS, tag))
