"""`placeholder`: a variable such as `%s` or `{name}` is missing, changed or added."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from enface.alignment import Side
from enface.alignment.sides import SIDES, sentences_of
from enface.checks.carried import Difference, Found, Item, differences, passages, report
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.checks.text import PLACEHOLDER
from enface.languages import language

_ICU_BRANCH = re.compile(r"(?:\b(?:zero|one|two|few|many|other|male|female)|=\d+)\s*$")
_POSITION = re.compile(r"(?<=^%)\d+\$")
_COUNT = re.compile(r"[diu]$|[{(](?:n|num|number|count|0?)[})]")
_QT = re.compile(r"%\d")


def check(context: Context) -> Iterator[Finding]:
    percent_leads = any(language(tag).percent_first for tag in context.languages.values())
    items: dict[Side, dict[int, Sequence[Item[str]]]] = {
        side: {
            number: found
            for number, sentence in context.carriers[side].items()
            if (found := context.memo.of(_placeholders)(sentence.text, percent_leads))
        }
        for side in SIDES
    }
    if any(items.values()):
        _number_unnamed(context, items)
    for difference in differences(context, items, _is_present):
        missing, added = (
            _in_prose(context, "source", difference.missing),
            _in_prose(context, "target", difference.added),
        )
        difference = Difference(difference.link, missing, added)
        if context.units and context.places.unit("target", difference.link.target[0]).plural_of:
            difference = _without_count(difference)
        if difference.missing or difference.added:
            yield report(context, "placeholder", "placeholder", difference, "warning")


def _in_prose(context: Context, side: Side, found: list[Found[str]]) -> list[Found[str]]:
    """One in inline code is left to the `code` check."""
    carriers = context.carriers[side]
    return [one for one in found if not any(one.item.text in piece for piece in carriers[one.sentence].code)]


def _without_count(difference: Difference[str]) -> Difference[str]:
    """A plural form may spell out its count, or show it where the source's singular does not."""
    if len(difference.missing) + len(difference.added) == 1 and _COUNT.search(
        (difference.missing + difference.added)[0].item.text
    ):
        return Difference(difference.link, [], [])
    return difference


def _placeholders(text: str, percent_leads: bool) -> tuple[Item[str], ...]:
    items = []
    for match in PLACEHOLDER.finditer(text):
        is_branch = ("plural," in text or "select" in text) and _ICU_BRANCH.search(text[: match.start()][-12:])
        if not is_branch and not (percent_leads and _QT.fullmatch(match[0])):
            items.append(Item(match[0], *match.span(), _POSITION.sub("", "".join(match[0].split()))))
    return tuple(items)


def _number_unnamed(context: Context, items: dict[Side, dict[int, Sequence[Item[str]]]]) -> None:
    """A name may be used once or twice, but each `%s` or `{}` takes an argument of its own."""
    for link in passages(context):
        for side in SIDES:
            seen: Counter[str] = Counter()
            for number in sentences_of(link, side):
                if number in items[side]:
                    items[side][number] = [_numbered(item, seen) for item in items[side][number]]


def _numbered(item: Item[str], seen: Counter[str]) -> Item[str]:
    if item.value != "{}" and (item.value[0] != "%" or item.value[1] in "({" or _QT.fullmatch(item.value)):
        return item
    seen[item.value] += 1
    return item._replace(value=f"{item.value} {seen[item.value]}")


def _is_present(side: Side, item: Item[str], others: Sequence[Item[str]], sentences: Sequence[int]) -> bool:
    return any(item.value == other.value for other in others)


CHECK = Check(
    meaning="A placeholder is missing or changed",
    explanation="A program fills in variables such as %s or {name}, and may fail if the two sides do not have the same"
    " ones.",
    advice="Use exactly the placeholders of the source, without translating their names.",
    its_type="markup",
    steps=(Step(check),),
)
