"""`omission` and `addition` in message files: a key that has text in only one of the two."""

from collections.abc import Iterator

from enface.alignment import Side
from enface.checks import units
from enface.checks.context import Context
from enface.checks.finding import Finding
from enface.documents.model import Unit


def check(context: Context) -> Iterator[Finding]:
    if not context.keys:
        return
    for part, confirmed in units.by_confirmation(context, context.keys.missing, "source"):
        for key, forms in units.by_message(part).items():
            yield _finding(context, "source", [key if forms[1:] else forms[0].id], forms, confirmed)
    for part, confirmed in units.by_confirmation(context, context.keys.extra, "target"):
        messages = units.by_message(part)
        if len(messages) >= units.MANY:
            yield _finding(context, "target", list(messages), part, confirmed)
            continue
        for key, forms in messages.items():
            yield _finding(context, "target", [key if forms[1:] else forms[0].id], forms, confirmed)


def _finding(context: Context, side: Side, keys: list[str], members: list[Unit], confirmed: bool) -> Finding:
    numbers = units.sentences(members, side)
    here, there = context.places.whole(side, numbers), context.places.opposite(side, numbers[0])
    subject = f"the keys {units.named(keys)} are" if keys[1:] else f"the key {units.named(keys)} is"
    state = "not translated" if side == "source" else "not in the source"
    return Finding(
        "omission" if side == "source" else "addition",
        "info" if confirmed else "warning",
        f"{subject} {state}{' (confirmed)' * confirmed}",
        1.0,
        *((here, there) if side == "source" else (there, here)),
    )
