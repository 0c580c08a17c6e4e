"""Parallel text as gold alignments: a folder with `LANGUAGE.txt` for each language, line for line."""

from itertools import count, islice
from pathlib import Path

from enface.alignment import Pair
from enface.alignment.corpus import Gold
from enface.documents import read
from enface.documents.model import Document
from enface.documents.splitting import split
from enface.errors import EnfaceError

_PIVOT = "en"


def read_parallel(paths: list[Path], set_name: str) -> list[Gold]:
    """English, or else the first language, with each of the others. An empty line parts two texts."""
    first, *others = (
        read(path, language=path.stem, lines=True) for path in sorted(paths, key=lambda p: (p.stem != _PIVOT, p))
    )
    ours, golds = _split(first), []
    for other in others:
        if len(theirs := _split(other)) != len(ours):
            raise EnfaceError(f"{other.name}: has {len(theirs)} line(s), but {first.name} has {len(ours)}")
        golds.append(_gold(set_name, (first, other), (ours, theirs)))
    return golds


def _split(document: Document) -> list[list[str]]:
    texts = [line.text for line in document.sentences]
    while texts and not texts[-1].strip():
        texts.pop()
    return [[text[start:end] for start, end in split(text, document.language)] for text in texts]


def _gold(set_name: str, documents: tuple[Document, Document], lines: tuple[list[list[str]], list[list[str]]]) -> Gold:
    """A line is a link, unless both sides have several sentences: how those correspond is not known."""
    links: list[Pair] = []
    numbers, parts = (count(), count()), [0]
    for ours, theirs in zip(*lines, strict=True):
        source, target = tuple(islice(numbers[0], len(ours))), tuple(islice(numbers[1], len(theirs)))
        if not (source or target):
            parts.append(len(links))
        elif min(len(source), len(target)) <= 1:
            links.append((source, target))
    one, other = (
        Document.of([text for line in side for text in line], document.language, document.name)
        for document, side in zip(documents, lines, strict=True)
    )
    return Gold(f"{one.language}-{other.language}", set_name, one, other, links, tuple(dict.fromkeys(parts)))
