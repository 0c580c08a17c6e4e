"""`enface/review`: the user's decisions."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass

from pygls.exceptions import JsonRpcContentModified, JsonRpcInvalidParams

from enface.alignment import Pair
from enface.alignment.sides import sentences_of
from enface.checks import CHECKS
from enface.checks.finding import Finding
from enface.errors import EnfaceError
from enface.review import Review
from enface_server import corrections, cutting, shapes
from enface_server.features.requests import add_request, selected_links, selection, snapshot_for, up_to_date
from enface_server.params import Params
from enface_server.server import Server
from enface_server.snapshot import Snapshot

Decide = Callable[[Snapshot, Review], object]
_POINTERS = ("link", "links", "range", "finding", "sentence")


def register(server: Server) -> None:
    add_request(server, "enface/review", review)


async def review(server: Server, params: Params) -> shapes.Json:
    file, action = params.file("textDocument"), params.choice("action", _ACTIONS)
    decide = _ACTIONS[action](params)
    seen = params.integer("revision") if "revision" in params else None
    points, edits = seen is None and any(key in params for key in _POINTERS), server.translations.edits(file)
    # One at a time, so that each of several quick key presses acts on the outcome of the one before.
    async with server.translations.lock(file):
        snapshot = await snapshot_for(server, params, points=points, edits=edits)
        snapshot = snapshot.as_of(seen) if "finding" in params else snapshot
        oldest = snapshot.revision if "finding" in params else snapshot.numbered_since
        if seen is not None and not oldest <= seen <= snapshot.revision:
            raise JsonRpcContentModified(f"{file.name}: has changed since that revision: look again")
        if not snapshot.review:
            raise EnfaceError(f"{file.name}: decisions are kept beside the translation: save it first")
        await asyncio.to_thread(decide, snapshot, snapshot.review)
        return shapes.status(await up_to_date(server, params))


@dataclass(frozen=True)
class _Named:
    """The link that a request names, by its sentences or by a place."""

    params: Params

    def __post_init__(self) -> None:
        if "link" in self.params:
            self.params.child("link").pair()
        elif not selection(self.params):
            raise JsonRpcInvalidParams("this action needs a link or a range")

    def pair(self, snapshot: Snapshot) -> Pair:
        if "link" in self.params:
            return self.params.child("link").pair()
        side = self.params.side()
        selected = side, self.params.range(), self.params.cell()
        links = [snapshot.links[index] for index in selected_links(snapshot, selected)]
        if not links:
            raise EnfaceError(f"{snapshot.page(side).file.name}: there is no sentence at that place")
        link = next((link for link in links if sentences_of(link, side)), links[0])
        return link.source, link.target

    def index(self, snapshot: Snapshot) -> int:
        pair = self.pair(snapshot)
        for index, link in enumerate(snapshot.links):
            if (link.source, link.target) == pair:
                return index
        raise EnfaceError(f"{snapshot.target.file.name}: the alignment has no link {list(pair[0])}:{list(pair[1])}")


def _confirming(pairs: Callable[[Snapshot], list[Pair]]) -> Decide:
    def confirm(snapshot: Snapshot, review: Review) -> Review:
        return review.confirm(snapshot.alignment, corrections.as_links(pairs(snapshot)), snapshot.units)

    return confirm


def _confirm(params: Params) -> Decide:
    link = _Named(params)
    return _confirming(lambda snapshot: [link.pair(snapshot)])


def _set(params: Params) -> Decide:
    if "links" not in params and "link" in params:
        return _confirm(params)
    pairs = [link.pair() for link in params.children("links")]
    return _confirming(lambda snapshot: pairs)


def _merge(params: Params) -> Decide:
    link, step = _Named(params), 1 if params.choice("with", ("next", "previous"), "next") == "next" else -1
    return _confirming(lambda snapshot: [corrections.merged(snapshot, link.index(snapshot), step)])


def _split(params: Params) -> Decide:
    link = _Named(params)
    if "at" not in params:
        return lambda snapshot, review: review.split(
            snapshot.alignment, corrections.guessed_split(snapshot, link.index(snapshot))
        )
    at = params.child("at").integer("source"), params.child("at").integer("target")
    return _confirming(lambda snapshot: corrections.split(snapshot, link.index(snapshot), at))


def _unlink(params: Params) -> Decide:
    link = _Named(params)
    return _confirming(lambda snapshot: corrections.unlinked(link.pair(snapshot)))


def _forbid(params: Params) -> Decide:
    link = _Named(params)
    return lambda snapshot, review: review.forbid(snapshot.alignment, link.pair(snapshot))


def _cut(params: Params) -> Decide:
    side, place = params.side(), _in_sentence(params, with_offset=True)
    return lambda snapshot, review: review.cut(snapshot.alignment, side, *place(snapshot))


def _join(params: Params) -> Decide:
    side, place = params.side(), _in_sentence(params, with_offset=False)
    back = params.choice("with", ("next", "previous"), "next") == "previous"
    return lambda snapshot, review: review.join(snapshot.alignment, side, place(snapshot)[0] - back, snapshot.units)


def _in_sentence(params: Params, with_offset: bool) -> Callable[[Snapshot], tuple[int, int]]:
    if "sentence" in params:
        place = params.integer("sentence"), params.integer("offset") if with_offset else 0
        return lambda snapshot: place
    if not selection(params):
        raise JsonRpcInvalidParams("this action needs a sentence or a range")
    return lambda snapshot: cutting.pointed_at(snapshot, params)


def _accept(params: Params) -> Decide:
    if "finding" not in params:
        return lambda snapshot, review: review.accept(snapshot.alignment)
    number = params.integer("finding")
    return _confirming(lambda snapshot: corrections.accepted(snapshot, _finding(snapshot, number)))


def _dismiss(params: Params) -> Decide:
    if "finding" not in params and "code" in params:
        code = params.choice("code", CHECKS)
        return lambda snapshot, review: review.dismiss_code(code)
    number = params.integer("finding")
    return lambda snapshot, review: review.dismiss(snapshot.alignment, _finding(snapshot, number).key)


def _finding(snapshot: Snapshot, number: int) -> Finding:
    if number >= len(snapshot.findings):
        raise EnfaceError(f"{snapshot.target.file.name}: there is no finding {number}")
    return snapshot.findings[number]


def _undo(params: Params) -> Decide:
    if "link" not in params and "range" not in params:
        return lambda snapshot, review: review.undo()
    link = _Named(params)

    def undo(snapshot: Snapshot, review: Review) -> Review:
        if ids := corrections.decisions_about(snapshot, link.pair(snapshot)):
            return review.undo(ids, snapshot.alignment)
        raise EnfaceError(f"{snapshot.target.file.name}: there is no decision about that link")

    return undo


_ACTIONS: dict[str, Callable[[Params], Decide]] = {
    "confirm": _confirm,
    "forbid": _forbid,
    "set": _set,
    "merge": _merge,
    "split": _split,
    "unlink": _unlink,
    "cut": _cut,
    "join": _join,
    "accept": _accept,
    "dismiss": _dismiss,
    "undo": _undo,
}
