"""What XLIFF, Trados, memoQ and Phrase say of the progress of a segment."""

from typing import Literal, NamedTuple

from enface.documents.xml import Element

Stage = Literal["unknown", "new", "stale", "draft", "confirmed"]
"""Tools leave `new` on segments that someone has translated since, so it counts only where the target is a copy."""

_STAGES: dict[str, Stage] = {
    **dict.fromkeys(("new", "initial", "NotStarted", "Not Translated"), "new"),
    "needs-translation": "stale",
    **dict.fromkeys(("needs-adaptation", "needs-l10n", "rejected"), "draft"),
    **dict.fromkeys(("needs-review-translation", "needs-review-adaptation", "needs-review-l10n"), "draft"),
    **dict.fromkeys(("translated", "reviewed", "final", "signed-off"), "confirmed"),
    # Trados
    **dict.fromkeys(("Draft", "RejectedTranslation", "RejectedSignOff"), "draft"),
    **dict.fromkeys(("Translated", "ApprovedTranslation", "ApprovedSignOff"), "confirmed"),
    # memoQ
    **dict.fromkeys(("PartiallyEdited", "PreTranslated", "MachineTranslated", "AssembledFromFragments"), "draft"),
    "Rejected": "draft",
    **dict.fromkeys(("ManuallyConfirmed", "Reviewer1Confirmed", "Reviewer2Confirmed", "Proofread"), "confirmed"),
}


class State(NamedTuple):
    name: str
    stage: Stage


def named(name: str) -> State:
    return State(name, _STAGES.get(name, "unknown"))


def of_unit(unit: Element, target: Element | None) -> State:
    """In version 1. `approved="no"` is the default, and says nothing."""
    if (status := unit.get("status")) in _STAGES:
        is_exact = status == "PreTranslated" and unit.get("percent") in ("100", "101", "102")
        return State(status, "unknown") if is_exact else named(status)
    if level := unit.get("confirmed"):
        return State("unconfirmed", "draft") if level in ("0", "false") else State("confirmed", "confirmed")
    if unit.get("approved") == "yes":
        return State("approved", "confirmed")
    if any(group.get("name").startswith("enface-") for group in unit.elements("context-group")):
        return State("", "unknown")  # in Enface's own exports, the state is that of a link, not of its translation
    state = named(target.get("state") if target else "")
    is_automatic = (
        target and state.name == "translated" and target.get("state-qualifier").endswith(("mt", "suggestion"))
    )
    return State(state.name, "unknown") if is_automatic else state


def of_trados(definition: Element, unit: State) -> State:
    if confirmation := definition.get("conf"):
        return named(confirmation)
    return named("Not Translated") if unit.stage == "unknown" else unit


def is_locked(element: Element) -> bool:
    return element.get("locked") in ("true", "locked", "yes", "1")


def is_translatable(element: Element) -> bool:
    outer: Element | None = element
    while outer and not outer.attributes.get("translate"):
        outer = outer.parent
    return outer is None or outer.attributes["translate"] != "no"
