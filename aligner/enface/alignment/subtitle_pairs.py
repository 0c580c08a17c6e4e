"""Gold alignments of subtitles: `NAME.LANGUAGE.srt` twice, and `NAME.SOURCE-TARGET.pairs` with the linked texts."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import replace
from itertools import groupby, product
from pathlib import Path

import numpy as np

from enface.alignment import Pair
from enface.alignment.chains import heaviest_chain
from enface.alignment.corpus import Gold, languages_in
from enface.alignment.links import null_links
from enface.documents import read
from enface.documents.decoding import read_text
from enface.documents.model import Document
from enface.errors import EnfaceError

_LONGEST = 8  # sentences on one side of a pair
_MOST_PLACES = 10_000  # a bound on work: where one pair's texts may stand
_Place = tuple[int, range, range]
"""A pair's number, and sentences that have its texts."""


def read_pairs(path: Path, set_name: str) -> Gold:
    """The file has two lines a pair, then an empty one. Speech between two pairs that follow each other is unlinked."""
    title = path.with_suffix("")
    source, target = (
        _speech(read(title.with_suffix(f".{language}.srt"), language=language))
        for language in languages_in(title, "the name of a file of pairs", "film.en-fr.pairs")
    )
    places = _located(texts_of_pairs(path), source, target)
    if not places:
        raise EnfaceError(f"{path}: none of its pairs is in {source.name} and {target.name}")
    links: list[Pair] = []
    before, done = -1, (0, 0)
    for number, ours, theirs in places:
        if ours.start >= done[0] and theirs.start >= done[1]:
            gaps = null_links(range(done[0], ours.start), range(done[1], theirs.start)) if number == before + 1 else []
            links += [*((link.source, link.target) for link in gaps), (tuple(ours), tuple(theirs))]
            before, done = number, (ours.stop, theirs.stop)
    return Gold(title.name, set_name, source, target, links)


def texts_of_pairs(path: Path) -> list[tuple[str, ...]]:
    runs = groupby(read_text(path).splitlines(), lambda line: bool(line.strip()))
    blocks = [list(lines) for is_filled, lines in runs if is_filled]
    return [pair for block in blocks if len(pair := tuple(map(bare, block[:2]))) == 2 and all(pair)]


def bare(text: str) -> str:
    """The letters and digits outside brackets, by which texts are compared."""
    return re.sub(r"\[.*?\]|\(.*?\)|[\W_]", "", unicodedata.normalize("NFC", text).lower())


def _speech(document: Document) -> Document:
    return replace(document, sentences=tuple(one for one in document.sentences if not document.is_aside(one)))


def runs_by_text(document: Document) -> dict[str, list[range]]:
    texts, found = [bare(sentence.text) for sentence in document.sentences], defaultdict(list)
    for start in range(len(texts)):
        for stop in range(start + 1, min(start + _LONGEST, len(texts)) + 1):
            if texts[start] and texts[stop - 1]:
                found["".join(texts[start:stop])].append(range(start, stop))
    return found


def _located(pairs: list[tuple[str, ...]], source: Document, target: Document) -> list[_Place]:
    """As many pairs as keep their order. Of the many places of "Yes", that is chosen where the times agree best."""
    ours, theirs = runs_by_text(source), runs_by_text(target)
    choices = [list(product(ours[one], theirs[other]))[:_MOST_PLACES] for one, other in pairs]

    def times(one: range, other: range) -> tuple[float, float]:
        start = source.time_of(source.sentences[one.start])[0]
        return start, target.time_of(target.sentences[other.start])[0] - start

    known = sorted(times(*own[0]) for own in choices if len(own) == 1)
    if not known:
        return []
    starts, offsets = np.transpose(known)
    places = [(number, *place) for number, own in enumerate(choices) for place in own]
    start, offset = np.transpose([times(one, other) for _, one, other in places])
    weights = 1 / (1 + (offset - np.interp(start, starts, offsets)) ** 2 / 25)
    numbers, rows = np.transpose([(number, one.start) for number, one, _ in places])
    return [places[at] for at in heaviest_chain(numbers, rows, weights)]
