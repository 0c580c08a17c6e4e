"""How each source was translated, in a form that is small enough to be compared across a whole job."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import compress, count
from typing import NamedTuple

from enface.alignment import Link
from enface.checks.context import Context
from enface.checks.finding import Place
from enface.checks.text import is_short
from enface.documents.model import Document
from enface.review.decision import FindingKey

_SURE = 0.9
_FEW_WORDS = 4
"""In running text, so short a sentence as “Of course not.” depends on what was said before it."""


class Rendering(NamedTuple):
    texts: tuple[str, str]
    """The source and its translation."""
    context: str
    """What the file says to tell it from other units with the same source."""
    name: str
    """Where it stands in its file, such as `segment 12`."""
    places: tuple[Place, Place] | None
    """None if it serves only for comparison: it is locked, or the finding was dismissed."""


@dataclass
class Renderings:
    """Those of one translation."""

    file: str = ""
    languages: tuple[str, str] = ("", "")
    has_units: bool = False
    severities: Mapping[str, str] = field(default_factory=dict)
    members: list[Rendering] = field(default_factory=list)

    def fill(self, context: Context, code: str, is_alone: bool) -> None:
        """A translation that is compared with no other needs only what it repeats."""
        source, target, places = context.source, context.target, context.places
        self.file, self.languages = target.name, (source.language, target.language)
        self.has_units, self.severities = bool(context.units), dict(context.severities)
        is_dismissed = context.review.dismissed(source, target) if context.review else None
        for link, name, purpose, is_locked in _pairs(context, is_alone):
            if not (is_locked or context.explained["target"].isdisjoint(link.target)):
                continue
            is_quiet = is_locked or (is_dismissed and is_dismissed(FindingKey(code, link.source, link.target, "")))
            both = None if is_quiet else (places.whole("source", link.source), places.whole("target", link.target))
            self.members.append(Rendering((source.prose(link.source), target.prose(link.target)), purpose, name, both))


def _repeated(document: Document) -> set[int]:
    """The sentences whose text it has more than once."""
    repeated = {text for text, times in Counter(document.texts).items() if times > 1}
    return set(compress(count(), map(repeated.__contains__, document.texts)))


def _pairs(context: Context, is_alone: bool) -> Iterator[tuple[Link, str, str, bool]]:
    """Each with its name, its context and whether it is locked."""
    wanted = {
        side: context.scope.of_side(side, _repeated) if is_alone else range(len(texts))
        for side, texts in context.texts.items()
    }

    def is_wanted(link: Link) -> bool:
        return link.source[0] in wanted["source"] or link.target[0] in wanted["target"]

    if context.units:
        for unit, link in zip(context.units, context.unit_links, strict=True):
            if unit.source and unit.target and not unit.plural_of and unit.fuzzy is None and is_wanted(link):
                yield link, context.unit_name(unit, unit), unit.details.context, unit.details.is_locked
        return
    target, is_few = context.target, context.memo.of(is_short)
    indexes = sorted({context.places.position(side, number) for side in wanted for number in wanted[side]})
    for link in map(context.alignment.links.__getitem__, indexes):
        is_sure = link.source and link.target and is_wanted(link) and link.placement >= _SURE
        if is_sure and not is_few(context.source.prose(link.source), _FEW_WORDS):
            line = target.position(target.sentences[link.target[0]].start)[0]
            yield link, f"line {line}" if target.has_lines else f"sentence {link.target[0]}", "", False
