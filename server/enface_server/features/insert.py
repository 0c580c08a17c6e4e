"""Inserting the omitted source: as an edit, and as a command for clients whose code actions cannot hold one."""

from lsprotocol import types
from pygls.exceptions import JsonRpcContentModified

from enface.checks.finding import Finding
from enface.errors import EnfaceError
from enface_server import shapes
from enface_server.features.requests import snapshot_for
from enface_server.insertion import insertion
from enface_server.notebooks import cell_at
from enface_server.params import Params
from enface_server.server import Server
from enface_server.snapshot import Snapshot

TITLE = "Insert the omitted source for translating"


def workspace_edit(server: Server, snapshot: Snapshot, finding: Finding) -> shapes.Json | None:
    target = snapshot.target
    if not (found := insertion(snapshot.source, target, finding)):
        return None
    first = found[0][0]
    uri, holder = target.uri_at(first), cell_at(target.text, first) or target.buffer
    edits = [{"range": shapes.range_in(target, offset, offset), "newText": text} for offset, text in found]
    if not server.client.capability("workspace.workspace_edit.document_changes"):
        return {"changes": {uri: edits}}
    document = {"uri": uri, "version": holder.version if holder else None}
    return {"documentChanges": [{"textDocument": document, "edits": edits}]}


async def insert(server: Server, params: Params) -> shapes.Json:
    number, seen = params.integer("finding"), params.integer("revision")
    snapshot = (await snapshot_for(server, params, is_hasty=True)).as_of(seen)
    name = snapshot.target.file.name
    if seen != snapshot.revision:
        raise JsonRpcContentModified(f"{name}: has changed since that revision: look again")
    found = number < len(snapshot.findings) and workspace_edit(server, snapshot, snapshot.findings[number])
    if not found:
        raise EnfaceError(f"{name}: finding {number} is no omission that can be inserted")
    edit = server.protocol.converter.structure(found, types.WorkspaceEdit)
    outcome = await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(edit, TITLE))
    if not outcome.applied:
        raise EnfaceError(f"{name}: the editor did not insert the text: {outcome.failure_reason or 'no reason given'}")
    return {}
