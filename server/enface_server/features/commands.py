"""The requests that change something, as commands: code actions and editors without a client of their own use them."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from enface_server import shapes
from enface_server.features.export import export
from enface_server.features.insert import insert
from enface_server.features.pair import pair
from enface_server.features.requests import Handler
from enface_server.features.review import review
from enface_server.files import File
from enface_server.params import Params
from enface_server.server import Server

PAIR, REVIEW, EXPORT = "enface.pair", "enface.review", "enface.export"
INSERT = "enface.insert"
"""Offered only to the clients that need it, by the code actions."""


def register(server: Server) -> None:
    handlers: dict[str, Handler] = {PAIR: pair, REVIEW: review, EXPORT: _export_and_tell}
    for name, handler in handlers.items():
        server.command(name)(handler)
    handlers[INSERT] = insert

    @server.feature(types.WORKSPACE_EXECUTE_COMMAND)
    async def execute(params: types.ExecuteCommandParams) -> shapes.Json:
        if params.command not in handlers:
            raise JsonRpcInvalidParams(f"command must be one of {', '.join(handlers)}")
        if len(arguments := params.arguments or ()) != 1:
            raise JsonRpcInvalidParams(f"{params.command} takes one argument")
        return await handlers[params.command](server, Params(arguments[0]))


async def _export_and_tell(server: Server, params: Params) -> shapes.Json:
    """Editors show nothing of a command's reply."""
    reply = await export(server, params)
    names = " and ".join(File.at(uri).name for uri in reply["uris"])
    server.client.show(f"exported {names}", types.MessageType.Info)
    for notice in reply["notices"]:
        server.client.show(notice, types.MessageType.Warning)
    return reply
