"""From the publisher's files to the arrays that Enface needs: a quarter of their size, and quick to open."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, floats, ints
from enface.encoder import graph, pieces
from enface.encoder.publisher import VOCABULARY, WEIGHTS
from enface.encoder.tensors import Tensors
from enface.encoder.vectors import DIMENSIONS, packed

_TENSOR = "embeddings.word_embeddings.weight"
_BLOCK = 10_000  # a bound on memory, in rows
_STRESS = 0.25
"""A component is scaled by its variance to this power: the strong ones carry most of what languages share."""
_MEANINGLESS = re.compile(rf"{pieces.START}|[^{pieces.START}\u0e00-\U0010ffff]{{1,2}}")
"""The start of a word alone, and an ending of one or two letters in an alphabet. They get no vector."""


def build(folder: Path) -> list[NDArray[Any]]:
    """The vectors, the index of the pieces, the rest of the input embeddings, and the layers as an ONNX model.

    The files must have been checked.
    """
    tensors = Tensors(folder / WEIGHTS)
    sample = np.concatenate([block[::10].copy() for block in _blocks(tensors)])
    variances, axes = np.linalg.eigh(np.cov(sample.T))
    # So that every machine chooses the same signs.
    axes *= np.sign(axes[np.abs(axes).argmax(axis=0), np.arange(len(axes))])
    centre, axes = sample.mean(axis=0), axes * variances**_STRESS
    leading, rest = (_table(tensors, centre, floats(part)) for part in (axes[:, -DIMENSIONS:], axes[:, :-DIMENSIONS]))
    model = graph.build(tensors, floats(np.linalg.pinv(axes)), centre)
    return [leading, _index(folder / VOCABULARY), rest, np.frombuffer(model, np.uint8)]


def _index(path: Path) -> NDArray[np.void]:
    import sentencepiece

    model = sentencepiece.SentencePieceProcessor(model_proto=path.read_bytes())
    known = [n for n in range(model.get_piece_size()) if not (model.is_control(n) or model.is_unknown(n))]
    texts, scores = model.id_to_piece(known), floats(model.get_score(known))
    # A piece's row is its number in SentencePiece plus 1.
    rows = ints([~(n + 1) if _MEANINGLESS.fullmatch(text) else n + 1 for n, text in zip(known, texts, strict=True)])
    return pieces.index(texts, rows, scores)


def _blocks(tensors: Tensors) -> Iterator[Floats]:
    return (tensors.read(_TENSOR, start, _BLOCK) for start in range(0, tensors.rows(_TENSOR), _BLOCK))


def _table(tensors: Tensors, centre: Floats, axes: Floats) -> NDArray[np.int8]:
    """A row a piece: some principal components of its input embedding as bytes, then their scale as a float."""
    table = np.zeros((tensors.rows(_TENSOR), axes.shape[1] + 4), np.int8)
    for number, block in enumerate(_blocks(tensors)):
        table[number * _BLOCK :][:_BLOCK] = packed((block - centre) @ axes)
    return table
