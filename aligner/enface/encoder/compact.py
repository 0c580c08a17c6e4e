"""From the publisher's files to the two arrays that aligning needs: a seventh of their size, and quick to open."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from enface.alignment.arrays import Floats, floats, ints
from enface.encoder import pieces
from enface.encoder.publisher import VOCABULARY, WEIGHTS
from enface.encoder.vectors import DIMENSIONS

_TENSOR = "embeddings.word_embeddings.weight"
_BLOCK = 10_000  # a bound on memory, in rows
_STRESS = 0.25
"""A component is scaled by its variance to this power: the strong ones carry most of what languages share."""
_MEANINGLESS = re.compile(rf"{pieces.START}|[^{pieces.START}\u0e00-\U0010ffff]{{1,2}}")
"""The start of a word alone, and an ending of one or two letters in an alphabet. They get no vector."""


def build(folder: Path) -> tuple[NDArray[np.int8], NDArray[np.void]]:
    """The vectors and the index of the pieces. The files must have been checked."""
    import sentencepiece

    model = sentencepiece.SentencePieceProcessor(model_proto=(folder / VOCABULARY).read_bytes())
    known = [n for n in range(model.get_piece_size()) if not (model.is_control(n) or model.is_unknown(n))]
    texts, scores = model.id_to_piece(known), floats(model.get_score(known))
    # A piece's row is its number in SentencePiece plus 1.
    rows = ints([-1 if _MEANINGLESS.fullmatch(text) else n + 1 for n, text in zip(known, texts, strict=True)])
    return _table(folder / WEIGHTS), pieces.index(texts, rows, scores)


def _table(path: Path) -> NDArray[np.int8]:
    """A row a piece: the leading principal components of its input embedding as bytes, then their scale as a float."""
    with path.open("rb") as file:  # safetensors: the size of a JSON header, the header, then the tensors
        size = int.from_bytes(file.read(8), "little")
        tensor: dict[str, Any] = json.loads(file.read(size))[_TENSOR]
    count, width = tensor["shape"]

    def block(start: int) -> Floats:
        at = 8 + size + tensor["data_offsets"][0] + 4 * start * width
        return np.fromfile(path, "<f4", min(_BLOCK, count - start) * width, offset=at).reshape(-1, width)

    starts = range(0, count, _BLOCK)
    sample = np.concatenate([block(start)[::10].copy() for start in starts])
    variances, axes = np.linalg.eigh(np.cov(sample.T))
    axes *= np.sign(axes[np.abs(axes).argmax(axis=0), np.arange(width)])  # so that every machine chooses the same signs
    centre, axes = sample.mean(axis=0), floats(axes[:, -DIMENSIONS:] * variances[-DIMENSIONS:] ** _STRESS)
    table = np.zeros((count, DIMENSIONS + 4), np.int8)
    for start in starts:
        reduced = (block(start) - centre) @ axes
        scale = floats(np.abs(reduced).max(axis=1, keepdims=True) / 127 + 1e-9)
        table[start : start + _BLOCK] = np.hstack((np.rint(reduced / scale).astype(np.int8), scale.view(np.int8)))
    return table
