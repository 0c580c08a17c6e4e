"""A document as a short vector that its translation shares, for finding the few sources worth a trial."""

import re
import unicodedata
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from enface.documents.model import Document
from enface.encoder import vectors as encoder

Vectors = NDArray[np.float32]
Sketched = tuple[bytes, int, str]
"""A file's name, the length of its text and its sketch."""

_BUCKETS = 2048
_PLACES = 48
_MARKS = (r"[?？؟]", r"[!！]", r"[:：]", r"[(（]", r"\d+", r"[“”„«»\"「」]")
_PARTS = (
    ("spelling", _BUCKETS, 1.0),
    ("meaning", encoder.DIMENSIONS, 0.8),
    ("rhythm", _PLACES * (len(_MARKS) + 1), 0.6),
)
"""Each part's name, size and weight."""
_SAMPLE = 2000
"""The sentences of a long document that stand for its words."""
_MOST_UNEQUAL = 8
"""No translation is this many times as long or short as its source."""
_BLOCK = 256
_TOKEN = re.compile(r"\d+|[a-z]{4,}")


def sketch(document: Document, vectors: encoder.Vectors | None) -> str:
    texts = [sentence.text for sentence in document.sentences]
    sample = texts[:: 1 + len(texts) // _SAMPLE]
    parts = _spelling(" ".join(sample)), _meaning(sample, vectors), _rhythm(texts)
    scaled = np.concatenate([part * 127 / (np.abs(part).max() or 1) for part in parts])
    return b64encode(zlib.compress(np.rint(scaled).astype(np.int8).tobytes())).decode()


def most_similar(
    targets: Callable[[], Iterable[Sketched]], sources: Callable[[], Iterable[Sketched]], count: int
) -> Iterator[tuple[bytes, list[tuple[bytes, float]]]]:
    """For each target, the most similar sources, the best first. Both are read again and again, a block at a time."""
    target_mean, source_mean = _mean(targets()), _mean(sources())
    for target_names, target_lengths, target_vectors in _blocks(targets()):
        queries = _distinctive(target_vectors, target_mean)
        best: list[list[tuple[bytes, float]]] = [[] for _ in target_names]
        for names, lengths, source_vectors in _blocks(sources()):
            similarity = queries @ _distinctive(source_vectors, source_mean).T
            possible = np.abs(np.log(target_lengths[:, None] / lengths)) < np.log(_MOST_UNEQUAL)
            order = np.argsort(np.where(possible, -similarity, np.inf), axis=1, kind="stable")[:, :count]
            for row, columns in enumerate(order):
                best[row] += [(names[at], float(similarity[row, at])) for at in columns if possible[row, at]]
                best[row] = sorted(best[row], key=lambda candidate: -candidate[1])[:count]
        yield from zip(target_names, best, strict=True)


def _spelling(text: str) -> Vectors:
    """Numbers, and the starts of words in Latin letters: names and cognates."""
    folded = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text.casefold()))
    buckets = [zlib.crc32(token[:5].encode()) % _BUCKETS for token in _TOKEN.findall(folded)]
    return np.log1p(np.bincount(np.array(buckets, np.int64), minlength=_BUCKETS)).astype(np.float32)


def _meaning(texts: list[str], vectors: encoder.Vectors | None) -> Vectors:
    """The sum of the word vectors, with repeated words damped."""
    if not texts or not vectors:
        return np.zeros(encoder.DIMENSIONS, np.float32)
    pieces, counts = np.unique(vectors.pieces(texts).items, return_counts=True)
    return np.asarray(np.log1p(counts) @ vectors.rows(pieces), np.float32)


def _rhythm(texts: list[str]) -> Vectors:
    """Where in the text sentences end and each kind of mark stands. It needs no shared word or script."""
    whole = "\n".join(texts)
    centres = (np.arange(_PLACES) + 0.5) / _PLACES
    curves = []
    for mark in ("\n", *_MARKS):
        places = [match.start() / len(whole) for match in re.finditer(mark, whole)]
        counts = np.histogram(places, 4 * _PLACES, (0, 1))[0]
        distances = _PLACES * (centres[:, None] - (np.arange(4 * _PLACES) + 0.5) / (4 * _PLACES))
        weights = np.exp(-(distances**2))
        curve = np.sqrt(weights @ counts / weights.sum(axis=1))
        curves.append(_unit(curve - curve.mean()))
    return np.concatenate(curves).astype(np.float32)


def _blocks(sketches: Iterable[Sketched]) -> Iterator[tuple[list[bytes], Vectors, Vectors]]:
    remaining = iter(sketches)
    while block := list(islice(remaining, _BLOCK)):
        packed = b"".join(zlib.decompress(b64decode(text)) for _, _, text in block)
        rows = np.frombuffer(packed, np.int8).reshape(len(block), -1).astype(np.float32)
        lengths = np.array([length for _, length, _ in block], np.float32)
        yield [name for name, _, _ in block], lengths, np.hstack([_unit(part) for part in _split(rows)])


def _mean(sketches: Iterable[Sketched]) -> Vectors:
    total, count = np.zeros(sum(size for _, size, _ in _PARTS), np.float32), 1  # so that a lone sketch is not all mean
    for names, _, rows in _blocks(sketches):
        total += rows.sum(axis=0)
        count += len(names)
    return total / np.float32(count)


def _distinctive(rows: Vectors, mean: Vectors) -> Vectors:
    """What sets documents apart from the others of their side, which takes the language out."""
    parts = zip(_split(rows), _split(mean), _PARTS, strict=True)
    return np.hstack(
        [weight * _unit(part - usual) * part.any(axis=1, keepdims=True) for part, usual, (_, _, weight) in parts]
    )


def _split(rows: Vectors) -> list[Vectors]:
    return np.split(rows, np.cumsum([size for _, size, _ in _PARTS[:-1]]), axis=-1)


def _unit(rows: Vectors) -> Vectors:
    return np.asarray(rows / (np.linalg.norm(rows, axis=-1, keepdims=True) + 1e-9), np.float32)
