"""`placeholder` in a unit or a key: whether its translation takes the arguments that the program will give it."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from enface.checks import stored, wording
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.checks.format_strings import DIALECTS, UNKNOWN, Argument, Dialect, Invalid, arguments
from enface.documents import plurals
from enface.documents.model import Unit

_STRFTIME = re.compile(
    r"(?<!%)%[-_0^]?[EO]?[YyBbHMIZTRDAk](?![a-z])|%m[-/.]%[de]|%[de][-/.]%m|\A\W*(?:%[aexXcrpF]\W*)+\Z"
)
_ESCAPED_ADDRESS = re.compile(r"(?:://|www\.|mailto:)\S*%[0-9A-Fa-f]{2}\S*")
_PERCENTS = re.compile(
    r"%[-+ #'*.,^$\d]*+(?:\([^()]*+\)[-+ #*.\d]*+|\()?(?:<\w*+>[.\d]*+\w?|[A-Za-z]\w*+%?|.)?", re.DOTALL
)
"""All that a dialect may take for a placeholder with a per cent sign, and more."""
_QT = re.compile(r"%[1-9](?![\d$]|\.\d)")
_SURELY_QT = re.compile(r"%[1-9](?![\d$.A-Za-z])")
_COUNT = re.compile(r"[diun]$|<PRI")
_FEWEST_FORMS = ("zero", "one", "two")


class Fault(NamedTuple):
    message: str
    source: Argument | None
    target: Argument | Invalid | None
    is_grave: bool = True


def declared(unit: Unit) -> list[Dialect]:
    """The dialects that the unit names, and that its source keeps to."""
    if not (unit.details.formats and unit.written):
        return []
    source = unit.details.plural_source or unit.written[0].text
    named = (DIALECTS[name] for name in unit.details.formats if name in DIALECTS)
    return [dialect for dialect in named if not isinstance(arguments(source, dialect), Invalid)]


def check(context: Context) -> Iterator[Finding]:
    compare = context.memo.of(_faults)
    for unit in stored.translated(context):
        details, (source, target) = unit.details, stored.sides(context, unit)
        general = details.plural_source or source.text
        is_alike = _PERCENTS.findall(general) == _PERCENTS.findall(target.text)
        if is_alike and not (details.formats and re.search("[{}$]", general + target.text)):
            continue
        dialects = declared(unit)
        if not dialects and (
            stored.is_explained(context, unit) or _is_excused(context, unit, source.text, target.text)
        ):
            continue
        for dialect in dialects or [UNKNOWN]:
            if faults := compare(source.text, general, target.text, dialect, _is_exact(context, unit)):
                first = faults[0]
                ours, theirs = (
                    stored.stretch(side, one.start, one.start + len(one.text))
                    if one and side.text.startswith(one.text, one.start)
                    else None
                    for side, one in ((source, first.source), (target, first.target))
                )
                message = "; ".join(fault.message for fault in faults)
                subject = next(one.text for one in (first.source, first.target) if one)
                yield stored.finding(
                    context,
                    unit,
                    ("placeholder", "warning" if first.is_grave else "info", message),
                    (ours, theirs),
                    subject,
                )
                break


def _is_excused(context: Context, unit: Unit, source: str, target: str) -> bool:
    """Whether a text that names no dialect is no format string of `printf`, or is several."""
    if any(
        name.startswith("no-") and "%" in DIALECTS.get(name[3:], UNKNOWN).pattern for name in unit.details.formats or ()
    ):
        return True
    return bool(_STRFTIME.search(source)) or bool(
        context.keys and len(plurals.forms(source) + plurals.forms(target)) > 2
    )


def _is_exact(context: Context, unit: Unit) -> bool:
    if context.keys:
        return bool(unit.plural_of) and (
            unit.id.endswith(_FEWEST_FORMS) or unit.id[-1].isdigit() or unit.id == unit.plural_of
        )
    return unit.details.is_exact


def _faults(source: str, general: str, target: str, dialect: Dialect, is_exact: bool) -> list[Fault]:
    """A plural form is given the arguments of the `general` source, whichever source it translates."""
    ours, theirs = (
        _guessed(general, target) if dialect is UNKNOWN else (arguments(general, dialect), arguments(target, dialect))
    )
    if isinstance(ours, Invalid):
        return []
    if isinstance(theirs, Invalid):
        return [Fault(f"{wording.quoted(theirs.text)} {theirs.cause}", None, theirs)]
    own = ours if source == general else arguments(source, dialect)
    if dialect is UNKNOWN and not isinstance(own, Invalid) and [one[:2] for one in own] == [one[:2] for one in theirs]:
        return []
    wanted, given = _by_key(ours), _by_key(theirs)
    missing = [one for one in ours if wanted[one.key] is one and one.key not in given]
    added = [one for one in theirs if given[one.key] is one and one.key not in wanted]
    changed = [
        (one, other) for one in ours if wanted[one.key] is one and (other := given.get(one.key)) and _differ(one, other)
    ]
    is_harmless = dialect.counts and max(wanted, default=-1) == max(given, default=-1)
    if is_harmless or (dialect.may_add and not missing):
        return [fault._replace(is_grave=False) for fault in _told(ours, theirs, missing, added, [])]
    if is_exact and not added and not changed:
        # Gettext lets such a form leave out anything, but only the count goes without saying.
        has = [] if isinstance(own, Invalid) else [one.text for one in own]
        lost = [one for one in missing if one.text in has and not _COUNT.search(one.text)] if missing[1:] else []
        return [fault._replace(is_grave=dialect is UNKNOWN) for fault in _told(ours, [], lost, [], [])]
    return _told(ours, theirs, missing, added, changed)


def _by_key(found: list[Argument]) -> dict[int | str, Argument]:
    """The first use of each argument that has a type, or else its first use."""
    return {one.key: one for one in reversed(found)} | {one.key: one for one in reversed(found) if one.type}


def _guessed(source: str, target: str) -> tuple[list[Argument] | Invalid, list[Argument] | Invalid]:
    """The source shows whether this is a format string. Only then is each per cent sign of the target a placeholder."""
    source, target = (_ESCAPED_ADDRESS.sub(_without_escapes, text) for text in (source, target))
    if _SURELY_QT.search(f"{source} {target}") and set(_QT.findall(source)) <= set(_QT.findall(target)):
        source, target = (_QT.sub("  ", text) for text in (source, target))  # "%1x" is then %1 and an x
    ours, theirs = arguments(source, UNKNOWN), arguments(target, UNKNOWN)
    if isinstance(ours, Invalid) or isinstance(theirs, Invalid):
        return ours, theirs
    if not any(_is_sure(source, one) for one in ours):
        return [], [one for one in theirs if _is_sure(target, one) and one.text not in source and one.text[-1] in "sd@"]
    strict = arguments(source, DIALECTS["c"])
    if not isinstance(strict, Invalid) and len(strict) == len(ours) == len(theirs):
        stray = arguments(target, DIALECTS["c"])
        if isinstance(stray, Invalid) and len({one.is_numbered for one in theirs}) == 1:
            return ours, stray
    return ours, theirs


def _without_escapes(address: re.Match[str]) -> str:
    return re.sub(r"%(?=[0-9A-Fa-f]{2})", " ", address[0])


def _is_sure(text: str, one: Argument) -> bool:
    """Unlike the "%s" of "100%sure", or the "%-e" of the Hungarian "5%-en"."""
    end = one.start + len(one.text)
    return not text[one.start - 1 : one.start].isdigit() and not (
        text[end : end + 2].isalpha()
        and text[end : end + 2].islower()
        and text[end : end + 2].isascii()
        and len(text) > end + 1
    )


def _differ(one: Argument, other: Argument) -> bool:
    return one.type != other.type and (bool(one.type and other.type) or "{" in one.text)


def _told(
    ours: list[Argument],
    theirs: list[Argument],
    missing: list[Argument],
    added: list[Argument],
    changed: list[tuple[Argument, Argument]],
) -> list[Fault]:
    if changed and not any(one.is_numbered for one in ours + theirs):
        # All that follow a lost argument take the wrong one, but it is the lost one that must be named.
        missing, added = _spare(ours, theirs), _spare(theirs, ours)
        if not missing and not added:
            old, new = (wording.quoted(" ".join(one.text for one in side)) for side in (ours, theirs))
            return [
                Fault(f"the placeholders {old} have changed their order to {new}, and are not numbered", *changed[0])
            ]
        changed = []
    changed = [*changed, *zip(missing, added, strict=False)]
    faults = [
        Fault(f"the placeholder “{one.text}” has become “{other.text}”", one, other) for one, other in changed[:3]
    ]
    if rest := missing[len(added) :]:
        faults.append(Fault(f"{_named(rest)} missing from the translation", rest[0], None))
    if rest := added[len(missing) :]:
        faults.append(Fault(f"{_named(rest)} not in the source", None, rest[0]))
    return faults


def _spare(ours: list[Argument], theirs: list[Argument]) -> list[Argument]:
    left = Counter(one.type for one in theirs)
    spare = []
    for one in ours:
        left[one.type] -= 1
        spare += [one] * (left[one.type] < 0)
    return spare


def _named(found: list[Argument]) -> str:
    written = {one.start: wording.quoted(one.text, 200) for one in found}  # `%*s` takes two arguments
    names = wording.listed(list(written.values()))
    return f"the placeholders {names} are" if len(written) > 1 else f"the placeholder {names} is"
