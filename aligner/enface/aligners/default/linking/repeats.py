"""Runs of identical sentences, some of which one side lacks. No one can tell which, so the last are taken.

The lattice spreads its posteriors over all the places where the gap could be, and so doubts every link of the run.
"""

from collections.abc import Iterator

import numpy as np

from enface.aligners.default.features.text import AnalysedText
from enface.aligners.default.lexicon.tables import Both
from enface.aligners.default.search.passes import Pass
from enface.alignment import Link
from enface.alignment.arrays import Longs
from enface.alignment.links import judged_link, null_links

_SURE = 0.9
"""Where every step is so sure, times or paragraphs have told."""
_FOR_EACH_MERGE = 3
"""With so many links of one to one for each larger one, the larger one is only a way to hide the gap."""


def paired_off(last: Pass, links: list[Link], unlinked: Both) -> Iterator[tuple[range, list[Link]]]:
    """The doubtful runs: their steps in the path, and their new links. It corrects the posteriors in `unlinked`."""
    if last.scorer.constraints.cuts or last.scorer.constraints.forbidden:
        return
    for start, stop in _runs(last):
        plain = [link for link in links[start:stop] if len(link.source) == len(link.target) == 1]
        merges = int(last.path.linked[start:stop].sum()) - len(plain)
        if len(plain) >= max(_FOR_EACH_MERGE * merges, 1) and last.confidence[start:stop].min() < _SURE:
            yield range(start, stop), _in_turn(last, start, stop, plain, unlinked)


def _runs(last: Pass) -> Iterator[tuple[int, int]]:
    """The spans of two or more steps in which neither side changes its text."""
    path, bitext = last.path, last.scorer.bitext
    sides = (_kinds(bitext.source), path.source, path.source_end), (_kinds(bitext.target), path.target, path.target_end)
    if all(len(kinds) == kinds[-1] + 1 for kinds, _, _ in sides):
        return
    # By side, how far the steps from each one on may reach.
    reaches = (
        np.searchsorted(ends, np.searchsorted(kinds, kinds.take(firsts, mode="clip"), "right"), "right")
        for kinds, firsts, ends in sides
    )
    stops, done = np.minimum(*reaches), 0
    for start in np.flatnonzero(stops > np.arange(path.size) + 1).tolist():
        if start >= done:
            yield start, (done := int(stops[start]))


def _kinds(text: AnalysedText) -> Longs:
    """A number for each sentence, which rises wherever the text changes."""
    return np.cumsum(~text.repeats) - 1


def _in_turn(last: Pass, start: int, stop: int, plain: list[Link], unlinked: Both) -> list[Link]:
    path, edges, bitext = last.path, last.edges, last.scorer.bitext
    rows, columns = (
        range(path.source[start], path.source_end[stop - 1]),
        range(path.target[start], path.target_end[stop - 1]),
    )
    source, target = bitext.source.numbers[rows].tolist(), bitext.target.numbers[columns].tolist()
    count, spare = min(len(rows), len(columns)), abs(len(rows) - len(columns))
    within = (
        np.isin(edges.source, rows) & np.isin(edges.target, columns) & (edges.source_count + edges.target_count == 2)
    )
    placement = round(min(float(last.posteriors[within].sum()) / count, 1.0), 4)
    faults = np.mean([(link.mismatch, link.partial) for link in plain], axis=0).round(4).tolist()
    # Each link of one to one is a further witness that a spare sentence was not merged into its neighbour.
    expected = float(last.unlinked[0][rows].sum() + last.unlinked[1][columns].sum())
    lost = round(1 - max(1 - expected / max(spare, 1), 0) / count, 4)
    for chances, side in zip(unlinked, (rows, columns), strict=True):
        chances[side[:count]], chances[side[count:]] = 0, lost
    pairs = [judged_link((s,), (t,), placement, *faults) for s, t in zip(source, target, strict=False)]
    return pairs + null_links(source[count:], target[count:], lost)
