"""`number`: a number is missing or changed. Another way of writing the same number is no change."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from enface.checks.carried import Item, differences, report
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.checks.number_words import knows, spelt_in
from enface.checks.numerals import Number, numbers_in
from enface.checks.places import SIDES, other
from enface.engine.alignment import Side

_SMALL = 12
"""Up to here a number is often paraphrased: "both", "a pair", "every other day"."""


def check(context: Context) -> Iterator[Finding]:
    items = {
        side: {
            number: numbers_in(sentences[number].text, sentences[number].code)
            for number, found in enumerate(map(numbers_in, context.texts[side]))
            if found
        }
        for side in SIDES
        for sentences in [context.places.documents[side].sentences]
    }

    def is_present(side: Side, item: Item[Number], others: Sequence[Item[Number]], sentences: Sequence[int]) -> bool:
        number = item.value
        if any(_is_same(number, one.value) for one in others):
            return True
        texts, language = context.texts[other(side)], context.languages[other(side)]
        spelt = {value for sentence in sentences for value in spelt_in(texts[sentence], language)}
        whole = spelt.union(*(one.value.values for one in others))
        parts = {part for one in others if len(one.value.parts) > 1 for part in one.value.parts}
        return (
            not number.values.isdisjoint(spelt | parts)
            or all(part in whole or not part for part in number.parts)
            or any(_is_year_of(value, whole) for value in number.values)
        )

    for difference in differences(context, items, is_present):
        missing, added = difference.missing, difference.added
        if missing and added:
            yield report(context, "number", "the number", difference, "warning")
        elif lost := [one for one in missing if not one.item.value.in_name]:
            is_grave = any(not _may_be_words(one.item.value, context.languages["target"]) for one in lost)
            yield report(
                context, "number", "the number", replace(difference, missing=lost), "warning" if is_grave else "info"
            )
        elif new := [one for one in added if not _may_be_words(one.item.value, context.languages["source"])]:
            yield report(context, "number", "the number", replace(difference, added=new), "info")


def _is_same(first: Number, second: Number) -> bool:
    return first.digits == second.digits or not first.values.isdisjoint(second.values)


def _is_year_of(value: Decimal, others: set[Decimal]) -> bool:
    """1850 and the 50 of "1849-50"; 1960 and "the sixties"; and the 20 of 20世纪60年代."""
    if 1000 <= value < 2100:
        return value % 100 in others and value % 100 > _SMALL
    years = [year for year in others if 1000 <= year < 2100]
    return any(value == year % 100 or (year % 10 == 0 and value == year // 100 + 1) for year in years)


def _may_be_words(number: Number, language: str) -> bool:
    """In a language whose number words are not known here, so may any number up to 100, and a round one."""
    if number.in_name or ("." not in number.digits and number.parts[0] <= _SMALL):
        return True
    return not knows(language) and any(
        value == int(value) and (value <= 100 or len(number.digits.rstrip("0.")) == 1) for value in number.values
    )
