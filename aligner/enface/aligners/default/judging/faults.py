"""Judging the links of a path: whether each is sound, a mismatch, or lacks a clause on one side."""

from collections.abc import Sequence

import numpy as np

from enface.aligners.default.features.bitext import CHANNELS
from enface.aligners.default.features.links import Features, LinkFeatures, match_all, profile_features, soften
from enface.aligners.default.features.profile import Profile, for_the_length
from enface.aligners.default.judging.gists import cosines
from enface.aligners.default.judging.stretches import barest_stretches
from enface.aligners.default.lattice import Edges
from enface.aligners.default.model import Network
from enface.aligners.default.search.passes import Scorer
from enface.alignment import Link
from enface.alignment.arrays import Floats, floats


def fault_features(scorer: Scorer, links: Edges) -> Features:
    link = LinkFeatures(scorer.bitext, scorer.profile, match_all(scorer.bitext, links, placed=True), links)
    source, target = barest_stretches(scorer, links)
    first = (source.odds > target.odds) | (source.odds == target.odds) & ~link.flipped
    commas = link.source.total("commas") - link.target.total("commas")
    stops = link.source.total("stops") + link.source.count - link.target.total("stops") - link.target.count
    gist, fine = cosines(scorer.bitext, links), link.fine()
    evidence = floats(sum(floats(fine[f"{channel} in place"]) for channel in CHANNELS))
    return {
        **fine,
        **_standing(evidence * for_the_length(link.source.length + link.target.length), scorer.profile),
        "gist": 5 * gist,
        "gist for the length": gist * np.sqrt(link.source.length + link.target.length) / 3,
        **{
            f"bare stretch: {name}": np.where(first, own, target.features[name])
            for name, own in source.features.items()
        },
        "bare stretch: on the major side": first != link.flipped,
        "bare stretch: walk of the other side": np.where(first, target.features["walk"], source.features["walk"]),
        "bare stretch: its side's extra pauses": soften(np.where(first, 1, -1) * (commas + stops), 1),
    }


def _standing(evidence: Floats, profile: Profile) -> Features:
    """Where a link stands among the others. In a translation that is literal throughout, a weak one is suspect."""
    (low, middle), trust = profile.usual, profile.links / (profile.links + 4)
    scatter = trust * (middle - low) + (1 - trust) * 0.4 * abs(middle) + 1
    return {
        "standing": np.clip((evidence - middle) / scatter, -8, 2) / 2,
        "share of the usual": 2 * np.clip(evidence / (abs(middle) + 3), -1, 1.5),
        "weak links": float(np.arcsinh(low / 4)),
        "usual links": float(np.arcsinh(middle / 4)),
        "evenness": min(max(middle / scatter, -1), 6) / 2,
    }


def judge(scorer: Scorer, network: Network, links: Edges) -> Floats:
    """Each link's probability of being a mismatch (first row) and of being partial (second row), by a softmax."""
    odds = np.exp(np.clip(network(fault_features(scorer, links), links.size), -30, 30))
    return floats(odds / (1 + odds.sum(axis=0)))


def relatedness_features(scorer: Scorer, links: Sequence[Link]) -> Features:
    linked = [link for link in links if link.source and link.target]
    sound = sum(link.confidence for link in linked)
    shorter = min(len(scorer.bitext.source), len(scorer.bitext.target))
    matches = {channel: true for channel, (true, _) in scorer.profile.strengths.items()}
    return {
        **profile_features(scorer.profile),
        **{f"{channel}' match": np.arcsinh(match / 2) for channel, match in matches.items()},
        **{f"{channel}' total": np.arcsinh(match * min(shorter, 300) ** 0.5 / 5) for channel, match in matches.items()},
        "sentences": np.log(min(shorter, 300)),
        "share linked": len(linked) / shorter,
        "share soundly linked": sound / shorter,
        "sound links": np.log1p(sound),
        "soundness": sound / (len(linked) + 1),
        "mismatch": (sum(link.mismatch for link in linked) + 1) / (len(linked) + 2),
    }
