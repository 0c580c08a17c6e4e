"""The files that the editor renames, and the review files that must follow them."""

from dataclasses import dataclass
from pathlib import Path

from enface.errors import EnfaceError
from enface.project import adopt_orphan
from enface.review import follow_renames
from enface_server.files import File
from enface_server.transport import logger


@dataclass(frozen=True)
class Moves:
    """Of files or folders, each from its old path to its new one."""

    paths: tuple[tuple[Path, Path], ...] = ()

    def renamed(self, file: File) -> File:
        for old, new in self.paths:
            if file.path and file.path.is_relative_to(old):
                return File.of(new / file.path.relative_to(old))
        return file

    def fetch_review(self, file: File) -> None:
        """The editor may open a file under its new name before it tells that the rename is done."""
        if done := [(old, new) for old, new in self.paths if new.exists() and not old.exists()]:
            follow_renames(done)
        try:
            if file.path:
                adopt_orphan(file.path)
        except EnfaceError as error:
            logger.warning("%s", error)
