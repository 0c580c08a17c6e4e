"""Recovering how an earlier release read a document, so that the decisions made with it still find their sentences.

A review file does not say which release wrote it, but it holds that release's sentences. Where those that are lost
spell out some present sentences exactly, white space aside, the text has not been edited: it is only split otherwise.
Where a release reads other characters from the same file, it must say so in `EARLIER_READERS`.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise, product
from pathlib import Path
from typing import NamedTuple

from enface.documents.blocks import Layout
from enface.documents.earlier.text import first_layout, typed_layout
from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.documents.recutting import Piece
from enface.errors import EnfaceError
from enface.review.marks import Mark, checksum
from enface.sequences import common_ends


class Reading(NamedTuple):
    texts: Sequence[str]
    """What was read, in order."""
    places: Sequence[tuple[int, ...]]
    """For each text, the numbers of the present sentences in which it lies; none if it is no longer read."""


def _first_release(document: Document) -> Reading:
    """It knew nothing of the syntax of sites, and read the formats that it did not know as plain text."""
    return _by_offsets(first_layout(document.text, document.name) if document.has_lines else None, document)


def _as_typed(document: Document) -> Reading:
    """Before text was read as it looks: with 106 for 10⁶, with the marks of notes, and without symbols."""
    if document.has_lines:
        return _by_offsets(typed_layout(document.text, document.name) if "<" in document.text else None, document)
    from enface.documents.earlier import containers
    from enface.review.matching import places

    present, found = [one.text for one in document.sentences], []
    is_by_lines = not document.text.endswith("\n\n")
    # The tables of a PDF were read in their places or last, depending on the other side.
    for floats_last in (False, True) if document.name.lower().endswith(".pdf") else (False,):
        try:
            layout = containers.typed_layout(document.name, floats_last) if Path(document.name).is_file() else None
        except (EnfaceError, OSError):
            layout = None
        if layout:
            parts = [block for _, block in layout.blocks] if is_by_lines else layout.sentences(document.language)
            texts = [part.text for part in parts]
            found.append(Reading(texts, places(texts, present)))
            if all(found[-1].places):
                break
    return min(found, key=lambda reading: reading.places.count(()), default=Reading((), ()))


def _by_offsets(layout: Layout | None, document: Document) -> Reading:
    if layout is None:
        return Reading((), ())
    earlier, sentences = layout.sentences(document.language), document.sentences
    starts, ends = [one.start for one in sentences], [one.end for one in sentences]
    places = [tuple(range(bisect_right(ends, one.start), bisect_left(starts, one.end))) for one in earlier]
    return Reading([one.text for one in earlier], places)


EARLIER_READERS: tuple[Callable[[Document], Reading], ...] = (_as_typed, _first_release)
"""For each release that read other characters than today's: what it would read in this document.

Such a function undoes the changes since, as by giving "106" for "10⁶" or by putting back a shortcode. It need not get
white space or the ends of sentences right.
"""


def regrouped(present: Sequence[str], pieces: Sequence[Piece], lost: Collection[str]) -> Reading | None:
    """The reading in which the pieces of the user's cuts and joins make up lost sentences, if any do."""
    wanted, texts, places, done, is_found = {without_spaces(text): text for text in lost}, list[str](), [], 0, False
    longest, at = max(map(len, wanted)), 0
    while at < len(pieces):
        number, spelt = pieces[at].present[0], ""
        found = at + 1, pieces[at].text
        for end in range(at, len(pieces)):
            spelt += without_spaces(pieces[end].text)
            if len(spelt) > longest or (end > at and pieces[end].present[0] > pieces[end - 1].present[0] + 1):
                break
            if spelt in wanted:
                found, is_found = (end + 1, wanted[spelt]), True
        texts += [*present[done:number], found[1]]
        places += [*zip(range(done, number)), tuple(range(number, pieces[found[0] - 1].present[0] + 1))]
        at, done = found[0], places[-1][-1] + 1
    return Reading([*texts, *present[done:]], [*places, *zip(range(done, len(present)))]) if is_found else None


_LANDMARK_PARTS = 3
"""The most present sentences in which a landmark is sought."""
_MOST_COPIES = 20
"""Text that occurs more often is some common word, and not worth seeking landmarks beside."""

Stretch = tuple[int, int, str]
"""Where a sentence starts and ends in the text without white space, and the sentence as it was stored."""


class Resplitter:
    """Splits the successive versions of one reading as the stored sentences were split."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        self._marks = marks
        self._without_spaces = lru_cache(1 << 15)(without_spaces)
        self._searched: tuple[list[str], set[str]] = [], set()
        """The last version, and the lost sentences that were not in it."""

    def resplit(self, reading: Reading, lost: Collection[str], settled: set[int]) -> Iterator[tuple[range, Reading]]:
        """Runs of the reading's texts outside the `settled` sentences, each with the lost ones that spell it out."""
        texts, places = reading
        parts = [
            "\0" if place and place[0] in settled else self._without_spaces(text)
            for text, place in zip(texts, places, strict=True)
        ]
        starts = [0, *accumulate(map(len, parts))]
        stretches = sorted(self._stretches(texts, parts, starts, lost), reverse=True)
        bounds = set(starts) if stretches else set()
        # From each position, the stretches that lead on to a bound, the longest first.
        chains: dict[int, list[list[Stretch]]] = {}
        for stretch in stretches:
            start, end, text = stretch
            onward = (chain for chain in chains.get(end, ()) if self._follows(text, chain[0][2]))
            if (rest := [] if end in bounds else next(onward, None)) is not None:
                chains.setdefault(start, []).append([stretch, *rest])
        done = 0
        for start in sorted(chains.keys() & bounds):
            if start >= done:
                chain = chains[start][0]
                runs = [range(bisect_right(starts, low) - 1, bisect_right(starts, high - 1)) for low, high, _ in chain]
                numbers = [tuple(number for at in run for number in places[at]) for run in runs]
                yield range(runs[0].start, runs[-1].stop), Reading([text for _, _, text in chain], numbers)
                done = chain[-1][1]

    def _stretches(
        self, texts: Sequence[str], parts: list[str], starts: list[int], lost: Collection[str]
    ) -> Iterator[Stretch]:
        """Where the lost sentences occur. One that was sought in vain is sought again only where the text changed."""
        (before, absent), whole, missed = self._searched, "".join(parts), set()
        head, tail = common_ends(before, parts)
        for text in lost:
            sought, copies = self._without_spaces(text), []
            at, stop = 0, len(whole)
            if text in absent:
                at, stop = max(0, starts[head] - len(sought)), starts[-1 - tail] + len(sought)
            while sought and (at := whole.find(sought, at, stop)) >= 0:
                copies.append((at, at + len(sought), text))
                at += 1
            yield from copies
            if not copies:
                missed.add(text)
            elif len(copies) <= _MOST_COPIES:
                yield from (landmark for copy in copies for landmark in self._landmarks(texts, starts, copy))
        self._searched = parts, missed

    def _landmarks(self, texts: Sequence[str], starts: list[int], stretch: Stretch) -> Iterator[Stretch]:
        """The neighbours that now share a sentence with a lost one, and of which only a checksum is stored."""
        start, end, text = stretch
        for edge, more, space in product((start, end), range(_LANDMARK_PARTS), (" ", "")):
            number = bisect_right(starts, edge) - 1
            if edge == starts[number]:
                continue
            cut = [at for at, character in enumerate(texts[number]) if not character.isspace()][edge - starts[number]]
            if edge == start and number >= more:
                other = space.join([*texts[number - more : number], texts[number][:cut].rstrip()])
                if self._follows(other, text) and other not in texts:
                    yield starts[number - more], start, other
            elif edge == end and number + more < len(texts):
                other = space.join([texts[number][cut:], *texts[number + 1 : number + 1 + more]])
                if self._follows(text, other) and other not in texts:
                    yield end, starts[number + 1 + more], other

    def _follows(self, first: str, second: str) -> bool:
        """Whether two sentences were neighbours. If not, it is the user who has put them together."""
        return (checksum(first), checksum(second)) in self._neighbours

    @cached_property
    def _neighbours(self) -> set[tuple[str, str]]:
        """Accepted links are stored in the order of the text, and a landmark may touch its mark."""
        marks = [(mark, list(map(checksum, mark.texts))) for mark in self._marks if mark.texts]
        return {
            *pairwise(one for _, sums in marks for one in sums),
            *((mark.before, sums[0]) for mark, sums in marks if not mark.since),
            *((sums[-1], mark.after) for mark, sums in marks if not mark.until),
        }
