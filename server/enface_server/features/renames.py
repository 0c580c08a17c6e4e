"""Decisions and chosen sources follow the files that the editor renames."""

from lsprotocol import types

from enface.review import follow_renames
from enface_server.files import File
from enface_server.moves import Moves
from enface_server.server import Server

_ALL = types.FileOperationRegistrationOptions([types.FileOperationFilter(types.FileOperationPattern("**/*"), "file")])


def register(server: Server) -> None:
    translations = server.translations

    @server.feature(types.WORKSPACE_WILL_RENAME_FILES, _ALL)
    def will_rename(params: types.RenameFilesParams) -> None:
        translations.moves = _moves(params)

    @server.feature(types.WORKSPACE_DID_RENAME_FILES, _ALL)
    async def renamed(params: types.RenameFilesParams) -> None:
        moves, known = _moves(params), [one.file.path for one in translations if one.file.path]
        translations.moves = moves
        translations.rename(moves)
        await server.client.work("Moving review files", lambda progress: follow_renames(moves.paths, known))
        if translations.moves is moves:
            translations.moves = Moves()
        await translations.look_at_disk()


def _moves(params: types.RenameFilesParams) -> Moves:
    paths = ((File.at(one.old_uri).path, File.at(one.new_uri).path) for one in params.files)
    return Moves(tuple((old, new) for old, new in paths if old and new))
