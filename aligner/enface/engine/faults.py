"""Judging the links of a path: whether each is sound, a mismatch, or lacks a clause on one side."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from enface.engine.alignment import Link
from enface.engine.arrays import Doubles, Floats, floats, offsets, spread
from enface.engine.clues import Clues, LinkClues, Matched, habits, match_all, soften
from enface.engine.lattice import Edges
from enface.engine.matching import token_ratios
from enface.engine.network import Network
from enface.engine.passes import Task
from enface.engine.profile import deviation

_SHORTEST_CLAUSE = 18
_MOST_CLAUSES = 4


class Stretches(NamedTuple):
    """For each link, the run of clauses on one side whose loss would best explain the other side."""

    start: Doubles
    end: Doubles
    """On the side's running total of length. They are equal where the side is one clause."""
    evidence: Floats
    rest: Floats
    """The evidence of its words, and that of the side's other words."""
    misfit: Floats
    """The difference in length that would be left without it."""
    gain: Floats


def barest_stretches(task: Task, matched: Matched, links: Edges, side: int) -> Stretches:
    """`links` ascend on that side."""
    texts, scale = (task.bitext.source, task.bitext.target), task.profile.ratio ** (0.5 - side)
    text, totals, other_totals = texts[side], texts[side].sums["length"], texts[1 - side].sums["length"]
    links = links.mirrored() if side else links
    link_start, link_end = totals[links.source], totals[links.source_end]
    own, other = (link_end - link_start) * scale, (other_totals[links.target_end] - other_totals[links.target]) / scale

    bounds = np.union1d(totals, text.pause_places)
    support = sum(_support(task, matched, channel, links, side, bounds) for channel in matched) + np.zeros(len(bounds))
    first, last = np.searchsorted(bounds, link_start), np.searchsorted(bounds, link_end)
    link = np.repeat(np.arange(links.size), (last - first) * _MOST_CLAUSES)
    start = np.repeat(spread(first, last - first), _MOST_CLAUSES)
    end = np.minimum(start + np.arange(len(start)) % _MOST_CLAUSES + 1, last[link])
    length = (bounds[end] - bounds[start]) * scale
    fit = (length >= _SHORTEST_CLAUSE) & (length <= 0.85 * own[link])
    # Each link also has the empty stretch, as a last resort.
    link, start, end = (np.append(a[fit], b) for a, b in ((link, np.arange(links.size)), (start, first), (end, first)))

    def surprise(own: Doubles, other: Doubles) -> Floats:
        return floats(3 * np.log1p((deviation(floats(own), floats(other)) / task.profile.spread) ** 2 / 4))

    evidence, left = support[end] - support[start], own[link] - (bounds[end] - bounds[start]) * scale
    gain = surprise(own, other)[link] - surprise(left, other[link]) - 0.3 * evidence - 99 * (start == end)
    best = np.lexsort((-gain, link))[offsets(np.bincount(link, minlength=links.size))[:-1]]
    return Stretches(
        bounds[start[best]],
        bounds[end[best]],
        floats(evidence[best]),
        floats(support[last] - support[first] - evidence[best]),
        deviation(floats(left[best]), floats(other)),
        floats(np.maximum(gain[best], -12)),
    )


def _support(task: Task, matched: Matched, channel: str, links: Edges, side: int, places: Doubles) -> Doubles:
    """The running total of one channel's evidence, at some places in the text."""
    text, matches = (task.bitext.source, task.bitext.target)[side], matched[channel][side]
    stream = matches.own
    evidence, starts = np.zeros(len(stream.ids)), stream.starts[links.source]
    evidence[spread(starts, stream.starts[links.source_end] - starts)] = np.log(token_ratios(matches, *links))
    ends: np.ndarray = text.word_ends
    if channel == "vectors":  # pieces are taken to be of equal length
        owners = stream.owners
        share = (np.arange(1, len(owners) + 1) - stream.starts[owners]) / stream.sizes[owners]
        ends = text.sums["length"][owners] + share * text.lengths[owners]
    return np.asarray(np.interp(places, np.append(0, ends), np.append(0, np.cumsum(evidence))))


def fault_clues(task: Task, links: Edges) -> Clues:
    matched = match_all(task.bitext, links, placed=True)
    clues = LinkClues(task.bitext, task.profile, matched, links)
    described = []
    for side in (0, 1):
        found = barest_stretches(task, matched, links, side)
        length = floats(found.end - found.start) * np.float32(task.profile.ratio ** (0.5 - side))
        rest = (clues.source, clues.target)[side].length - length
        described.append(
            {
                "length": np.log(length + 10),
                "evidence": soften(found.evidence),
                "evidence for the length": soften(100 * found.evidence / (length + 10), 8),
                "rest for the length": soften(100 * found.rest / (rest + 10), 8),
                "misfit": soften(np.abs(found.misfit), 2),
                "gain": soften(found.gain),
            }
        )
    gains = described[0]["gain"], described[1]["gain"]
    first = (gains[0] > gains[1]) | (gains[0] == gains[1]) & ~clues.flipped
    stretch = {
        f"bare stretch's {name}": np.where(first, value, described[1][name]) for name, value in described[0].items()
    }
    return {**clues.fine(), **stretch, "bare stretch on the major side": first != clues.flipped}


def judge(task: Task, network: Network, links: Edges) -> Floats:
    """Each link's probability of being a mismatch (first row) and of being partial (second row)."""
    odds = np.exp(np.clip(network(fault_clues(task, links), links.size), -30, 30))
    return floats(odds / (1 + odds.sum(axis=0)))


def relatedness_clues(task: Task, links: Sequence[Link]) -> Clues:
    linked = [link for link in links if link.source and link.target]
    sound = sum(link.confidence * (1 - link.mismatch) for link in linked)
    shorter = min(len(task.bitext.source), len(task.bitext.target))
    return {
        **habits(task.profile),
        "sentences": np.log(min(shorter, 300)),
        "share linked": len(linked) / shorter,
        "share soundly linked": sound / shorter,
        "sound links": np.log1p(sound),
        "soundness": sound / (len(linked) + 1),
        "mismatch": (sum(link.mismatch for link in linked) + 1) / (len(linked) + 2),
    }
