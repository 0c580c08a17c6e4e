"""One version of the translation, as its reader sees it."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from enface.documents import Document, parse
from enface.documents.bilingual import read_bilingual
from enface.documents.descriptor import BilingualFormat, formats, text_format_of
from enface.documents.files import extension
from enface.documents.model import Message, Unit
from enface.documents.rereading import Rereader
from enface.documents.sides import TABLE_EXTENSIONS
from enface.errors import EnfaceError
from enface_server.setup import Setup
from enface_server.snapshot import Snapshot


@dataclass(frozen=True, eq=False)
class Reading:
    setup: Setup
    document: Document
    units: Sequence[Unit]
    """Of a bilingual file."""
    line_end: str
    rereader: Rereader

    @classmethod
    def of(cls, snapshot: Snapshot) -> "Reading":
        target = snapshot.target
        return cls(snapshot.setup, target.document, snapshot.units, target.text.line_end, Rereader())

    @cached_property
    def syntax(self) -> str:
        """The title of its format."""
        name, text = self.document.name, self.document.text
        if not self.setup.is_bilingual:
            return "lines" if self.setup.target.lines else text_format_of(name).title
        if extension(name) in TABLE_EXTENSIONS:
            return "table"
        return next(format.title for format in formats(BilingualFormat, name) if format.recognises(text))

    def with_text(self, text: str) -> "Reading | None":
        """None if that cannot be read."""
        setup, name, language = self.setup, self.document.name, self.document.language
        try:
            if not setup.is_bilingual:
                lines = setup.target.lines
                return replace(self, document=parse(text, name, language=language, lines=lines, rereader=self.rereader))
            both = read_bilingual(
                name, source_language=setup.source.language, target_language=setup.target.language, text=text
            )
        except EnfaceError:
            return None
        return replace(self, document=both.target, units=both.units)

    def unit_of(self, number: int) -> Unit | None:
        return self.units[self.document.sentences[number].block] if self.units else None

    def message_at(self, offset: int) -> Message | None:
        messages = self.document.messages or ()
        after = bisect_right(messages, offset, key=lambda message: message.start)
        return messages[after - 1] if after else None

    def refusal(self, cause: str) -> EnfaceError:
        return EnfaceError(f"{PurePath(self.document.name).name}: {cause}")
