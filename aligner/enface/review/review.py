"""Making and undoing decisions."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from enface.alignment import Alignment, Constraints, Pair
from enface.documents.model import Document
from enface.errors import EnfaceError
from enface.review import placing
from enface.review.decision import Action, Decision, FindingKey
from enface.review.file import locked, read_decisions, review_path, write_decisions
from enface.review.marks import index_of
from enface.review.placing import Placed

_LONGEST_DISMISSAL = 20
"""A finding on more sentences than this is remembered by its first ones."""


class Review:
    """A snapshot of a review file.

    A method that decides reads the file afresh under a lock, so that another writer's decisions are kept, writes it,
    and returns the new snapshot.
    """

    def __init__(self, path: Path, decisions: Sequence[Decision] = ()) -> None:
        self.path = path
        self.decisions = tuple(decisions)
        self._last: tuple[Document, Document, list[Placed]] | None = None

    @classmethod
    def load(cls, translation: Path) -> "Review":
        """The decisions on a translation; none if it has no review file."""
        path = review_path(translation)
        return cls(path, read_decisions(path))

    def place(self, source: Document, target: Document) -> list[Placed]:
        """Where each decision stands in these documents, and whether it still holds."""
        last = self._last
        if last is None or last[0] is not source or last[1] is not target:
            last = self._last = source, target, placing.place(self.decisions, source, target)
        return last[2]

    def constraints(self, source: Document, target: Document) -> Constraints:
        return placing.constraints(self.place(source, target))

    def dismissed(self, source: Document, target: Document) -> Callable[[FindingKey], bool]:
        """A test of whether a finding on these documents is dismissed."""
        held = [one for one in self.place(source, target) if one.decision.action == "dismiss" and one.state == "holds"]
        codes = {one.decision.code for one in held if one.decision.covers_code}
        keys = {FindingKey(one.decision.code, one.source, one.target, one.decision.subject) for one in held}
        return lambda key: key.code in codes or _remembered(key) in keys

    def confirm(self, alignment: Alignment, pairs: Sequence[Pair]) -> "Review":
        """Vouch for links, whether or not the alignment has them. Earlier links that share a sentence give way."""
        for side in (0, 1):
            numbers = [number for pair in pairs for number in pair[side]]
            if len(set(numbers)) < len(numbers):
                raise EnfaceError(f"{alignment.target.name}: a sentence can be in only one link")
        marker = _Marker(alignment)
        return self._add(lambda step: [marker.decision("confirm", step, pair) for pair in pairs])

    def forbid(self, alignment: Alignment, pair: Pair) -> "Review":
        return self._add(lambda step: [_Marker(alignment).decision("forbid", step, pair)])

    def dismiss(self, alignment: Alignment, key: FindingKey) -> "Review":
        """Silence one finding for as long as its sentences stay as they are."""
        code, source, target, subject = _remembered(key)
        return self._add(lambda step: [_Marker(alignment).decision("dismiss", step, (source, target), code, subject)])

    def dismiss_code(self, code: str) -> "Review":
        """Silence all findings of a code in this translation."""
        return self._add(lambda step: [Decision("dismiss", step, code=code)])

    def accept(self, alignment: Alignment) -> "Review":
        """Confirm every link, and forget the decisions that no longer hold.

        Lines that still hold are kept as they are and links are stored in the order of the text, so a diff of the file
        shows just the sentences that changed.
        """
        marker = _Marker(alignment)

        def accepted(decisions: tuple[Decision, ...]) -> Iterator[Decision]:
            step = _next_step(decisions)
            held = [one for one in placing.place(decisions, alignment.source, alignment.target) if one.state == "holds"]
            confirmed = {(one.source, one.target): one.decision for one in held if one.decision.action == "confirm"}
            # A link that another writer has decided on since this alignment was made stays as they left it.
            forbidden = {(one.source, one.target) for one in held if one.decision.action == "forbid"}
            sources, targets = ({number for pair in confirmed for number in pair[side]} for side in (0, 1))
            for link in alignment.links:
                pair = link.source, link.target
                if pair in confirmed:
                    yield confirmed.pop(pair)
                    continue
                is_free = pair not in forbidden and sources.isdisjoint(link.source) and targets.isdisjoint(link.target)
                if is_free and all(side == _first_run(side) for side in pair):
                    yield marker.decision("confirm", step, pair)
            yield from confirmed.values()
            yield from (one.decision for one in held if one.decision.action != "confirm")

        return self._change(lambda decisions: list(accepted(decisions)))

    def undo(self, ids: Collection[str] = ()) -> "Review":
        """Take back the decisions with these ids, or else the latest step. What they overrode holds again."""

        def remaining(decisions: tuple[Decision, ...]) -> list[Decision]:
            if not decisions:
                raise EnfaceError(f"{self.path}: there is no decision to undo")
            if not ids:
                latest = _next_step(decisions) - 1
                return [decision for decision in decisions if decision.step != latest]
            if unknown := set(ids) - {decision.id for decision in decisions}:
                raise EnfaceError(f"{self.path}: there is no decision {min(unknown)}")
            return [decision for decision in decisions if decision.id not in ids]

        return self._change(remaining)

    def _add(self, new: Callable[[int], list[Decision]]) -> "Review":
        return self._change(lambda decisions: [*decisions, *new(_next_step(decisions))])

    def _change(self, change: Callable[[tuple[Decision, ...]], list[Decision]]) -> "Review":
        with locked(self.path):
            before = read_decisions(self.path)
            after = tuple(change(before))
            if after != before:
                write_decisions(self.path, after)
        return Review(self.path, after)


class _Marker:
    """Turns sentence numbers into decisions that are tied to content."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._documents = alignment.source, alignment.target
        self._indexes = index_of(alignment.source), index_of(alignment.target)

    def decision(self, action: Action, step: int, pair: Pair, code: str = "", subject: str = "") -> Decision:
        if subject and not any(pair):  # a finding on a listing
            return Decision(action, step, code=code, subject=subject)
        self._validate(pair)
        marks = []
        for side, numbers in enumerate(pair):
            start = numbers[0] if numbers else self._opposite[1 - side].get(pair[1 - side][0], 0)
            marks.append(self._indexes[side].mark(start, start + len(numbers)))
        return Decision(action, step, marks[0], marks[1], code, subject)

    def _validate(self, pair: Pair) -> None:
        if not any(pair):
            raise EnfaceError(f"{self._alignment.target.name}: a decision needs at least one sentence")
        for numbers, document in zip(pair, self._documents, strict=True):
            count = len(document.sentences)
            if (stray := next((number for number in numbers if not 0 <= number < count), None)) is not None:
                raise EnfaceError(f"{document.name}: there is no sentence {stray}; it has {count}, counted from 0")
            if tuple(numbers) != _first_run(numbers):
                raise EnfaceError(f"{document.name}: the sentences of a link must follow one another")

    @cached_property
    def _opposite(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each source and each target sentence, the spot that faces it in the other document."""
        of_source: dict[int, int] = {}
        of_target: dict[int, int] = {}
        source_at = target_at = 0
        for link in self._alignment.links:
            of_source |= dict.fromkeys(link.source, target_at)
            of_target |= dict.fromkeys(link.target, source_at)
            if link.source:
                source_at = link.source[-1] + 1
            if link.target and not link.moved:
                target_at = link.target[-1] + 1
        return of_source, of_target


def _next_step(decisions: Sequence[Decision]) -> int:
    return max((decision.step for decision in decisions), default=0) + 1


def _first_run(numbers: Sequence[int]) -> tuple[int, ...]:
    return tuple(number for count, number in enumerate(numbers) if number == numbers[0] + count)


def _remembered(key: FindingKey) -> FindingKey:
    source, target = (_first_run(numbers[:_LONGEST_DISMISSAL]) for numbers in (key.source, key.target))
    return key._replace(source=source, target=target)
