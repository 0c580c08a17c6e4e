"""`enface/visible`: what the user sees, which the encoder judges first."""

from typing import Any

from lsprotocol import types

from enface_server.params import Params
from enface_server.server import Server


def register(server: Server) -> None:
    @server.feature("enface/visible")
    def visible(fields: Any) -> None:
        params = Params(fields)
        look(server, params.child("textDocument").string("uri"), params.range())


def look(server: Server, uri: str, extent: types.Range) -> None:
    """`uri` is that of a translation, of a source, or of a cell of either."""
    file = server.translations.file_at(uri)
    for translation in server.translations:
        sides = translation.snapshot.sides_in(file) if translation.snapshot else []
        if sides or translation.file == file:
            translation.judging.look((sides[0] if sides else "target", extent, uri))
