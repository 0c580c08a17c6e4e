"""Go to definition: the counterpart of the sentence under the cursor, or the place where it is missing."""

from lsprotocol import types

from enface_server.features.cursor import hits
from enface_server.server import Server


def register(server: Server) -> None:
    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    async def definition(params: types.DefinitionParams) -> list[types.Location] | None:
        return [hit.there for hit in await hits(server, params)] or None
