"""The map: each text as a bar, joined by ribbons, so that a passage without a counterpart stands out as a wedge."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from enface.alignment import Alignment, Link
from enface.documents.model import Document
from enface.exports.bitext import Bitext
from enface.exports.formats.html.remarks import Remark

_WIDTH, _HEIGHT, _BAR = 1000, 60, 12
_RIBBON = 20
"""Ordinary links are joined into ribbons of up to this width."""
_LEGEND = {
    "omitted": "only in the source",
    "added": "only in the translation",
    "moved": "moved",
    "flagged": "warning or error",
    "noted": "remark",
}


class Band(NamedTuple):
    """Where a link lies on the two bars."""

    source_start: float
    source_end: float
    target_start: float
    target_end: float

    def __str__(self) -> str:
        return " ".join(f"{edge:.2f}" for edge in self)


class Layout:
    """The band of every link. Each bar has the full width, shared out by the length of the sentences."""

    def __init__(self, alignment: Alignment) -> None:
        sources, targets = _edges(alignment.source), _edges(alignment.target)
        self.bands: list[Band] = []
        source = target = 0.0
        for link in alignment.links:
            upper = (sources[link.source[0]], sources[link.source[-1] + 1]) if link.source else (source, source)
            lower = (targets[link.target[0]], targets[link.target[-1] + 1]) if link.target else (target, target)
            self.bands.append(Band(*upper, *lower))
            source, target = upper[1], target if link.moved else lower[1]


def draw(bitext: Bitext, layout: Layout, remarks: list[Remark]) -> str:
    runs = sorted(_runs(bitext.alignment.links, layout.bands), key=lambda run: run[0] != "linked")
    shapes = [f'<polygon class="{kind}" points="{_outline(kind, band)}"/>' for kind, band in runs]
    for remark in remarks:
        if remark.rows and remark.tone in ("flagged", "noted"):
            band = layout.bands[remark.rows[0] - 1]
            middle = f"M{sum(band) / 4:.2f} {_HEIGHT / 2}v0"
            shapes.append(f'<path class="{remark.tone}" data-finding="{remark.number}" d="{middle}"/>')
    bars = "".join(f'<rect y="{top}" width="{_WIDTH}" height="{_BAR}"/>' for top in (0, _HEIGHT - _BAR))
    present = {kind for kind, _ in runs} | {remark.tone for remark in remarks}
    legend = "".join(f'<li class="{kind}">{meaning}</li>' for kind, meaning in _LEGEND.items() if kind in present)
    return (
        '<figure id="map"><div class="bars"><span>Source</span><span>Translation</span></div>'
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" preserveAspectRatio="none" role="img" '
        f'aria-label="Map of the alignment, from start to end">{bars}{"".join(shapes)}'
        f'<polygon id="view" data-bar="{_BAR}"/></svg><figcaption><ul>{legend}</ul></figcaption></figure>'
    )


def _edges(document: Document) -> list[float]:
    ends = [0, *accumulate(len(sentence.text) for sentence in document.sentences)]
    return [_WIDTH * end / (ends[-1] or 1) for end in ends]


def _runs(links: tuple[Link, ...], bands: list[Band]) -> Iterator[tuple[str, Band]]:
    """Neighbouring links of one kind as one band."""
    kind, run = "", None
    for link, band in zip(links, bands, strict=True):
        if band.source_start == band.source_end and band.target_start == band.target_end:
            continue  # a blank line
        following = _kind(link)
        if run:
            touches = (run.source_end, run.target_end) == (band.source_start, band.target_start)
            if following == kind and touches and (kind != "linked" or band.source_end - run.source_start < _RIBBON):
                run = run._replace(source_end=band.source_end, target_end=band.target_end)
                continue
            yield kind, run
        kind, run = following, band
    if run:
        yield kind, run


def _kind(link: Link) -> str:
    if link.confirmed or (link.source and link.target):
        return "moved" if link.moved else "linked"
    return "omitted" if link.source else "added"


def _outline(kind: str, band: Band) -> str:
    """A ribbon runs between the bars. Text without a counterpart also fills its part of its own bar."""
    top = 0 if kind == "omitted" else _BAR
    bottom = _HEIGHT if kind == "added" else _HEIGHT - _BAR
    left = [(band.source_start, top), (band.source_start, _BAR)]
    left += [(band.target_start, _HEIGHT - _BAR), (band.target_start, bottom)]
    right = [(band.target_end, bottom), (band.target_end, _HEIGHT - _BAR)]
    right += [(band.source_end, _BAR), (band.source_end, top)]
    return " ".join(f"{x:.2f},{y}" for x, y in dict.fromkeys(left + right))
