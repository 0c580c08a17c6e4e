"""Decisions and chosen sources follow the files that the editor renames."""

from pathlib import Path

from lsprotocol import types

from enface.review import follow_renames
from enface_server.files import File
from enface_server.server import Server

_ALL = types.FileOperationRegistrationOptions([types.FileOperationFilter(types.FileOperationPattern("**/*"), "file")])


def register(server: Server) -> None:
    @server.feature(types.WORKSPACE_DID_RENAME_FILES, _ALL)
    async def renamed(params: types.RenameFilesParams) -> None:
        paths = [(File.at(one.old_uri).path, File.at(one.new_uri).path) for one in params.files]
        moves = [(old, new) for old, new in paths if old and new]
        known = [one.file.path for one in server.translations if one.file.path]
        server.translations.rename(lambda file: _renamed(file, moves))
        await server.client.work("Moving review files", lambda progress: follow_renames(moves, known))
        await server.translations.look_at_disk()


def _renamed(file: File, moves: list[tuple[Path, Path]]) -> File:
    for old, new in moves:
        if file.path and file.path.is_relative_to(old):
            return File.of(new / file.path.relative_to(old))
    return file
