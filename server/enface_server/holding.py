"""Holding back the findings of a draft, until the user has finished it, left it or saved."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from typing import TYPE_CHECKING

from enface_server.drafts import Change, Draft
from enface_server.snapshot import Snapshot

if TYPE_CHECKING:
    from enface_server.translation import Translation

_PAUSE = 1.5
_LONG_PAUSE = 60.0
"""The seconds without a key after which a draft counts as finished: one that looks it, and one that does not."""


class Holding:
    """Only the loop's thread uses it."""

    def __init__(self, translation: Translation, announce: Callable[[Translation], None]) -> None:
        self._translation, self._announce = translation, announce
        self._draft: Draft | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._last: tuple[Snapshot, frozenset[int]] | None = None

    @property
    def is_typing(self) -> bool:
        return bool(self._draft and self._draft.is_keyed)

    def note(self, old: str, new: str) -> None:
        """The text of the translation has been edited."""
        if old == new:
            return
        change = Change.between(old, new)
        if not (self._draft and self._draft.takes(change)):
            self._draft = Draft.begun(change, self._translation.snapshot)
        self._wait(_PAUSE, self._after_pause)

    def held(self, snapshot: Snapshot) -> frozenset[int]:
        """The ids of the findings that wait, in a snapshot of the present text."""
        if not self._draft:
            return frozenset()
        if not self._last or self._last[0] is not snapshot:
            is_held = self._draft.is_keyed or self._draft.is_half_done(snapshot)
            self._last = snapshot, self._draft.held(snapshot) if is_held else frozenset()
        return self._last[1]

    def move(self, offset: int | None) -> None:
        """The cursor is at an offset of the translation, or elsewhere."""
        snapshot = self._translation.snapshot if self._translation.state == "ready" else None
        if self._draft and snapshot and offset is not None:
            start, end = self._draft.passage(snapshot)
            if not start <= offset <= end:
                self.release()
        elif offset is None:
            self.release()

    def release(self) -> None:
        state = self._translation.state
        was_holding = (self._last and self._last[1]) or (self.is_typing and state == "failed")
        if self._timer:
            self._timer.cancel()
        self._draft = self._timer = self._last = None
        if was_holding and state in ("ready", "failed"):
            self._announce(self._translation)

    def _after_pause(self) -> None:
        state, snapshot = self._translation.state, self._translation.snapshot
        if state == "aligning":
            self._wait(_PAUSE, self._after_pause)
        elif state == "ready" and snapshot and self._draft and self._draft.is_half_done(snapshot):
            self._wait(_LONG_PAUSE, self.release)
        else:
            self.release()

    def _wait(self, seconds: float, then: Callable[[], None]) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(seconds, then)
