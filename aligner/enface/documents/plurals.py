"""The plural forms that Symfony, Laravel and vue-i18n keep in one message, with `|` between them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from enface.documents.entries import Entry, SideBuilder
from enface.sequences import common_start

_NUMBER = r"\s*(?:[-+]?Inf|\*|-?\d{1,9}(?:\.\d+)?)\s*"
_INTERVAL = re.compile(rf"\s*(\{{{_NUMBER}(?:,{_NUMBER})*\}}|[\[\]]{_NUMBER},{_NUMBER}[\[\]])\s*")
_BAR = re.compile(r"\{\{[^{}]{0,200}\}\}|\{'\|'\}|\|\|+|\\\||(\|)")
_COUNT = re.compile(r"[%:{] ?(?:count|n|num|number|limit|smart_count)\b")
_VARIABLE = re.compile(r"\{[^{}]*\}+|%\w+%?|(?<!\w):\w+")
_WORD = re.compile(r"[^\W\d_]+")
_ENDING = re.compile(r"(\w+?)(?:y ?\|\s*\1ies| ?\|\s*\1e?s)", re.IGNORECASE)
_MOST_FORMS, _LONGEST = 12, 5000
ARABIC_FORMS = 6
"""Its singular comes second, after the form for zero."""

Form = tuple[str, int, int]
"""Its interval, if it has one, and where its text starts and ends."""


def forms(text: str, is_plural: bool = False) -> list[Form]:
    """The whole text, unless its bars part plural forms. `is_plural` says that those of the other side do."""
    bars = [bar.start() for bar in _BAR.finditer(text) if bar[1]] if "|" in text and len(text) < _LONGEST else []
    spans = list(zip([0, *(bar + 1 for bar in bars)], [*bars, len(text)], strict=True))
    found = []
    for first, last in spans:
        interval = _INTERVAL.match(text, first, last)
        found.append(("".join(interval[1].split()), interval.end(), last) if interval else ("", first, last))
    texts = [text[first:last].strip() for _, first, last in found]
    # `{0}` is also a placeholder, so it takes a range to be sure.
    has_range = any(interval[:1] in ("[", "]") for interval, _, _ in found)
    if not has_range and not (found[1:] and [one[0] for one in found[:2]] == ["{0}", "{1}"] and _COUNT.search(text)):
        found = [("", first, last) for first, last in spans]
    elif len(found) <= _MOST_FORMS and (bars or is_plural):
        return found
    is_split = 1 < len(found) <= _MOST_FORMS and (is_plural or _are_forms(texts))
    return found if is_split else [("", 0, len(text))]


def _are_forms(texts: list[str]) -> bool:
    """Unlike the choices of a usage line or the parts of a title, they say the same of different numbers."""
    if any(text.count(left) != text.count(right) for text in texts for left, right in ("[]", "()", "{}", "<>")):
        return False
    before, last = ({*_WORD.findall(_VARIABLE.sub(" ", text).lower())} for text in (" ".join(texts[:-1]), texts[-1]))
    if _COUNT.search(texts[-1]):
        return bool(_COUNT.search(texts[0])) or any(_is_akin(one, other) for one in last for other in before)
    if len(texts) != 2 or len(last - before) > 3:
        return False
    # Without a count by that name, only an English plural tells.
    is_counted = len(last) == len(before) == 1 or bool(_VARIABLE.search(texts[-1]))
    return is_counted and any(_ENDING.fullmatch(f"{one}|{other}") for one in before - last for other in last - before)


def _is_akin(one: str, other: str) -> bool:
    return common_start(one, other) >= max(min(len(one), len(other)) - 2, 3)


def by_form(entry: Entry, source: SideBuilder, target: SideBuilder) -> Iterator[Entry]:
    """An entry for each form of the translation, with the form of the source that it translates."""
    texts = entry.source.written.text, entry.target.written.text
    if entry.plural_of or not entry.target.blocks or not any("|" in text for text in texts):
        yield entry
        return
    ours = forms(texts[0])
    theirs = forms(texts[1], len(ours) > 1)
    ours = forms(texts[0], len(theirs) > 1)
    if len(ours) == len(theirs) == 1:
        yield entry
        return
    for index, (interval, first, last) in enumerate(theirs):
        own = ours[_counterpart(ours, interval, index, len(theirs))]
        is_exact = index < len(theirs) - 1 or interval.startswith("{")
        details = replace(entry.details, plural_source=texts[0][ours[-1][1] :], is_exact=is_exact, size=None)
        sides = source.part(*own[1:]).side(entry.source.start), target.part(first, last).side(entry.target.start)
        yield Entry(f"{entry.id}[{index}]", *sides, entry.id, entry.fuzzy, details)


def _counterpart(ours: list[Form], interval: str, index: int, count: int) -> int:
    intervals = [form[0] for form in ours]
    if interval and interval in intervals:
        return intervals.index(interval)
    if count == len(ours) and not interval:
        return index
    if count == ARABIC_FORMS:
        return 0 if index == 1 else -1
    return index if index < min(count, len(ours)) - 1 and not interval else -1
