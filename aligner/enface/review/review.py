"""Making and undoing decisions."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from enface.alignment import Alignment, Constraints, Pair
from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.errors import EnfaceError
from enface.review import placing
from enface.review.decision import Action, Decision, FindingKey
from enface.review.file import amend, read_decisions, review_path
from enface.review.locating import Locator
from enface.review.marks import Index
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
        steps = [decision.step for decision in decisions]
        self._sources = Locator([decision.source for decision in decisions], steps)
        self._targets = Locator([decision.target for decision in decisions], steps)
        self._last: tuple[Document, Document, list[Placed]] | None = None

    @classmethod
    def load(cls, translation: Path) -> "Review":
        """The decisions on a translation; none if it has no review file."""
        path = review_path(translation)
        return cls(path, read_decisions(path))

    def place(self, source: Document, target: Document) -> list[Placed]:
        """Where each decision stands in these documents, and whether it still holds."""
        if not self.decisions:
            return []
        last = self._last
        if last is None or last[0] is not source or last[1] is not target:
            placed = placing.place(self.decisions, self._sources.locate(source), self._targets.locate(target))
            last = self._last = source, target, placed
        return last[2]

    def constraints(self, source: Document, target: Document) -> Constraints:
        return placing.constraints(self.place(source, target))

    def dismissed(self, source: Document, target: Document) -> Callable[[FindingKey], bool]:
        """A test of whether a finding on these documents is dismissed."""
        held = [one for one in self.place(source, target) if one.decision.action == "dismiss" and one.state == "holds"]
        codes = {one.decision.code for one in held if one.decision.covers_code}
        keys = {FindingKey(one.decision.code, one.source, one.target, one.decision.subject) for one in held}
        reread = [test for one in held if (test := _reread_dismissal(one, source, target))]
        named = {key.code for key in keys}
        return lambda key: (
            key.code in codes or (key.code in named and (_remembered(key) in keys or any(test(key) for test in reread)))
        )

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
            placed = Review(self.path, decisions).place(alignment.source, alignment.target)
            held = [one for one in placed if one.state == "holds"]
            confirmed: dict[Pair, list[Decision]] = {}
            for one in held:
                if one.decision.action == "confirm":
                    confirmed.setdefault((one.source, one.target), []).append(one.decision)
            # The alignment has a null link for each sentence, so one of several sentences stands where it starts.
            firsts = {pair if all(pair) else (pair[0][:1], pair[1][:1]): pair for pair in confirmed}
            # A link that another writer has decided on since this alignment was made stays as they left it.
            forbidden = {(one.source, one.target) for one in held if one.decision.action == "forbid"}
            sources, targets = ({number for pair in confirmed for number in pair[side]} for side in (0, 1))
            for link in alignment.links:
                pair = link.source, link.target
                if pair in firsts:
                    yield from confirmed.pop(firsts[pair])
                    continue
                is_free = pair not in forbidden and sources.isdisjoint(link.source) and targets.isdisjoint(link.target)
                if is_free and all(side == _first_run(side) for side in pair):
                    yield marker.decision("confirm", step, pair)
            yield from (decision for same in confirmed.values() for decision in same)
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
        after = amend(self.path, lambda stored: stored._replace(decisions=tuple(change(stored.decisions))))
        return Review(self.path, after.decisions)


class _Marker:
    """Turns sentence numbers into decisions that are tied to content."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._documents = alignment.source, alignment.target
        self._indexes = [Index([one.text for one in document.sentences]) for document in self._documents]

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


def _reread_dismissal(one: Placed, source: Document, target: Document) -> Callable[[FindingKey], bool] | None:
    """Where the sentences are now split otherwise, the same finding may be on fewer of them, or on more."""
    decision = one.decision
    stored = [*decision.source.texts, *decision.target.texts]
    present = [source.sentences[at].text for at in one.source] + [target.sentences[at].text for at in one.target]
    if stored == present:
        return None
    has_grown = (
        len(without_spaces("".join(present))) > len(without_spaces("".join(stored)))
        or len(stored) >= _LONGEST_DISMISSAL
    )
    sources, targets = set(one.source), set(one.target)

    def test(key: FindingKey) -> bool:
        code, ours, theirs, subject = _remembered(key)
        if (code, subject, not ours, not theirs) != (decision.code, decision.subject, not sources, not targets):
            return False
        is_fewer = sources.issuperset(ours) and targets.issuperset(theirs)
        return is_fewer or (has_grown and sources.issubset(key.source) and targets.issubset(key.target))

    return test


def _next_step(decisions: Sequence[Decision]) -> int:
    return max((decision.step for decision in decisions), default=0) + 1


def _first_run(numbers: Sequence[int]) -> tuple[int, ...]:
    return tuple(number for count, number in enumerate(numbers) if number == numbers[0] + count)


def _remembered(key: FindingKey) -> FindingKey:
    source, target = (_first_run(numbers[:_LONGEST_DISMISSAL]) for numbers in (key.source, key.target))
    return key._replace(source=source, target=target)
