"""One finished alignment with the texts that it was made from, and the ways to look things up in it."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

from enface.alignment import Alignment, Link, Side
from enface.alignment.sides import SIDES, other_side, sentences_of
from enface.checks.comparison import Comparison
from enface.checks.finding import Finding, Place
from enface.checks.scope import Record
from enface.documents.model import Document, Unit
from enface.documents.rereading import Rereader
from enface.project import Pipeline
from enface.review import Review
from enface_server.files import Buffer, File
from enface_server.notebooks import cell_at
from enface_server.positions import Text
from enface_server.setup import Setup

SURE = 0.95
LIKELY = 0.8
revisions = count(1)


def place_of(finding: Finding, side: Side) -> Place:
    return finding.source if side == "source" else finding.target


def verdict(link: Link) -> str:
    belief = link.confidence
    return "confirmed" if link.confirmed else "sure" if belief >= SURE else "likely" if belief >= LIKELY else "doubtful"


@dataclass(frozen=True, eq=False)
class Page:
    """One of the two documents."""

    file: File
    shown: File
    """What positions refer to: the file, or a copy of its text."""
    buffer: Buffer | None
    """None if it was read from disk."""
    document: Document
    text: Text
    rereader: Rereader | None = None
    """Of the buffer."""

    def extent(self, sentences: Sequence[int], following: int = 0) -> tuple[int, int]:
        """The offsets of some sentences or, for none, of the spot before the sentence `following`."""
        every = self.document.sentences
        if sentences:
            return every[sentences[0]].start, every[sentences[-1]].end
        spot = every[following].start if following < len(every) else every[-1].end if every else 0
        return spot, spot

    def uri_at(self, offset: int) -> str:
        """The document in which the editor shows an offset."""
        cell = cell_at(self.text, offset)
        return cell.uri if cell else self.shown.uri

    def touching(self, start: int, end: int) -> range:
        """The sentences that a selection overlaps, or the one in which a cursor stands or at whose end."""
        every = self.document.sentences
        if start < end:
            first = bisect_right(every, start, key=lambda sentence: sentence.end)
            return range(first, bisect_left(every, end, key=lambda sentence: sentence.start))
        after = bisect_right(every, start, key=lambda sentence: sentence.start)
        return range(after - 1 if after and start <= every[after - 1].end else after, after)


@dataclass(frozen=True, eq=False)
class Snapshot:
    revision: int
    numbered_since: int
    """The first revision in which the sentences had their present numbers."""
    setup: Setup
    source: Page
    target: Page
    pipeline: Pipeline
    review: Review | None
    """None for a translation that is not a file."""
    alignment: Alignment
    findings: Sequence[Finding]
    comparison: Comparison
    """What the encoder had judged when the findings were made."""
    record: Record
    """What the checks leave for their run after the next edit."""
    earlier: Mapping[int, Sequence[Finding]] = field(default_factory=dict)
    """By revision, the findings that this very alignment had while the encoder had judged less of it."""
    units: Sequence[Unit] = ()
    """Of a bilingual file, whose two pages have the same text."""

    @property
    def links(self) -> tuple[Link, ...]:
        return self.alignment.links

    def as_of(self, revision: int | None) -> "Snapshot":
        """With the findings of an earlier revision, if only the encoder's work has come between."""
        if revision is None or revision not in self.earlier:
            return self
        return replace(self, revision=revision, findings=self.earlier[revision])

    def page(self, side: Side) -> Page:
        return self.source if side == "source" else self.target

    def label(self, side: Side) -> str:
        """What to call a side: its name, with as much of its path as tells it from the other."""
        ours, theirs = self.page(side).file, self.page(other_side(side)).file
        if ours == theirs:
            return ours.name
        if not ours.path or not theirs.path or ours.name != theirs.name:
            return ours.name
        shared = next((folder for folder in ours.path.parents if folder in theirs.path.parents), None)
        return (ours.path.relative_to(shared) if shared else ours.path).as_posix()

    def link_of(self, side: Side, sentence: int) -> int:
        return self.record.places.position(side, sentence)

    def following(self, side: Side, index: int) -> int:
        """The number of the sentence at which a side goes on when the links before `index` are done."""
        return self._following[side][index]

    def extent(self, side: Side, index: int) -> tuple[int, int]:
        sentences = sentences_of(self.links[index], side)
        if not sentences and (number := self.unit_of(index)) is not None:
            unit = self.all_units[number]
            own = unit.source if side == "source" else unit.target
            if not own:
                return (unit.source_offset,) * 2 if side == "source" else (unit.target_offset,) * 2
            if self.following(side, index) not in own:
                return (self.page(side).document.sentences[own[-1]].end,) * 2
        return self.page(side).extent(sentences, 0 if sentences else self.following(side, index))

    def unit_of(self, index: int) -> int | None:
        """The place of a link's unit or key among `all_units`."""
        if not self.all_units:
            return None
        link, holders = self.links[index], self.record.places.unit_of
        return holders["target"].get(link.target[0]) if link.target else holders["source"].get(link.source[0])

    def sides_in(self, file: File) -> list[Side]:
        """Those that stand in a file: in a bilingual file both, the translation first."""
        return [side for side in reversed(SIDES) if self.page(side).file.is_same(file)]

    def links_at(self, side: Side, start: int, end: int) -> list[int]:
        """The links at a selection or cursor, in order, and those whose missing text would go there."""
        page = self.page(side)
        touched = page.touching(start, end)
        found = {self.link_of(side, sentence) for sentence in touched}
        for index, link in enumerate(self.links):
            if not sentences_of(link, side) and start <= self.extent(side, index)[0] <= end:
                found.add(index)
        return sorted(found)

    def links_of(self, finding: Finding) -> list[int]:
        return sorted({self.link_of(side, number) for side in SIDES for number in place_of(finding, side).sentences})

    def findings_of(self, index: int) -> list[int]:
        return self._findings.get(index, [])

    @cached_property
    def all_units(self) -> Sequence[Unit]:
        """Of a bilingual file, or the keys of two message files."""
        return self.alignment.keys.units if self.alignment.keys else self.units

    @cached_property
    def _following(self) -> dict[Side, list[int]]:
        source, target = [0], [0]
        for link in self.links:
            source.append(link.source[-1] + 1 if link.source else source[-1])
            target.append(link.target[-1] + 1 if link.target and not link.moved else target[-1])
        return {"source": source, "target": target}

    @cached_property
    def _findings(self) -> dict[int, list[int]]:
        by_link: dict[int, list[int]] = {}
        for number, finding in enumerate(self.findings):
            for index in self.links_of(finding):
                by_link.setdefault(index, []).append(number)
        return by_link
