"""`enface/alignment` and `enface/confidence`: the links and their findings."""

import asyncio
from collections.abc import Sequence, Set

from enface.progress import Progress
from enface_server import shapes
from enface_server.features.requests import Selection, add_request, selected_links, selection, snapshot_for
from enface_server.params import Params
from enface_server.server import Server
from enface_server.snapshot import Snapshot

_AT_A_TIME = 500


def register(server: Server) -> None:
    add_request(server, "enface/alignment", alignment)
    add_request(server, "enface/confidence", confidence)


async def alignment(server: Server, params: Params) -> shapes.Json:
    selected = selection(params)
    snapshot = await snapshot_for(server, params, points=bool(selected))
    sides = {"source": shapes.document_info(snapshot.source), "target": shapes.document_info(snapshot.target)}
    return sides | await asyncio.to_thread(_listing, snapshot, selected, server.translations.held(snapshot))


async def confidence(server: Server, params: Params) -> shapes.Json:
    selected = selection(params)
    snapshot = await snapshot_for(server, params, points=bool(selected))

    def listing(progress: Progress) -> shapes.Json:
        reply = _listing(snapshot, selected)
        links = reply["links"]
        for at in range(0, len(links), _AT_A_TIME):
            progress("weighing the clues", at / len(links))
            _add_clues(snapshot, links[at : at + _AT_A_TIME])
        return reply | {"summary": shapes.summary(snapshot)}

    return await server.client.work(f"Explaining {snapshot.target.file.name}", listing, params.token())


def _listing(snapshot: Snapshot, selected: Selection | None, held: Set[int] = frozenset()) -> shapes.Json:
    links: Sequence[int] = range(len(snapshot.links))
    findings: Sequence[int] = range(len(snapshot.findings))
    if selected:
        links = selected_links(snapshot, selected)
        findings = sorted({number for index in links for number in snapshot.findings_of(index)})
    return {
        "revision": snapshot.revision,
        "links": [shapes.link(snapshot, index, held) for index in links],
        "findings": [shapes.finding(snapshot, number) for number in findings if number not in held],
    }


def _add_clues(snapshot: Snapshot, links: list[shapes.Json]) -> None:
    evidence = snapshot.alignment.evidence
    clues = evidence.clues([snapshot.links[link["index"]] for link in links]) if evidence else [{}] * len(links)
    for link, named in zip(links, clues, strict=True):
        link["clues"] = {name: shapes.rounded(value) for name, value in named.items()}
