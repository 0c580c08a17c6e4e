"""`enface/anchors` and `enface/alignGap`."""

import asyncio
from collections.abc import Iterator
from itertools import groupby

from enface.aligners import validate
from enface.alignment import Alternative
from enface.alignment.sides import SIDES, sentences_of
from enface.errors import EnfaceError
from enface_server import gaps, shapes
from enface_server.features.requests import add_request, selected_links, snapshot_for
from enface_server.params import Params
from enface_server.server import Server
from enface_server.snapshot import SURE, Page, Snapshot


def register(server: Server) -> None:
    add_request(server, "enface/anchors", anchors)
    add_request(server, "enface/alignGap", align_gap)


async def anchors(server: Server, params: Params) -> shapes.Json:
    threshold = params.probability("threshold", SURE)
    return await asyncio.to_thread(_anchors, await snapshot_for(server, params), threshold)


async def align_gap(server: Server, params: Params) -> shapes.Json:
    selected = params.side(), params.range(), params.cell()
    method, count = params.checked("method", validate), params.integer("count", 1, 50, default=5)
    snapshot = await snapshot_for(server, params, points=True)
    if not (links := selected_links(snapshot, selected)):
        raise EnfaceError(f"{snapshot.page(selected[0]).file.name}: there is no sentence at that place")
    gap = gaps.gap_around(snapshot, links)
    alternatives = await server.client.work(
        "Aligning a gap", lambda progress: gaps.alternatives(snapshot, gap, count, method, progress), params.token()
    )
    return {
        "revision": snapshot.revision,
        "source": _side(snapshot.source, tuple(gap.source), gap.source.start),
        "target": _side(snapshot.target, tuple(gap.target), gap.target.start),
        "alternatives": [
            {
                "probability": shapes.rounded(alternative.probability),
                "current": gap.is_as(alternative),
                "links": list(_links(snapshot, gap, alternative)),
            }
            for alternative in alternatives
        ],
    }


def _anchors(snapshot: Snapshot, threshold: float) -> shapes.Json:
    reply: shapes.Json = {"revision": snapshot.revision, "anchors": [], "gaps": []}
    for anchored, run in groupby(range(len(snapshot.links)), lambda at: gaps.is_anchor(snapshot.links[at], threshold)):
        if anchored:
            reply["anchors"] += [shapes.link(snapshot, index) for index in run]
        else:
            reply["gaps"].append(_gap(snapshot, list(run)))
    return reply


def _gap(snapshot: Snapshot, indexes: list[int]) -> shapes.Json:
    gap: shapes.Json = {"links": indexes}
    for side in SIDES:
        numbers = sorted(number for index in indexes for number in sentences_of(snapshot.links[index], side))
        gap[side] = _side(snapshot.page(side), tuple(numbers), snapshot.following(side, indexes[0]))
    return gap


def _links(snapshot: Snapshot, gap: gaps.Gap, alternative: Alternative) -> Iterator[shapes.Json]:
    source, target = gap.source.start, gap.target.start
    for link in alternative.links:
        yield {
            "source": _side(snapshot.source, link.source, source),
            "target": _side(snapshot.target, link.target, target),
            "confidence": shapes.rounded(link.confidence),
        }
        source, target = source + len(link.source), target + len(link.target)


def _side(page: Page, sentences: tuple[int, ...], following: int) -> shapes.Json:
    return shapes.side(page, sentences, *page.extent(sentences, following))
