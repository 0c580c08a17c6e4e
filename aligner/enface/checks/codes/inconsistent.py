"""`inconsistent`: one source with two translations, or two sources with one."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from enface.checks import wording
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding
from enface.checks.renderings import Rendering, Renderings
from enface.checks.text import WORD, is_short

CODE = "inconsistent"
_LABEL_WORDS = 2
"""Labels of so few words, such as “Quit” and “Exit”, often rightly share a translation."""
_SAME_START = 4
"""Words that begin with so many of the same letters count as forms of one word."""
_TOKEN = re.compile(rf"{WORD.pattern}|\d+")
_ACCESS_KEY = re.compile(r"[(（][_&~]\w[)）]|[_&~]")
"""Chinese and Japanese put it in brackets."""


class _Use(NamedTuple):
    file: int
    rendering: Rendering


def check(context: Context) -> Iterator[Finding]:
    if context.is_off(CODE):
        return
    own = context.renderings or Renderings()
    own.fill(context, CODE, is_alone=context.renderings is None)
    if context.renderings is None:
        yield from (finding for _, finding in compare([own]))


def compare(job: Sequence[Renderings]) -> Iterator[tuple[int, Finding]]:
    """Each with the number of its file. Where one wording is used more often than any other, only the others."""
    reported = set()
    for side in (0, 1):
        groups: dict[tuple[object, ...], list[_Use]] = {}
        for number, file in enumerate(job):
            for one in file.members:
                groups.setdefault((file.languages, one.texts[side], one.context), []).append(_Use(number, one))
        for group in (group for group in groups.values() if len(group) > 1):
            for use, other in _departures(group, 1 - side):
                places, texts = use.rendering.places, other.rendering.texts
                if not places or (use.file, places) in reported:
                    continue
                if side and not _say_other_things(use.rendering.texts[0], texts[0]):
                    continue
                reported.add((use.file, places))
                where = other.rendering.name + f" of {job[other.file].file}" * (other.file != use.file)
                quoted = wording.contrasted(use.rendering.texts[1 - side], texts[1 - side])[1]
                message = (
                    f"in {where}, the same translation stands for {quoted}"
                    if side
                    else f"in {where}, the same source is translated as {quoted}"
                )
                message += f" ({use.rendering.name})" * job[use.file].has_units
                yield use.file, Finding(CODE, "warning", message, 1.0, *places)


def _departures(group: list[_Use], side: int) -> Iterator[tuple[_Use, _Use]]:
    """The uses that differ on this side, each with the first use of the most common other wording."""
    if len(texts := {use.rendering.texts[side] for use in group}) < 2:
        return
    forms = {text: " ".join(_words(text)) for text in texts}
    wordings = [forms[use.rendering.texts[side]] for use in group]
    ranked = Counter(wordings).most_common(2)
    if len(ranked) < 2:
        return
    best, second = (group[wordings.index(common)] for common, _ in ranked)
    for use, own in zip(group, wordings, strict=True):
        if own != ranked[0][0]:
            yield use, best
        elif ranked[0][1] == ranked[1][1]:
            yield use, second


def _words(text: str) -> list[str]:
    """Capitals, punctuation and access keys are mere form."""
    return _TOKEN.findall(_ACCESS_KEY.sub("", text).casefold())


def _say_other_things(first: str, second: str) -> bool:
    """Whether two sources differ in more than endings and word order, which many languages do not show."""
    if is_short(first, _LABEL_WORDS) and is_short(second, _LABEL_WORDS):
        return False
    return {word[:_SAME_START] for word in _words(first)} != {word[:_SAME_START] for word in _words(second)}


CHECK = Check(
    meaning="One source has two translations, or two sources have one",
    explanation="The same text is translated in another way elsewhere, or the same translation also stands for another "
    "source.",
    advice="Choose one wording. If the context calls for the difference, dismiss the finding.",
    its_type="inconsistency",
    steps=(Step(check),),
    severity="info",
    names_units=False,
)
