"""Reading the two sides of a translation from the buffers or the disk, unless they are as before."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from enface import documents
from enface.documents.bilingual import read_bilingual
from enface.documents.descriptor import FORMATS, TextFormat, format_of
from enface.documents.model import Document, Unit
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError
from enface_server.copies import Copies
from enface_server.files import Buffer, File
from enface_server.positions import Text
from enface_server.setup import Order, Origin, Setup, text_buffer
from enface_server.snapshot import Page, Snapshot

_LANGUAGE_IDS = {
    "restructuredtext": ".rst",
    "jsonc": ".json",
    "jproperties": ".properties",
    "java-properties": ".properties",
}
"""What editors call a format, where that is neither its name nor its extension."""


class BrokenBuffer(EnfaceError):
    """What the editor holds cannot be read."""


@dataclass(frozen=True)
class Reader:
    encoding: str
    """Of positions."""
    copies: Copies

    def read(self, order: Order, setup: Setup, last: Snapshot | None) -> tuple[Page, Page, Sequence[Unit]]:
        """A document whose text has not changed since the `last` snapshot is the very same object."""
        if setup.is_bilingual:
            return self._both(order, setup, last)
        source = self._page(order, setup.source, (last.setup.source, last.source) if last else None)
        target = self._page(order, setup.target, (last.setup.target, last.target) if last else None)
        return source, target, ()

    def _page(self, order: Order, origin: Origin, last: tuple[Origin, Page] | None) -> Page:
        before = last[1] if last and _is_read_alike(last[0], origin) else None
        if buffer := text_buffer(origin.file, order.buffers):
            rereader = (before and before.rereader) or Rereader()
            if before and before.shown == before.file and before.document.text == buffer.text.string:
                document = before.document
            else:
                text, name = buffer.text.string, _name_of(buffer)
                with _as_typed():
                    document = documents.parse(
                        text, name, language=origin.language, lines=origin.lines, rereader=rereader
                    )
            return Page(buffer.file, buffer.file, buffer, document, buffer.text, rereader)
        if before and last and last[0] == origin and not before.buffer:
            return before
        document = documents.read(
            _path_of(origin.file), language=origin.language, encoding=origin.encoding, lines=origin.lines
        )
        if before and before.document.has_lines and before.document.text == document.text:
            document = before.document
        return self._from_disk(origin.file, document)

    def _both(self, order: Order, setup: Setup, last: Snapshot | None) -> tuple[Page, Page, Sequence[Unit]]:
        origin, buffer = setup.target, text_buffer(setup.target.file, order.buffers)
        if last and _is_read_alike(last.setup.source, setup.source) and _is_read_alike(last.setup.target, origin):
            if buffer and buffer.text.string == last.target.document.text:
                source, target = (replace(page, buffer=buffer, text=buffer.text) for page in (last.source, last.target))
                return source, target, last.units
            if not buffer and not last.target.buffer and last.setup.target == origin:
                return last.source, last.target, last.units
        read = partial(
            read_bilingual,
            _path_of(origin.file),
            source_language=setup.source.language,
            target_language=origin.language,
            encoding=origin.encoding,
        )
        if buffer:
            with _as_typed():
                both = read(text=buffer.text.string)
            page = Page(buffer.file, buffer.file, buffer, both.target, buffer.text)
        else:
            both = read()
            page = self._from_disk(origin.file, both.target)
        return replace(page, document=both.source), page, both.units

    def _from_disk(self, file: File, document: Document) -> Page:
        shown = file if document.has_lines else self.copies.of(file, document.text)
        return Page(file, shown, None, document, Text(document.text, self.encoding))


@contextmanager
def _as_typed() -> Iterator[None]:
    try:
        yield
    except EnfaceError as error:
        raise BrokenBuffer(str(error)) from error


def _is_read_alike(one: Origin, other: Origin) -> bool:
    return replace(one, stamp=other.stamp) == other


def _path_of(file: File) -> Path:
    if not file.path:
        raise EnfaceError(f"{file.uri}: is neither open nor a file")
    return file.path


def _name_of(buffer: Buffer) -> str:
    """The extension of the name decides the format. An untitled buffer has only the editor's word for it."""
    if buffer.file.path:
        return str(buffer.file.path)
    name, language = buffer.file.name, buffer.language_id
    said = FORMATS.get(language) or format_of("untitled" + _LANGUAGE_IDS.get(language, f".{language}"))
    is_named = isinstance(format_of(name), TextFormat)
    return name + said.extensions[0] if isinstance(said, TextFormat) and not is_named else name
