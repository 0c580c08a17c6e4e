"""`number`: a number, its sign or its unit is missing or changed. Another way of writing it is no change."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES, other_side
from enface.checks.carried import Difference, Found, Item, differences, report
from enface.checks.codes._amounts import Amounts
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding, Severity
from enface.checks.number_words import spelt_in
from enface.checks.numerals import Number, is_cross_reference, numbers_in
from enface.checks.text import find_whole
from enface.languages import language
from enface.languages.descriptor import any_of

_SMALL = 12
"""Up to here a number is often paraphrased: "both", "a pair", "every other day"."""
_HABIT, _HABIT_SHARE = 4, 0.05
"""A translator who leaves numbers out of this many links, and this share of those with numbers, does so on purpose."""
_LABEL = re.compile(r"\W{0,3}(?:\d+(?:\.\d+){2,}\.?|\d{1,3}(?:\.\d+)?[.)]|\d\d?\.\d\d?(?= [A-Z]\w\w[^.]*$))(?=\s|$)")
_CITATION = re.compile(r"[(（][^()（）]{0,60}[^\W\d]\.?,? (?:1[5-9]|20)\d\d[a-z]?(?:[,:] ?[\d–, -]+)?[)）]")
"""As in "(Darwin 1859, 62)", which a translation may turn into a note."""
_YEAR = re.compile(r"\b20\d\d\b")
_FEWEST_BEFORE_STAMP = 3
_OFTEN_WORDS = re.compile(r"(?:100|50)\s?(?:%|per ?cent)|(?:1\d|20)\d0['’]?s")
"""All, half, and a decade."""
_SAMPLE = re.compile(r"\d[:∶/]\d|\d-\d\d-\d|\b(?:19|20)\d\d\b|[-+]\d\d:?[03]0|\d[-–]\d+, ?\d+,")
"""A part of a date, a time or a list of pages."""
_DOWNLOAD = re.compile(r"[(\[（](?i:pdf|docx?|xlsx?|pptx?|zip|epub)\W{1,3}\d[\d.,]* ?[kKMG][BbOo]\b[^()\[\]（）]{0,30}")
"""As in "(PDF, 127 kB, 20.12.2023)"."""
_LONGEST_EXAMPLE = 60


def check(context: Context) -> Iterator[Finding]:
    items = {side: _items(context, side) for side in SIDES}
    amounts = Amounts(context, items)
    yield from amounts.changed_marks()
    changes, losses = [], []
    for difference in differences(context, items, partial(_is_present, context)):
        if _is_free(context, difference):
            continue
        difference, asides = amounts.without_conversions(difference)
        link, missing, added = difference.link, difference.missing, difference.added
        if pairs := _changes(missing, added):
            changes.append(Difference(link, [old for old, _ in pairs], [new for _, new in pairs]))
        elif lost := [one for one in missing if not one.item.value.in_name]:
            losses.append(Difference(link, lost, []))
        elif new := [one for one in added if not _may_be_words(one.item.value, context.languages["source"])]:
            yield report(context, "number", "number", Difference(link, [], new), "info")
        elif asides.missing:
            yield report(context, "number", "number", asides, "info")
    for change in changes:
        finding = report(context, "number", "number", change, "warning" if _is_grave(context, change) else "info")
        yield replace(finding, message=finding.message + amounts.correction(change))
    grave = [loss for loss in losses if any(_is_grave_loss(context, one) for one in loss.missing)]
    is_often = context.scope.overall(
        "lost numbers", lambda: len(grave) >= max(_HABIT, _HABIT_SHARE * len(items["source"]))
    )
    is_habit = is_often and not context.units
    for loss in losses:
        severity: Severity = "warning" if not is_habit and loss in grave else "info"
        yield report(context, "number", "number", loss, severity)


def _items(context: Context, side: Side) -> dict[int, tuple[Item[Number], ...]]:
    carriers, find = context.carriers_in_scope(side).items(), context.memo.of(numbers_in)
    tag = context.languages[side]
    return {number: found for number, sentence in carriers if (found := find(sentence.text, sentence.code, tag))}


def _is_present(
    context: Context, side: Side, item: Item[Number], others: Sequence[Item[Number]], sentences: Sequence[int]
) -> bool:
    texts = tuple(context.texts[other_side(side)][number] for number in sentences)
    theirs = context.places.documents[other_side(side)].sentences
    if any(find_whole(item.text, piece) for number in sentences for piece in theirs[number].code):
        return True
    is_among, spelt = context.memo.of(_is_among), context.memo.of(spelt_in)
    return is_among(item.value, tuple(one.value for one in others), texts, context.languages[other_side(side)], spelt)


def _is_among(
    number: Number,
    others: tuple[Number, ...],
    texts: tuple[str, ...],
    tag: str,
    spelt: Callable[[str, str], frozenset[Decimal]],
) -> bool:
    if any(number.digits == one.digits or not number.values.isdisjoint(one.values) for one in others):
        return True
    whole = set[Decimal]().union(*(one.values for one in others), *(spelt(text, tag) for text in texts))
    parts = {part for one in others if one.may_be_several for part in one.parts}
    return (
        not number.values.isdisjoint(whole | parts)
        or all(part in whole or (number.may_be_several and not part) for part in number.parts)
        or number.digits == "00"
        or any(_is_year_of(value, whole) for value in number.values)
    )


def _is_year_of(value: Decimal, others: set[Decimal]) -> bool:
    """1850 and the 50 of "1849-50"; 1960 and "the sixties"; and the 20 of 20世纪60年代."""
    if 1000 <= value < 2100:
        return value % 100 in others and value % 100 > _SMALL
    years = [year for year in others if 1000 <= year < 2100]
    return any(value == year % 100 or (year % 10 == 0 and value == year // 100 + 1) for year in years)


def _changes(missing: list[Found[Number]], added: list[Found[Number]]) -> list[tuple[Found[Number], Found[Number]]]:
    """Each missing number with the one that took its place: by order if as many came as went, else by likeness."""
    if len(missing) == len(added):
        return [
            (old, new)
            for old, new in zip(missing, added, strict=True)
            if _is_like(old, new) or _may_replace(old.item.value, new.item.value)
        ]
    return [(old, new) for old in missing[:50] if (new := next((new for new in added if _is_like(old, new)), None))]


def _may_replace(old: Number, new: Number) -> bool:
    return old.in_name == new.in_name and bool(old.base or new.base or abs(len(old.digits) - len(new.digits)) < 3)


def _is_like(old: Found[Number], new: Found[Number]) -> bool:
    """The same but for one digit, their order, or the number of zeros."""
    first, second = (one.item.value.digits.replace(".", "") for one in (old, new))
    if len(first) != len(second):
        return first.strip("0") == second.strip("0")
    return len(first) > 1 and (sorted(first) == sorted(second) or sum(map(str.__ne__, first, second)) == 1)


def _is_grave(context: Context, change: Difference[Number]) -> bool:
    if _is_stamp(context, change.link):
        return False
    return not all(
        _is_reference(context, old)
        or _may_be_footnote(context, "source", old, new)
        or _may_be_footnote(context, "target", new, old)
        for old, new in zip(change.missing, change.added, strict=True)
    )


def _may_be_footnote(context: Context, side: Side, raised: Found[Number], plain: Found[Number]) -> bool:
    """10² against 10, with no unit or noun after it."""
    text, (written, _, end, number) = context.texts[side][raised.sentence], raised.item
    is_last = not text[end : end + 2].strip()[:1].isalpha()
    return is_last and written.rstrip("⁰¹²³⁴⁵⁶⁷⁸⁹") == plain.item.text == str(number.base)


def _is_free(context: Context, difference: Difference[Number]) -> bool:
    """Whether the numbers are the translator's to choose: in an example of a date or of a list."""
    examples = re.compile(rf"(?i)(?<![a-z]){any_of(language(context.languages['source']).examples)}[^)]*$")
    for sentence, (_, start, end, _) in difference.missing:
        text = context.texts["source"][sentence]
        is_sample = _SAMPLE.search(text, max(start - 12, 0), end + 12)
        earlier = context.texts["source"][max(sentence - 1, difference.link.source[0]) : sentence]
        before = " ".join([*earlier, text[:start]])
        if not (is_sample and examples.search(before[-_LONGEST_EXAMPLE:])):
            return False
    return bool(difference.missing and context.units)


def _is_reference(context: Context, found: Found[Number]) -> bool:
    """The number of a section, list item or page, or the size and date of a download: each edition has its own."""
    text, start = context.texts["source"][found.sentence], found.item.start
    if any(one.start() < start < one.end() for one in _DOWNLOAD.finditer(text)):
        return True
    label, pages = _LABEL.match(text), any_of(language(context.languages["source"]).pages)
    page = re.compile(rf"(?<![^\W\d]){pages}\s?\.\s?(?:\d+\s?[-–]\s?)?$")
    return bool((label and start < label.end()) or page.search(text, max(start - 20, 0), start))


def _is_stamp(context: Context, link: Link) -> bool:
    """A date in a short line at the foot of a page says when that version was made."""
    last = context.source.sentences[-1]
    is_last = link.source == (len(context.texts["source"]) - 1,) and link.source[0] >= _FEWEST_BEFORE_STAMP
    return is_last and context.is_documentation and last.text[-1] != "." and bool(_YEAR.search(last.text))


def _is_grave_loss(context: Context, found: Found[Number]) -> bool:
    text, (_, start, end, _) = context.texts["source"][found.sentence], found.item
    # A translation may name a section by its title, or say "the figure".
    if is_cross_reference(text, start, context.languages["source"]) or _OFTEN_WORDS.match(text, start, end + 9):
        return False
    if any(cited.start() < start < cited.end() and cited[0][1].isupper() for cited in _CITATION.finditer(text)):
        return False
    return not _is_reference(context, found) and not _may_be_words(found.item.value, context.languages["target"])


def _may_be_words(number: Number, tag: str) -> bool:
    """In a language whose number words are not known here, so may any number up to 100, and a round one."""
    if number.in_name or ("." not in number.digits and number.parts[0] <= _SMALL):
        return True
    return not (language(tag).number_stems or language(tag).han_numerals) and any(
        value == int(value) and (value <= 100 or len(number.digits.rstrip("0.")) == 1) for value in number.values
    )


CHECK = Check(
    meaning="A number is missing, or it or its sign, unit or currency has changed",
    explanation="A number in digits is not on the other side in any form: with other separators, as words, in a "
    "date, or rightly converted. Or it is there with another sign, unit or currency. Or a small number in words faces "
    "another.",
    advice="Correct the number. If it was changed on purpose, dismiss the finding.",
    its_type="numbers",
    steps=(Step(check, is_local=True),),
)
