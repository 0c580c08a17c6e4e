"""What the module of a code says about it."""

from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import NamedTuple

from enface.checks.context import Context
from enface.checks.finding import Finding, Severity


class Stage(IntEnum):
    """The stages run in this order, so that a fault is reported once, under its most telling code."""

    PAIRING = 0
    """A finding here is the only one."""
    PASSAGES = 1
    """A finding here explains whole sentences, which all later steps leave alone."""
    LINKS = 2
    """These steps see the same doubt from several sides, so only the first warning on a sentence is kept."""
    DETAILS = 3
    """Within the links that are not explained."""
    MEANING = 4
    """What the encoder finds in those links. It comes last, so that an editor can judge an edit in the meantime."""


class Step(NamedTuple):
    run: Callable[[Context], Iterable[Finding]]
    stage: Stage = Stage.DETAILS
    rank: int = 0
    """Within a stage, the lowest runs first."""
    is_local: bool = False
    """Whether it looks only at the links of `Context.scope`, so that an edit elsewhere leaves its findings alone."""
    then: Callable[[Context, list[Finding]], Iterable[Finding]] | None = None
    """What is made of all its findings together."""


class Check(NamedTuple):
    meaning: str
    """One line, without a full stop."""
    explanation: str
    advice: str
    its_type: str
    """The type of localization quality issue, in ITS 2.0."""
    steps: tuple[Step, ...]
    severity: Severity = "warning"
    """What becomes of its warnings, unless the user chooses otherwise."""
    names_units: bool = True
    """Whether the message gains the id of a bilingual file's unit."""
