"""The result of an open translation, which is that of its status and its diagnostics."""

import asyncio
from dataclasses import replace

from enface_server import shapes
from enface_server.overview import records
from enface_server.overview.checker import failure, measure
from enface_server.overview.lookout import Entry
from enface_server.overview.records import Result
from enface_server.overview.row import Row
from enface_server.translation import Translation


def key_of(translation: Translation, row: Row) -> str | None:
    """None if the editor shows no counts for it, so that it is checked like a closed one."""
    if row.entry.state != "waiting" or translation.state in ("unpaired", "cancelled", "closed"):
        return None
    return repr((shapes.status(translation), row.saved and row.saved.key))


async def result_of(key: str, translation: Translation, entry: Entry) -> Result:
    told, snapshot = shapes.status(translation), translation.snapshot
    if not (snapshot and told["summary"]):
        return failure(key, entry, told["message"])
    result, _ = await asyncio.to_thread(lambda: measure(key, entry, snapshot, records.load(entry.files)))
    counts = told["summary"]["severities"]
    status = replace(result.status, errors=counts["error"], warnings=counts["warning"], infos=counts["info"])
    return result._replace(status=status)
