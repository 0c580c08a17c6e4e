"""The passage that is being typed, whose findings wait until it is finished."""

import re
from dataclasses import dataclass, field

from enface.checks.finding import Finding
from enface.documents.splitting import STOPS
from enface.sequences import common_start
from enface_server.snapshot import Snapshot

_FINISHED = re.compile(rf"[{STOPS}:;][\W_]*$")
_BEING_SUPPLIED = ("omission", "unfinished", "untranslated")
_LONGEST_KEY = 40
"""The most characters that count as typed at once, as by an input method or a completion."""
_TRACE = 20
"""So many characters of a copy show that it is still there."""

Signature = tuple[str, str, tuple[int, ...], str]


@dataclass(frozen=True)
class Change:
    """Characters `start` to `end` of a text have become `added`."""

    start: int
    end: int
    added: str

    @classmethod
    def between(cls, old: str, new: str) -> "Change":
        """As early as it can have been, so that a sentence starts with its first letter whatever follows it."""
        low, high = 0, min(len(old), len(new))
        while low < high:
            middle = (low + high + 1) // 2
            is_same = old[-middle : len(old) - low] == new[-middle : len(new) - low]
            low, high = (middle, high) if is_same else (low, middle - 1)
        start = min(common_start(old, new), len(old) - low, len(new) - low)
        return cls(start, len(old) - low, new[start : len(new) - low])

    @property
    def caret(self) -> int:
        return self.start + len(self.added)

    @property
    def is_key(self) -> bool:
        """A character typed, perhaps over a selection, or deleted; or a pair of brackets."""
        return len(self.added) == 1 or (len(self.added), self.end - self.start) in ((0, 1), (2, 0))


@dataclass
class Draft:
    start: int
    end: int
    caret: int
    """These are offsets in the text as it is now."""
    is_keyed: bool
    is_insertion: bool
    copy: str = ""
    """The untranslated text that it is typed over."""
    known: set[Signature] = field(default_factory=set)
    """The findings that were there before, and have been ever since."""

    @classmethod
    def begun(cls, change: Change, before: Snapshot | None) -> "Draft":
        draft = cls(change.start, change.caret, change.caret, change.is_key, change.start == change.end)
        if not before:
            return draft
        for finding in before.findings:
            place = finding.target
            if finding.code not in _BEING_SUPPLIED or not place.start - 2 <= change.start <= place.end + 2:
                draft.known.add(_signature(before, finding))
            elif finding.code == "untranslated":
                draft.copy = before.target.text.string[place.start : place.end]
                draft.end = max(draft.end, place.end + change.caret - change.end)
        return draft

    def takes(self, change: Change) -> bool:
        """Go on with a change, if it is more of the same typing."""
        if len(change.added) > _LONGEST_KEY or change.end < self.start - 1 or change.start > self.end + 1:
            return False
        if not (self.is_keyed or self.copy or change.is_key):
            return False
        self.start, self.caret = min(self.start, change.start), change.caret
        self.end = max(self.end, change.end) + change.caret - change.end
        self.is_keyed |= change.is_key
        return True

    def is_half_done(self, snapshot: Snapshot) -> bool:
        """Whether a sentence has been begun and not ended, or a copy of the source is not all overwritten."""
        page, text = snapshot.target, snapshot.target.text.string
        own = text[max(0, self.start - len(self.copy)) : self.end]
        if self.copy and (self.copy[-_TRACE:] in own or self.copy[:_TRACE] in own):
            return True
        last = self.start + len(text[self.start : self.caret].rstrip())
        for number in page.touching(last, last):
            sentence, link = page.document.sentences[number], snapshot.links[snapshot.link_of("target", number)]
            if _FINISHED.search(sentence.text[: sentence.index(last)]):
                return False
            if self.is_keyed and self.start <= sentence.start + 1:
                return True
            wants_stop = not link.source or _FINISHED.search(snapshot.source.document.prose(link.source))
            return bool(wants_stop) and last == sentence.end and (self.is_keyed or self.is_insertion)
        return False

    def passage(self, snapshot: Snapshot) -> tuple[int, int]:
        """Its lines, and the rest of their sentences."""
        page = snapshot.target
        start, end = page.text.line_around(self.start)[0], page.text.line_around(self.end)[1]
        first, last = page.extent(touched) if (touched := page.touching(start, end)) else (start, end)
        return min(start, first), max(end, last)

    def held(self, snapshot: Snapshot) -> frozenset[int]:
        """The ids of the new findings in it and beside it: half a sentence can draw its neighbour's source."""
        page = snapshot.target
        start, end = self.passage(snapshot)
        touched, every = page.touching(start, end), page.document.sentences
        start = every[touched.start - 1].start if touched.start else 0
        end = every[touched.stop].end if touched.stop < len(every) else len(page.text.string)
        signatures = [_signature(snapshot, finding) for finding in snapshot.findings]
        self.known.intersection_update(signatures)
        return frozenset(
            number
            for number, (finding, signature) in enumerate(zip(snapshot.findings, signatures, strict=True))
            if signature not in self.known and finding.target.start <= end and start <= finding.target.end
        )


def _signature(snapshot: Snapshot, finding: Finding) -> Signature:
    """What stays the same of a finding while the translation is edited."""
    source, target = finding.source.sentences, finding.target.sentences
    return finding.code, finding.subject, source, "" if source else snapshot.target.document.prose(target[:1])
