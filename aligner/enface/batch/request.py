"""What a batch is asked to do."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from enface.errors import EnfaceError
from enface.project import Settings

SOURCE, TARGET = 0, 1


@dataclass(frozen=True)
class Request:
    source: Path
    target: Path
    output: Path
    settings: Settings = field(default_factory=Settings)
    format: str = "tmx"
    min_confidence: float = 0.0
    merge: Path | None = None
    merge_confidence: float = 0.9
    fresh: bool = False
    """Whether to forget what earlier runs have done."""
    tags: bool = False
    confirmed: bool = False

    @property
    def folders(self) -> tuple[Path, Path]:
        return self.source, self.target

    def path(self, side: int, name: bytes) -> Path:
        """The file that the ledger knows by its name within one of the two folders."""
        return self.folders[side] / os.fsdecode(name)

    def validate(self) -> None:
        for folder in self.folders:
            if not folder.is_dir():
                hint = ": for two files, use `enface align`" if folder.exists() else ""
                raise EnfaceError(f"{folder}: no such folder{hint}")
            if self.output.is_dir() and self.output.samefile(folder):
                raise EnfaceError(f"{self.output}: is an input folder: choose another output")
        if self.merge and self.merge.suffix.lower() != ".tmx":
            raise EnfaceError(f"{self.merge}: the name of the merged memory must end in .tmx")
        if self.merge and self.merge.parent.resolve() != self.output.resolve() and not self.merge.parent.is_dir():
            raise EnfaceError(f"{self.merge.parent}: no such folder")
