"""One source in one language: what is known of it, which of that counts, and what is still to be done."""

from dataclasses import dataclass, replace
from typing import Literal

from enface.project.status import PageStatus
from enface_server.overview.lookout import Entry
from enface_server.overview.records import Result
from enface_server.overview.unsaved import Draft
from enface_server.shapes import Json


@dataclass
class Row:
    entry: Entry
    saved: Result | None = None
    """Of the files on disk. Every pair has it made, open or not, since it keeps the baseline."""
    edited: Result | None = None
    """Of a closed translation, with the unsaved edits of its source."""
    live: Result | None = None
    """Of an open translation, from the snapshot that its diagnostics come from."""
    drafts: tuple[Draft | None, ...] = ()
    """Of the source and of the translation, if they are open."""
    live_key: str | None = None
    """What `live` must have been made from. None if the translation is not open."""
    shown: Result | None = None
    is_checking: bool = False

    @property
    def edits(self) -> str:
        """It stands for the unsaved edits on both sides."""
        return "".join(draft.edits for draft in self.drafts if draft)

    def key(self, version: Literal["saved", "edited"]) -> str:
        return self.entry.key + self.edits * (version == "edited")

    def wanted(self) -> Literal["saved", "edited"] | None:
        """What the checker should do next. What the user has just typed comes before the rest of the encoder's work."""
        if self.entry.state != "waiting":
            return None
        if not self.saved or self.saved.key != self.key("saved"):
            return "saved"
        if self.edits and self.live_key is None and not _is_final(self.edited, self.key("edited")):
            return "edited"
        return "saved" if self.saved.pending else None

    def update(self) -> None:
        """A result that is out of date stays on show until there is a better one."""
        result, key = (self.edited, self.key("edited")) if self.edits else (self.saved, self.key("saved"))
        # A file that has only been opened keeps its counts while the server catches up with them.
        if self.live_key is not None and (_is_final(self.live, self.live_key) or not _is_final(result, key)):
            result, key = self.live, self.live_key
        if result and result.key == key:
            self.shown = result
        self.is_checking = self.entry.state == "waiting" and (bool(self.wanted()) or not _is_final(result, key))

    def status(self) -> PageStatus:
        entry = self.entry
        if self.shown and entry.state == "waiting":
            language = entry.languages[1] or self.shown.status.language
            return replace(self.shown.status, source=entry.source, target=entry.target, language=language)
        return PageStatus(entry.source, entry.target, entry.languages[1] or "und", entry.state)

    def shape(self, status: PageStatus) -> Json:
        shown = self.shown if status.state == "checked" else None
        return {
            "id": self.entry.id,
            **vars(status),
            "sourceChanges": shown.changes if shown else 0,
            "changedLines": shown.lines if shown else (),
            "checking": self.is_checking,
        }


def _is_final(result: Result | None, key: str) -> bool:
    return bool(result and result.key == key and not result.pending)
