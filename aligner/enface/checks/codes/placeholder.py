"""`placeholder`: a variable such as `%s` or `{name}` is missing, changed or added."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks import stored
from enface.checks.carried import Difference, Found, Item, differences, passages, report
from enface.checks.codes import _arguments
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding, Severity
from enface.checks.text import PLACEHOLDER
from enface.documents.model import Sentence, Unit
from enface.languages import language

_ICU_BRANCH = re.compile(r"(?:\b(?:zero|one|two|few|many|other|male|female)|=\d+)\s*$")
_POSITION = re.compile(r"(?<=^%)\d+\$")
_COUNT = re.compile(r"[diu]$|^%1$|[{(<%] ?\.?(?:n|num|number|count|limit|0?) ?[})>%]", re.IGNORECASE)
_EXACT_FORM = re.compile(r"[._](?:zero|one|two|\d)$")
_IN_MESSAGES = re.compile(
    r"""\$[A-Za-z_]\w{0,40}\$ | \$t\([^()]{1,80}\) | %\#@\w{1,40}@ | %<\w{1,40}> | \{\d{1,2},(?=\s*choice\b) |"""
    + PLACEHOLDER.pattern,
    re.VERBOSE,
)
"""Also those of Chrome, i18next, Apple's plural rules, Ruby and Java, which elsewhere may be prose."""
_NAMED = re.compile(r"\{+[A-Za-z_][\w.]*\}+")
_WORD = re.compile(r"\$?\{[^\W\d]\w*\}|%[A-Z_]+%")
_USAGE = re.compile(
    r"""(?i:\busage:) | (?:^|[\s\[])--?[A-Za-z][\w-]*+[ =\]]+[\[{] | \[\{\w+\}\]
      | (?:^|["\s]):\w++(?:\ \w++)?\ \{       # a command of an editor
      | \n\ +[%{]\S++\ \ +\w                   # a table of such words""",
    re.VERBOSE,
)
_PRINTF = re.compile(r"%(?![{<#]).*[A-Za-z@]")
"""Where there are units, `_arguments` compares these."""
_SIGN_IN_UNITS = re.compile(r"\{|%(?:[1-9]|\w{3,41}%)")
_SIGN_IN_MESSAGES = re.compile(r"[{%$]")
_COMMAND = re.compile(r"(?:@[a-z]+|\\[a-z]{2,})$")
"""Of Texinfo or TeX, whose braces are no placeholder."""
_OFTEN = 3
_QT = re.compile(r"%\d")
_KINDS = tuple(map(re.compile, (r"%[sd](?!\w+%)", r"%[1-9](?![\d$.])", r"\{\w*\}", r"%[A-Za-z_]\w{2,}%")))
_USUAL = 5
"""A program's own kind of placeholder is in so many times more messages than another."""


def check(context: Context) -> Iterator[Finding]:
    percent_leads = any(language(tag).percent_first for tag in context.languages.values())
    items: dict[Side, dict[int, Sequence[Item[str]]]] = {
        side: {
            number: found
            for number, sentence in _candidates(context, side)
            if (
                found := context.memo.of(_placeholders)(
                    sentence.text, percent_leads, bool(context.keys), bool(context.units)
                )
            )
        }
        for side in SIDES
    }
    if any(items.values()):
        _number_unnamed(context, items)
    values = (item.value for found in items["source"].values() for item in found)
    uses = Counter(value for value in values if _NAMED.fullmatch(value))
    found_differences = list(differences(context, items, _is_present))
    stand_ins = _stand_ins(context, found_differences, items["source"])
    foreign = _foreign(context, found_differences)
    for difference in found_differences:
        link = difference.link
        if context.units and (link in stand_ins or _is_declared(context.places.unit("target", link.target[0]))):
            continue
        missing = _in_earnest(context, "source", link, _in_prose(context, "source", difference.missing))
        added = _in_earnest(context, "target", link, _in_prose(context, "target", difference.added))
        difference = Difference(link, missing, added)
        if (missing or added) and not _is_count(context, difference):
            # A page may call a product by a variable throughout, and its translator write "it" now and then.
            is_name = not (context.units or (missing and added)) and all(
                uses[one.item.value] >= _OFTEN for one in missing + added
            )
            severity: Severity = "info" if is_name or link in foreign else "warning"
            yield report(context, "placeholder", "placeholder", difference, severity)


def _is_declared(unit: Unit) -> bool:
    """Whether its flags say all about its placeholders."""
    return bool(_arguments.declared(unit)) or any(name.endswith("brace") for name in unit.details.formats or ())


def _stand_ins(context: Context, found: list[Difference[str]], items: dict[int, Sequence[Item[str]]]) -> set[Link]:
    """The units whose braces hold words for the reader, as in `open {file}`, and so may be translated."""
    if not context.units:
        return set()
    named = [one for one in found if all(_WORD.fullmatch(own.item.text) for own in one.missing or one.added)]
    holders = sum(any(_WORD.fullmatch(item.text) for item in own) for own in items.values())
    is_catalogue = context.units[0].details.formats is not None
    if is_catalogue and len(named) >= max(_OFTEN, holders / 4):
        return {one.link for one in named}
    sources = {
        one.link: stored.sides(context, context.places.unit("target", one.link.target[0]))[0].text for one in named
    }
    # No program fills in one message in two ways.
    return {
        link for link, text in sources.items() if _USAGE.search(text) or (is_catalogue and re.search("%[sd]", text))
    }


def _foreign(context: Context, found: list[Difference[str]]) -> set[Link]:
    """The messages that differ only in a kind of placeholder which their program hardly uses."""
    if not (found and context.is_interface):
        return set()
    uses = [sum(map(bool, map(kind.search, context.texts["source"]))) for kind in _KINDS]
    rare = [kind for kind, used in zip(_KINDS, uses, strict=True) if max(uses) >= _USUAL * max(used, 1)]
    return {
        one.link
        for one in found
        if all(any(kind.search(own.item.text) for kind in rare) for own in one.missing + one.added)
    }


def _candidates(context: Context, side: Side) -> Iterable[tuple[int, Sentence]]:
    sentences = context.places.documents[side].sentences
    if not context.units:
        return context.carriers[side].items()
    pattern = _SIGN_IN_MESSAGES if context.keys else _SIGN_IN_UNITS
    return [(number, sentences[number]) for number in compress(count(), map(pattern.search, context.texts[side]))]


def _in_prose(context: Context, side: Side, found: list[Found[str]]) -> list[Found[str]]:
    """One in inline code is left to the `code` check."""
    sentences = context.places.documents[side].sentences
    return [one for one in found if not any(one.item.text in piece for piece in sentences[one.sentence].code)]


def _in_earnest(context: Context, side: Side, link: Link, found: list[Found[str]]) -> list[Found[str]]:
    """Letters may follow a placeholder directly, as in `%sMio.`, where it is not known for one without the source.

    A shell takes `$HOME` for `${HOME}`.
    """
    ours, theirs = (context.places.documents[one].prose(sentences_of(link, one)) for one in (side, other_side(side)))
    found = [
        one
        for one in found
        if not (one.item.text[:2] == "${" and re.sub("[{}]", "", one.item.text) in theirs.replace(one.item.text, ""))
    ]
    return [one for one in found if one.item.text[0] != "%" or theirs.count(one.item.text) < ours.count(one.item.text)]


def _is_count(context: Context, difference: Difference[str]) -> bool:
    """A plural form may spell out its count, or show it where the source's singular does not."""
    unit = context.places.unit("target", difference.link.target[0]) if context.units else None
    differing = difference.missing + difference.added
    if not (unit and unit.plural_of) or len(differing) > 1:
        return False
    if difference.missing and not (_EXACT_FORM.search(unit.id) if context.keys else unit.details.is_exact):
        return False
    if difference.added and difference.added[0].item.text in unit.details.plural_source:
        return True
    texts = context.source.prose(unit.source), context.target.prose(unit.target)
    return bool(_COUNT.search(differing[0].item.text)) or len(PLACEHOLDER.findall(" ".join(texts))) == 1


def _placeholders(text: str, percent_leads: bool, in_messages: bool, in_units: bool) -> tuple[Item[str], ...]:
    items = []
    for match in (_IN_MESSAGES if in_messages else PLACEHOLDER).finditer(text):
        if in_units and _PRINTF.fullmatch(match[0]):
            continue
        is_branch = ("plural," in text or "select" in text) and _ICU_BRANCH.search(text[: match.start()][-12:])
        is_argument = match[0][0] == "{" and _COMMAND.search(text, max(match.start() - 12, 0), match.start())
        if not is_branch and not is_argument and not (percent_leads and _QT.fullmatch(match[0])):
            value = _POSITION.sub("", "".join(match[0].split()))
            # An argument is the same however it is formatted, and Chrome takes names in any case.
            value = f"{value[:-1]}}}" if value.endswith(",") else value.upper() if value.endswith("$") else value
            items.append(Item(match[0], *match.span(), value))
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
    if item.value != "{}" and (
        item.value[0] != "%" or item.value[1] in "({<#" or item.value[-1] == "%" or _QT.fullmatch(item.value)
    ):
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
    steps=(Step(check), Step(_arguments.check)),
)
