"""Whether a confidence of 0.8 is right 8 times in 10."""

from collections.abc import Sequence
from math import sqrt
from statistics import fmean
from typing import NamedTuple

Verdicts = Sequence[tuple[float, bool]]
_BINS, _FEWEST_DRAWN = 10, 10
_LEFT, _TOP, _SIZE = 60, 20, 340


class Bin(NamedTuple):
    confidence: float
    right: float
    links: int


def bins(verdicts: Verdicts) -> list[Bin]:
    groups = [[pair for pair in verdicts if min(int(pair[0] * _BINS), _BINS - 1) == number] for number in range(_BINS)]
    return [
        Bin(fmean(p for p, _ in group), fmean(right for _, right in group), len(group)) for group in groups if group
    ]


def error(verdicts: Verdicts) -> float:
    """The expected calibration error, over ten bins of equal width."""
    return sum(abs(each.confidence - each.right) * each.links for each in bins(verdicts)) / len(verdicts)


def plot(verdicts: Verdicts) -> str:
    """An SVG of the share of right links by confidence, with two standard errors either way."""

    def x(value: float) -> str:
        return f"{_LEFT + value * _SIZE:.1f}"

    def y(value: float) -> str:
        return f"{_TOP + (1 - min(max(value, 0), 1)) * _SIZE:.1f}"

    parts = ['<rect width="450" height="410" fill="white"/>']
    for tick in (number / 5 for number in range(6)):
        parts += [
            f'<path d="M{x(tick)} {y(0)}V{y(1)}M{x(0)} {y(tick)}H{x(1)}" stroke="#e4e4e4"/>',
            f'<text x="{x(tick)}" y="{y(0)}" dy="18" text-anchor="middle">{tick:.1f}</text>',
            f'<text x="{_LEFT - 8}" y="{y(tick)}" dy="4" text-anchor="end">{tick:.1f}</text>',
        ]
    parts.append(f'<path d="M{x(0)} {y(0)}L{x(1)} {y(1)}" stroke="#888" stroke-dasharray="4 4"/>')
    for confidence, right, links in (each for each in bins(verdicts) if each.links >= _FEWEST_DRAWN):
        doubt = 2 * sqrt(right * (1 - right) / links)
        parts += [
            f'<path d="M{x(confidence)} {y(right - doubt)}V{y(right + doubt)}" stroke="#1a5fb4"/>',
            f'<circle cx="{x(confidence)}" cy="{y(right)}" r="4" fill="#1a5fb4"/>',
            f'<text x="{x(confidence)}" y="{y(right)}" dx="6" dy="14" font-size="10" fill="#555">{links:,}</text>',
        ]
    parts += [
        f'<text x="{x(0.5)}" y="400" text-anchor="middle">Confidence (beside each point: its number of links)</text>',
        f'<text transform="translate(20 {y(0.5)}) rotate(-90)" text-anchor="middle">Share of right links</text>',
    ]
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="450" height="410" font-family="sans-serif" font-size="12">'
    return "\n".join([head, *parts, "</svg>", ""])
