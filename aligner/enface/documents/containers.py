"""Files that are not text, and the text that is taken from them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import BinaryIO

from enface.documents import files
from enface.documents.archive import Archive
from enface.documents.blocks import Block, Layout
from enface.documents.left_out import LeftOut
from enface.documents.model import CodeBlock


@dataclass(frozen=True)
class Container:
    file: BinaryIO
    name: str
    head: bytes
    floats_last: bool
    left_out: LeftOut = field(default_factory=LeftOut)

    @cached_property
    def archive(self) -> Archive:
        return Archive(self.file)

    @property
    def is_archive(self) -> bool:
        return self.head.startswith(files.ZIP)

    def holds(self, part: str) -> bool:
        return self.is_archive and part in self.archive


def flattened(found: Layout) -> tuple[str, Layout]:
    """The text of a layout, with a blank line after each block, and the layout of that text."""
    flat = Layout()
    placed: list[tuple[int, Block | CodeBlock]] = [(origin + block.start, block) for origin, block in found.blocks]
    placed += [(listing.start, listing) for listing in found.listings]
    pieces, at = [], 0
    for _, part in sorted(placed, key=lambda pair: pair[0]):
        if isinstance(part, CodeBlock):
            flat.listings.append(CodeBlock(part.text, at, at + len(part.text), part.language))
        else:
            flat.blocks.append((at, part.detached()))
        pieces.append(part.text + "\n\n")
        at += len(pieces[-1])
    return "".join(pieces), flat
