"""Judging the links of a path: whether each is sound, a mismatch, or lacks a clause on one side."""

from collections.abc import Sequence

import numpy as np

from enface.aligners.default.features.clues import Clues, LinkClues, habits, match_all, soften
from enface.aligners.default.judging.stretches import barest_stretches
from enface.aligners.default.network import Network
from enface.aligners.default.search.lattice import Edges
from enface.aligners.default.search.passes import Task
from enface.alignment import Link
from enface.alignment.arrays import Floats, floats


def fault_clues(task: Task, links: Edges) -> Clues:
    clues = LinkClues(task.bitext, task.profile, match_all(task.bitext, links, placed=True), links)
    source, target = barest_stretches(task, links)
    first = (source.odds > target.odds) | (source.odds == target.odds) & ~clues.flipped
    commas = clues.source.total("commas") - clues.target.total("commas")
    stops = clues.source.total("stops") + clues.source.count - clues.target.total("stops") - clues.target.count
    return {
        **clues.fine(),
        **{f"bare stretch: {name}": np.where(first, clue, target.clues[name]) for name, clue in source.clues.items()},
        "bare stretch: on the major side": first != clues.flipped,
        "bare stretch: walk of the other side": np.where(first, target.clues["walk"], source.clues["walk"]),
        "bare stretch: its side's extra pauses": soften(np.where(first, 1, -1) * (commas + stops), 1),
    }


def judge(task: Task, network: Network, links: Edges) -> Floats:
    """Each link's probability of being a mismatch (first row) and of being partial (second row)."""
    odds = np.exp(np.clip(network(fault_clues(task, links), links.size), -30, 30))
    return floats(odds / (1 + odds.sum(axis=0)))


def relatedness_clues(task: Task, links: Sequence[Link]) -> Clues:
    linked = [link for link in links if link.source and link.target]
    sound = sum(link.confidence * (1 - link.mismatch) for link in linked)
    shorter = min(len(task.bitext.source), len(task.bitext.target))
    matches = {channel: true for channel, (true, _) in task.profile.strengths.items()}
    return {
        **habits(task.profile),
        **{f"{channel}' match": np.arcsinh(match / 2) for channel, match in matches.items()},
        **{f"{channel}' total": np.arcsinh(match * min(shorter, 300) ** 0.5 / 5) for channel, match in matches.items()},
        "sentences": np.log(min(shorter, 300)),
        "share linked": len(linked) / shorter,
        "share soundly linked": sound / shorter,
        "sound links": np.log1p(sound),
        "soundness": sound / (len(linked) + 1),
        "mismatch": (sum(link.mismatch for link in linked) + 1) / (len(linked) + 2),
    }
