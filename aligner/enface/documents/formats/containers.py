"""The formats whose files are not text. They are told apart by content, whatever the file is called."""

from typing import BinaryIO

from enface.documents import files
from enface.documents.blocks import Block, Layout
from enface.documents.faults import Unreadable
from enface.documents.model import CodeBlock


def extract(file: BinaryIO, name: str, floats_last: bool) -> tuple[str, Layout]:
    """The text of a file, with a blank line after each block, and the layout of that text."""
    found, flat = _layout(file, name, floats_last), Layout()
    placed: list[tuple[int, Block | CodeBlock]] = [(origin + block.start, block) for origin, block in found.blocks]
    placed += [(listing.start, listing) for listing in found.listings]
    pieces, at = [], 0
    for _, part in sorted(placed, key=lambda pair: pair[0]):
        if isinstance(part, CodeBlock):
            flat.listings.append(CodeBlock(part.text, at, at + len(part.text)))
        else:
            flat.blocks.append((at, part.detached()))
        pieces.append(part.text + "\n\n")
        at += len(pieces[-1])
    return "".join(pieces), flat


def _layout(file: BinaryIO, name: str, floats_last: bool) -> Layout:
    if files.head(file).startswith(files.PDF):
        from enface.documents.formats import pdf

        return pdf.layout(file, name, floats_last)
    from enface.documents.formats import docx, epub, odt
    from enface.documents.formats.archive import Archive

    archive = Archive(file)
    if epub.CONTAINER in archive:
        return epub.layout(archive)
    odt.refuse_encrypted(archive)
    if odt.CONTENT in archive:
        return odt.layout(archive)
    if main := docx.main_part(archive):
        return docx.layout(archive, main)
    raise Unreadable("is a binary archive, but not DOCX, ODT or EPUB: save its text as one of these")
