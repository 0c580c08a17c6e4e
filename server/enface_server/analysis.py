"""From a setup and the editor's buffers to a snapshot, redoing only what has changed. It runs in a thread."""

import ctypes
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from enface import documents
from enface.documents.descriptor import FORMATS, TextFormat, format_of
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError
from enface.progress import Progress
from enface.project import Pipeline
from enface.review import Review
from enface_server.checking import checked
from enface_server.copies import Copies
from enface_server.files import Buffer
from enface_server.positions import Text
from enface_server.setup import Order, Origin, Setup, text_buffer
from enface_server.snapshot import Page, Snapshot, revisions

_LONG_SECONDS = 0.5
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
class Analyst:
    encoding: str
    """Of positions."""
    copies: Copies

    def analyse(
        self, order: Order, setup: Setup, last: Snapshot | None, others: Iterable[Snapshot], progress: Progress
    ) -> Snapshot:
        """`last` is this translation's snapshot before the change. `others` may lend their glossary and memory."""
        if last and last.setup.source.file != setup.source.file:
            last = None
        progress("reading", 0)
        source = self._page(order, setup.source, (last.setup.source, last.source) if last else None)
        target = self._page(order, setup.target, (last.setup.target, last.target) if last else None)
        lenders = (other for other in (last, *others) if other and _same_resources(other.setup, setup))
        pipeline = next((lender.pipeline for lender in lenders), None) or Pipeline(setup.settings, may_fetch=False)
        if last and last.setup.review == setup.review:
            review = last.review
        else:
            review = Review.load(order.target.path) if order.target.path else None

        revision = since = next(revisions)
        if last and last.source.document is source.document and last.target.document is target.document:
            if last.pipeline is pipeline and last.review is review:
                return replace(last, revision=revision, setup=setup, source=source, target=target, earlier={})
            since = last.numbered_since
        began = time.monotonic()
        previous = last.alignment if last and last.pipeline is pipeline else None
        alignment = pipeline.align(
            source.document, target.document, review=review, previous=previous, progress=progress
        )
        findings, comparison = checked(pipeline, alignment, review, units=(), last=last if previous else None)
        if time.monotonic() - began > _LONG_SECONDS:
            _give_back_memory()
        return Snapshot(revision, since, setup, source, target, pipeline, review, alignment, findings, comparison)

    def _page(self, order: Order, origin: Origin, last: tuple[Origin, Page] | None) -> Page:
        before = last[1] if last and replace(last[0], stamp=origin.stamp) == origin else None
        if buffer := text_buffer(origin.file, order.buffers):
            rereader = (before and before.rereader) or Rereader()
            if before and before.shown == before.file and before.document.text == buffer.text.string:
                document = before.document
            else:
                document = _parsed(buffer, origin, rereader)
            return Page(buffer.file, buffer.file, buffer, document, buffer.text, rereader)
        if before and last and last[0] == origin and not before.buffer:
            return before
        if not origin.file.path:
            raise EnfaceError(f"{origin.file.uri}: is neither open nor a file")
        document = documents.read(
            origin.file.path, language=origin.language, encoding=origin.encoding, lines=origin.lines
        )
        if before and before.document.has_lines and before.document.text == document.text:
            document = before.document
        shown = origin.file if document.has_lines else self.copies.write(origin.file, document.text)
        return Page(origin.file, shown, None, document, Text(document.text, self.encoding))


def _parsed(buffer: Buffer, origin: Origin, rereader: Rereader) -> documents.Document:
    try:
        return documents.parse(
            buffer.text.string, _name_of(buffer), language=origin.language, lines=origin.lines, rereader=rereader
        )
    except EnfaceError as error:
        raise BrokenBuffer(str(error)) from error


def _give_back_memory() -> None:
    """glibc keeps what a long alignment has freed, which for a book is a third of the server's memory."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # another C library
            ctypes.CDLL(None).malloc_trim(0)


def _same_resources(one: Setup, other: Setup) -> bool:
    return (one.settings, one.resources, one.lacks_encoder) == (other.settings, other.resources, other.lacks_encoder)


def _name_of(buffer: Buffer) -> str:
    """The extension of the name decides the format. An untitled buffer has only the editor's word for it."""
    if buffer.file.path:
        return str(buffer.file.path)
    name, language = buffer.file.name, buffer.language_id
    said = FORMATS.get(language) or format_of("untitled" + _LANGUAGE_IDS.get(language, f".{language}"))
    is_named = isinstance(format_of(name), TextFormat)
    return name + said.extensions[0] if isinstance(said, TextFormat) and not is_named else name
