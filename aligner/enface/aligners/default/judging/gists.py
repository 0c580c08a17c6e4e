"""How alike the two sides of a link are as wholes: the cosine of the sums of their word vectors.

Matching word by word cannot tell a free translation from a stranger that shares a few small words; this helps to.
"""

import numpy as np

from enface.aligners.default.features.bitext import AnalysedBitext
from enface.aligners.default.lattice import Edges
from enface.alignment.arrays import Floats, Longs, floats
from enface.alignment.compiled import kernel


def cosines(bitext: AnalysedBitext, links: Edges) -> Floats:
    """A piece counts by its unit vector times log(1 + N / (20 n)), for n occurrences of N. Without vectors, 0."""
    background, sums = bitext.background, []
    if not background.space:
        return np.zeros(links.size, np.float32)
    for side, (text, edges) in enumerate(((bitext.source, links), (bitext.target, links.mirrored()))):
        pieces = text.channels["vectors"].take(edges.source, edges.source_count)
        frequency, (numbers, places) = (
            background.frequencies["vectors"][side],
            np.unique(pieces.items, return_inverse=True),
        )
        rows = background.space.unit_vectors(side, numbers, background.vocabulary)
        rows *= np.log1p(frequency.sum() / (20 * frequency[numbers]))[:, None]
        sums.append(np.zeros((links.size, rows.shape[1]), np.float32))
        _add_up(rows, places, pieces.starts, sums[-1])
    dot, own, other = (np.einsum("ij,ij->i", sums[a], sums[b]) for a, b in ((0, 1), (0, 0), (1, 1)))
    return floats(dot / np.sqrt((own + 1) * (other + 1)))


@kernel
def _add_up(rows: Floats, places: Longs, starts: Longs, sums: Floats) -> None:
    for link in range(len(sums)):
        total = sums[link]
        for at in range(starts[link], starts[link + 1]):
            row = rows[places[at]]
            for k in range(len(row)):
                total[k] += row[k]
