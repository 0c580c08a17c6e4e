"""The log odds at which the encoder's doubts are reported. They were chosen on the labelled sets of the benchmarks."""

from collections.abc import Iterable
from math import exp, log

from enface.alignment import Link
from enface.alignment.verdicts import Doubt, Kind, Verdict
from enface.checks.thresholds import Levels, Scale

DOUBT: dict[Kind, Levels] = {
    "negation": Levels(info=2.5, warning=4.65),
    "meaning": Levels(info=5.0, warning=6.5),
    "name": Levels(info=5.5, warning=7.55),
    "partial": Levels(info=4.8, warning=5.3),
}
"""On `Doubt.odds`, with the aligner's backing, less the translation's leeway."""
LOST = Levels(info=3.5, warning=4.7)
"""In place of those of `partial`, for words of the source: translators add words more freely than they drop them."""
STRANGERS = Scale(close=Levels(info=-2.0, warning=-0.5), free=Levels(info=1.5, warning=4.0))
"""`uncertain`, on `strangeness`."""
TECHNICAL_STRANGERS = 2.0
"""What is taken from those odds in documentation and in the messages of programs."""
SOUND = -2.0
"""On `Verdict.odds`: below this, the aligner's doubt about what a link says is information."""
HALFWAY, STRANGERS_LEAD = 4.0, 8.0
"""The odds at which a link's difference is 0.5, and what the odds of being unrelated count for beside them."""

_USUAL, _SLOPE, _PRIOR = -2.4, 2.8, 4
"""The mean odds of a news translation's sound links; the leeway for each unit above; the links that this counts as."""
_LEAST, _MOST = -2.2, 6.0
"""The bounds of the leeway."""
_OF_SHORT, _LONG = 5.0, 25
"""The weight of the log of a pair's length in words, and the length from which it no longer counts."""
_GROSS = 4.0
_OF_CLAUSE, _OF_WORD = 0.2, 1.8
"""The share of the leeway that a clause gets, and that one word gets besides."""
_BACKING, _USUAL_DOUBT, _MOST_BACKING = 0.6, -4.0, 2.5
"""The weight of the aligner's log odds, the log odds that add nothing, and the most that they add."""
_TECHNICAL, _TECHNICAL_NEGATION, _CLAUSE = 7.5, 2.0, 8
"""The least allowance in technical text for one word and for a negation; and the words that make a clause."""


def is_slight(verdict: Verdict, link: Link, leeway: float, strangers: Levels) -> bool:
    """Whether no finding can come of it. Most are, and the editor goes over all links after each edit."""
    least = strangers.info
    if verdict.unrelated + _MOST_BACKING >= least and verdict.unrelated + backing(link.mismatch, -2) >= least:
        return False
    return not verdict.doubts or not any(may_count(one, link, leeway) for one in verdict.doubts)


def may_count(doubt: Doubt, link: Link, leeway: float) -> bool:
    """Whether it would be reported with the least allowance."""
    least = levels(doubt).info + (leeway if doubt.kind == "negation" else min(leeway, _OF_CLAUSE * leeway))
    return doubt.odds + _MOST_BACKING >= least and weight(doubt, link) >= least


def weight(doubt: Doubt, link: Link) -> float:
    """Its odds with the aligner's backing."""
    if doubt.kind == "negation":
        return doubt.odds
    return doubt.odds + backing(link.partial, -0.5 if doubt.kind == "partial" else 0)


def strangeness(verdict: Verdict, link: Link, words: int) -> float:
    """The odds of being unrelated, with the aligner's backing. A short sentence is more often put in other words."""
    return verdict.unrelated + backing(link.mismatch, -2) + _OF_SHORT * log(min(max(words, 1) / _LONG, 1))


def levels(doubt: Doubt) -> Levels:
    return LOST if doubt.kind == "partial" and doubt.at_fault[0] else DOUBT[doubt.kind]


def leeway(verdicts: Iterable[Verdict]) -> float:
    """How free a translation is, from the odds of its links. Gross faults do not count, or they would excuse others."""
    slight = [one.odds for one in verdicts if one.odds < _GROSS and not (one.doubts and one.doubts[0].odds >= _GROSS)]
    return min(max(_SLOPE * sum(one - _USUAL for one in slight) / (len(slight) + _PRIOR), _LEAST), _MOST)


def allowance(leeway: float, doubt: Doubt, words: int, is_technical: bool) -> float:
    """What is taken from a doubt's odds. A free translation adds and drops a word all the time, but seldom a clause.

    So do documentation and the messages of programs, which also use terms that the encoder does not know.
    """
    if doubt.kind == "negation":
        return max(leeway, _TECHNICAL_NEGATION * is_technical)
    shortness = max(1 - (words - 1) / _CLAUSE, 0)
    if leeway < 0 and not is_technical:  # in a literal translation, even a small loss stands out
        return leeway if levels(doubt) is LOST and words > 1 else 0
    return max(leeway * (_OF_CLAUSE + _OF_WORD * shortness), _TECHNICAL * shortness * is_technical)


def backing(doubt: float, least: float) -> float:
    """What the aligner's probability of the same fault adds to the odds. It has learnt the words of this very text."""
    doubt = min(max(doubt, 1e-4), 1 - 1e-4)
    return min(max(_BACKING * (log(doubt / (1 - doubt)) - _USUAL_DOUBT), least), _MOST_BACKING)


def chance(odds: float) -> float:
    return round(1 / (1 + exp(-odds)), 4)
