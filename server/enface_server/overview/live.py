"""The result of an open translation, which is that of its status and its diagnostics."""

import asyncio
from dataclasses import replace

from enface_server import shapes
from enface_server.overview import records
from enface_server.overview.checker import failure, measure
from enface_server.overview.row import Row
from enface_server.translation import Translation

_LONG = 300
"""With so many links, all but the counts take long enough to work out that a typist would feel it."""
_ONLY_COUNTS = -1
"""As what is pending."""


def key_of(translation: Translation, row: Row) -> str | None:
    """None if the editor shows no counts for it, so that it is checked like a closed one."""
    if row.entry.state != "waiting" or translation.state in ("unpaired", "cancelled", "closed"):
        return None
    return repr((shapes.status(translation), row.saved and row.saved.key))


async def follow(translation: Translation, row: Row, is_typing: bool) -> None:
    key, snapshot, entry = key_of(translation, row), translation.snapshot, row.entry
    if not key or translation.state == "aligning":
        return
    if row.live and row.live.key == key and (is_typing or row.live.pending != _ONLY_COUNTS):
        return
    told = shapes.status(translation)
    if not (snapshot and told["summary"]):
        row.live = failure(key, entry, told["message"])
        return
    if is_typing and len(snapshot.links) >= _LONG and row.shown and row.shown.status.state == "checked":
        result = row.shown._replace(key=key, pending=_ONLY_COUNTS)
    else:
        result, _ = await asyncio.to_thread(lambda: measure(key, entry, snapshot, records.load(entry.files)))
    counts = told["summary"]["severities"]
    status = replace(result.status, errors=counts["error"], warnings=counts["warning"], infos=counts["info"])
    row.live = result._replace(status=status)
