"""`outdated` in a catalogue: an entry that is marked as fuzzy, and which gettext therefore does not publish."""

from collections.abc import Iterator

from enface.alignment import Span
from enface.checks import units
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.checks.word_diff import changed_span, word_diff
from enface.documents.model import Unit


def check(context: Context) -> Iterator[Finding]:
    fuzzy = [unit for unit in context.units if unit.fuzzy is not None and unit.source and unit.target]
    if not fuzzy or context.is_off("outdated"):
        return
    for part, confirmed in units.by_confirmation(context, fuzzy, "source"):
        entries = units.by_message(part)
        if len(entries) < units.MANY:
            yield from (_finding(context, forms, _message(context, forms[0]), confirmed) for forms in entries.values())
        else:
            total = len(units.by_message(context.units))
            yield _finding(context, part, f"{len(entries):,} of {total:,} entries are marked as fuzzy", confirmed)


def _message(context: Context, unit: Unit) -> str:
    new = context.source.prose(unit.source)
    if unit.fuzzy and unit.fuzzy != new:
        return f"the entry is marked as fuzzy, and its source has changed: {word_diff(unit.fuzzy, new)}"
    return "the entry is marked as fuzzy"


def _finding(context: Context, members: list[Unit], message: str, confirmed: bool) -> Finding:
    source, old = units.sentences(members, "source"), members[0].fuzzy
    span = changed_span(old, context.source.prose(source)) if old and len(source) == 1 else None
    return Finding(
        "outdated",
        "info" if confirmed else "warning",
        message + " (confirmed)" * confirmed,
        1.0,
        context.places.within("source", source, Span(source[0], *span) if span else None),
        context.places.whole("target", units.sentences(members, "target")),
    )
