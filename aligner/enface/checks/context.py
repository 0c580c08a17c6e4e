"""What every check is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress, count
from typing import TYPE_CHECKING

from enface.alignment import Alignment, Link, Side
from enface.alignment.sides import SIDES
from enface.checks import thresholds, wording
from enface.checks.comparison import Comparison
from enface.checks.copies import Copies
from enface.checks.finding import Finding, Place, Severity
from enface.checks.messages import is_setting
from enface.checks.scope import Scope
from enface.checks.text import may_carry
from enface.documents import plurals
from enface.languages.tags import primary
from enface.memo import Memo

if TYPE_CHECKING:
    from enface.checks.renderings import Renderings
    from enface.documents.glossary import Term
    from enface.documents.model import Document, Sentence, Unit
    from enface.review import Placed, Review

_MANY_MESSAGES = 30


class Context:
    def __init__(
        self,
        alignment: Alignment,
        terms: tuple[Term, ...],
        severities: Mapping[str, str],
        review: Review | None,
        units: Sequence[Unit],
        free: Alignment | None,
        memo: Memo,
        renderings: Renderings | None,
        comparison: Comparison | None = None,
        scope: Scope | None = None,
    ) -> None:
        self.alignment, self.terms, self.review, self.free = alignment, terms, review, free
        self.severities, self.memo, self.renderings = severities, memo, renderings
        self.comparison = comparison or Comparison(alignment)
        self.source, self.target = alignment.source, alignment.target
        self.keys = alignment.keys
        self.units = self.keys.units if self.keys else units
        self.scope = scope or Scope(alignment, units)
        self.places = self.scope.record.places
        documents = self.places.documents
        self.texts = {side: documents[side].texts for side in SIDES}
        self.languages = {side: primary(documents[side].language) for side in SIDES}
        """Without region or script."""
        self.freedom = self.scope.overall("freedom", lambda: thresholds.freedom(alignment.links))
        self.copies = Copies(self.texts, self.scope, memo)
        self.explained: dict[Side, set[int]] = {"source": set(), "target": set()}
        """The sentences whose fault is already reported."""
        self._noted: dict[tuple[Side, int], list[Place]] = {}
        self.vouched: dict[Side, set[int]] = {"source": set(), "target": set()}
        """The sentences to which a unit of a bilingual file gives a counterpart, whatever the links say."""
        for unit in self.keys.excused if self.keys else filter(self._is_exempt, units):
            self.explained["source"].update(unit.source)
            self.explained["target"].update(unit.target)
        for unit in self.keys.forms if self.keys else ():
            self.vouched["target"].update(unit.target)
        for unit in self.keys.paired if self.keys and "|" in self.source.text + self.target.text else ():
            # Each language has its own number of plural forms.
            if plurals.forms(self.source.prose(unit.source))[1:] or plurals.forms(self.target.prose(unit.target))[1:]:
                self.vouched["source"].update(unit.source)
                self.vouched["target"].update(unit.target)

    def _is_exempt(self, unit: Unit) -> bool:
        if unit.details.is_locked:
            return True
        return len(unit.source) == 1 and is_setting(self.texts["source"][unit.source[0]])

    def explain(self, finding: Finding) -> None:
        self.explained["source"].update(finding.source.sentences)
        self.explained["target"].update(finding.target.sentences)

    def note(self, finding: Finding) -> None:
        """Of a warning on a detail."""
        for side, place in zip(SIDES, (finding.source, finding.target), strict=True):
            for number in place.sentences:
                self._noted.setdefault((side, number), []).append(place)

    def is_reported(self, source: Place, target: Place) -> bool:
        """Whether a rule has warned of some of these very words."""
        return any(
            other.start < place.end and place.start < other.end and other != self.places.whole(side, other.sentences)
            for side, place in zip(SIDES, (source, target), strict=True)
            for other in self._noted.get((side, place.sentences[0]), ())
        )

    def is_off(self, code: str) -> bool:
        decisions = self.review.decisions if self.review else ()
        return self.severities.get(code) == "off" or any(one.code == code and one.covers_code for one in decisions)

    def is_open(self, link: Link) -> bool:
        """Whether a link has two sides, and neither the user nor an earlier check has spoken about it."""
        return (
            bool(link.source and link.target and not link.confirmed)
            and self.explained["source"].isdisjoint(link.source)
            and self.explained["target"].isdisjoint(link.target)
        )

    def on_link(self, link: Link, code: str, severity: Severity, message: str, confidence: float) -> Finding:
        source, target = self.places.whole("source", link.source), self.places.whole("target", link.target)
        return Finding(code, severity, message, float(confidence), source, target)

    def with_unit(self, finding: Finding) -> Finding:
        """Name the unit or the key in the message."""
        sentences = finding.source.sentences, finding.target.sentences
        ends = [
            self.places.unit(side, number)
            for side, members in list(zip(SIDES, sentences, strict=True))[:: -1 if self.keys else 1]
            for number in members[:1] + members[-1:]
        ][:2]
        if not any(unit.id for unit in ends) or finding.message.startswith(("the key ", "the keys ")):
            return finding
        return replace(finding, message=f"{finding.message} ({self.unit_name(ends[0], ends[1])})")

    def unit_name(self, first: Unit, last: Unit) -> str:
        noun: str = first.details.noun
        names = first.id, last.id
        if self.keys:
            noun, names = "key", (wording.quoted(first.id, 120), wording.quoted(last.id, 120))
        return f"{noun} {names[0]}" if first.id == last.id else f"{noun}s {names[0]} to {names[1]}"

    @cached_property
    def unit_links(self) -> list[Link]:
        return [Link(tuple(unit.source), tuple(unit.target), 1.0) for unit in self.units]

    @cached_property
    def length_ratios(self) -> dict[Side, float]:
        """The characters of a side for each one of the other, in the units that have both."""
        pairs = [unit for unit in self.units if unit.source and unit.target]
        source, target = (sum(len(self.texts[side][n]) for one in pairs for n in getattr(one, side)) for side in SIDES)
        return {"source": source / target, "target": target / source}

    @cached_property
    def is_documentation(self) -> bool:
        """Whether the source is a page with code or links, as opposed to a story, a letter or a catalogue."""
        is_marked = self.source.code_blocks or any(one.code or one.urls for one in self.carriers["source"].values())
        return bool(is_marked) and self.source.has_links and self.target.has_links and not self.units

    @cached_property
    def is_interface(self) -> bool:
        """Whether the units are a program's messages: many, and mostly no sentences. These are put freely, to fit."""
        ends = [self.texts["source"][unit.source[-1]][-1] for unit in self.units if unit.source]
        return len(ends) >= _MANY_MESSAGES and 2 * sum(end in ".!?。" for end in ends) < len(ends)

    @property
    def is_technical(self) -> bool:
        return self.is_documentation or self.is_interface

    @cached_property
    def carriers(self) -> dict[Side, dict[int, Sentence]]:
        """By number, the sentences that may hold something that must carry over."""
        carriers = {}
        for side, document in self.places.documents.items():
            sentences = document.sentences
            marked = self.scope.of_side(side, _marked)
            numbers = sorted({*marked, *compress(count(), self.scope.by_sentence(side, self.memo.of(may_carry)))})
            carriers[side] = {number: sentences[number] for number in numbers}
        return carriers

    def carriers_in_scope(self, side: Side) -> dict[int, Sentence]:
        carriers = self.carriers[side]
        return {number: carriers[number] for number in self.scope.numbers[side] if number in carriers}

    @cached_property
    def decisions(self) -> list[Placed]:
        return self.review.place(self.source, self.target) if self.review else []


def _marked(document: Document) -> list[int]:
    return [number for number, sentence in enumerate(document.sentences) if sentence.code or sentence.urls]
