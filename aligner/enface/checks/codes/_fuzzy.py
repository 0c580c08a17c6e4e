"""Units whose state says that they are not finished, as gettext's fuzzy and Trados's Draft do."""

from collections import Counter
from collections.abc import Iterator

from enface.alignment import Span
from enface.checks import units, wording
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.checks.word_diff import changed_span, word_diff
from enface.documents.model import Unit


def check(context: Context) -> Iterator[Finding]:
    """Targets that may translate another source, or none. The other checks would only say so in many ways."""
    return _findings(context, "stale", "outdated", "outdated")


def check_copies(context: Context) -> Iterator[Finding]:
    """Those that `unfinished` has not counted among the empty units."""
    return _findings(context, "copy", "untranslated", "unfinished")


def check_drafts(context: Context) -> Iterator[Finding]:
    """A reviser wants the other findings of these too."""
    return _findings(context, "draft", "outdated", "outdated")


def _findings(context: Context, progress: str, code: str, code_of_many: str) -> Iterator[Finding]:
    marked = [unit for unit in context.units if unit.fuzzy is not None and unit.details.progress == progress]
    marked = [unit for unit in marked if unit.source and unit.target]
    if not marked or context.is_off(code):
        return
    for part, confirmed in units.by_confirmation(context, marked, "source"):
        entries = units.by_message(part)
        if len(entries) < units.MANY:
            for forms in entries.values():
                yield _finding(context, code, forms, _message(context, forms[0]), confirmed)
        else:
            total = len(units.by_message(context.units))
            yield _finding(context, code_of_many, part, f"{len(entries):,} of {total:,} {_states(part)}", confirmed)


def _message(context: Context, unit: Unit) -> str:
    details, new = unit.details, context.source.prose(unit.source)
    message = f"the {details.noun} is marked as “{details.state}”" if details.state else "the entry is marked as fuzzy"
    if details.progress == "copy":
        return f"{message}, and its target is a copy of the source"
    if unit.fuzzy and unit.fuzzy != new:
        return f"{message}, and its source has changed: {word_diff(unit.fuzzy, new)}"
    return message


def _states(part: list[Unit]) -> str:
    details = part[0].details
    if not details.state:
        return "entries are marked as fuzzy"
    states = [wording.quoted(state) for state, _ in Counter(unit.details.state for unit in part).most_common()]
    copies = ", and their targets are copies of the source" * (details.progress == "copy")
    return f"{details.noun}s are marked as {' or '.join(states)}{copies}"


def _finding(context: Context, code: str, members: list[Unit], message: str, confirmed: bool) -> Finding:
    source, old = units.sentences(members, "source"), members[0].fuzzy
    span = changed_span(old, context.source.prose(source)) if old and len(source) == 1 else None
    return Finding(
        code,
        "info" if confirmed else "warning",
        message + " (confirmed)" * confirmed,
        1.0,
        context.places.within("source", source, Span(source[0], *span) if span else None),
        context.places.whole("target", units.sentences(members, "target")),
    )
