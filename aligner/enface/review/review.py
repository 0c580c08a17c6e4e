"""Making and undoing decisions."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from enface.alignment import Alignment, Constraints, Link, Pair, Side
from enface.documents import recutting
from enface.documents.model import Document, Unit
from enface.errors import EnfaceError
from enface.review import dismissals, marking, placing
from enface.review.boundaries import Cutter
from enface.review.decision import Decision, FindingKey
from enface.review.file import amend, read_decisions, review_path
from enface.review.locating import Locator
from enface.review.marking import Marker, first_run
from enface.review.marks import Mark
from enface.review.placing import Placed

Sides = tuple[Document, Document, Sequence[Unit]]


class Review:
    """A snapshot of a review file.

    A method that decides reads the file afresh under a lock, so that another writer's decisions are kept, writes it,
    and returns the new snapshot.
    """

    def __init__(self, path: Path, decisions: Sequence[Decision] = ()) -> None:
        self.path = path
        self.decisions = tuple(decisions)
        steps = [decision.step for decision in decisions]
        marks = [(Mark(), Mark()) if decision.is_boundary else decision.marks for decision in decisions]
        self._sources, self._targets = (Locator([pair[side] for pair in marks], steps) for side in (0, 1))
        self._cutters = Cutter(decisions, 0), Cutter(decisions, 1)
        self._has_guesses = any(decision.action == "split" for decision in decisions)
        self._last: tuple[Document, Document, list[Placed]] | None = None
        self._renumbered: Sides | None = None

    @classmethod
    def load(cls, translation: Path) -> "Review":
        """The decisions on a translation; none if it has no review file."""
        path = review_path(translation)
        return cls(path, read_decisions(path))

    def recut(self, source: Document, target: Document, units: Sequence[Unit] = ()) -> Sides:
        """With the sentences cut and joined as decided, and the `units` of a bilingual file numbered to match.

        They may be what this or another review has returned. What does not change is the same object.
        """
        ours, theirs = self._cutters[0].recut(source, bool(units)), self._cutters[1].recut(target, bool(units))
        if units and (ours is not source or theirs is not target):
            last = self._renumbered
            if last is None or last[0] is not ours or last[1] is not theirs:
                last = self._renumbered = ours, theirs, recutting.renumbered(units, ours, theirs)
            return last
        return ours, theirs, units

    def place(self, source: Document, target: Document) -> list[Placed]:
        """Where each decision stands in these documents, which `recut` has made, and whether it still holds."""
        if not self.decisions:
            return []
        last = self._last
        if last is None or last[0] is not source or last[1] is not target:
            placed = placing.place(self.decisions, self._sources.locate(source), self._targets.locate(target))
            for at, numbers in self._cutters[0].holding(source).items():
                placed[at] = Placed(self.decisions[at], numbers, (), "holds")
            for at, numbers in self._cutters[1].holding(target).items():
                placed[at] = Placed(self.decisions[at], (), numbers, "holds")
            last = self._last = source, target, placed
        return last[2]

    def constraints(self, source: Document, target: Document) -> Constraints:
        return placing.constraints(self.place(source, target))

    def with_guesses(self, alignment: Alignment) -> Alignment:
        """To an aligner, the halves of a split are as fixed as confirmed links. But nobody has vouched for them."""
        if not self._has_guesses:
            return alignment
        return placing.with_guesses(alignment, self.place(alignment.source, alignment.target))

    def dismissed(self, source: Document, target: Document) -> Callable[[FindingKey], bool]:
        """A test of whether a finding on these documents is dismissed."""
        return dismissals.dismissed(self.place(source, target), source, target)

    def confirm(self, alignment: Alignment, pairs: Sequence[Pair], units: Sequence[Unit] = ()) -> "Review":
        """Vouch for links, whether or not the alignment has them. Earlier links that share a sentence give way."""
        for side in (0, 1):
            numbers = [number for pair in pairs for number in pair[side]]
            if len(set(numbers)) < len(numbers):
                raise EnfaceError(f"{alignment.target.name}: a sentence can be in only one link")
        marker = Marker(alignment)
        confirmed = [marker.decision("confirm", 0, pair) for pair in pairs]
        marking.require_one_unit(alignment, units, pairs)
        return self._add(*confirmed)

    def split(self, alignment: Alignment, links: Sequence[Link]) -> "Review":
        """Keep the links that the engine has guessed in place of one, without vouching for them."""
        marker = Marker(alignment)
        made = ((marker.decision("split", 0, (link.source, link.target)), link.confidence) for link in links)
        return self._add(*(replace(decision, confidence=round(confidence, 4)) for decision, confidence in made))

    def cut(self, alignment: Alignment, side: Side, sentence: int, offset: int) -> "Review":
        """Make two sentences of one. The second starts at `offset` in its text."""
        return self._add(marking.cut(alignment, side, sentence, offset))

    def join(self, alignment: Alignment, side: Side, sentence: int, units: Sequence[Unit] = ()) -> "Review":
        """Make one sentence of this one and the next."""
        return self._add(marking.join(alignment, side, sentence, units))

    def forbid(self, alignment: Alignment, pair: Pair) -> "Review":
        return self._add(Marker(alignment).decision("forbid", 0, pair))

    def dismiss(self, alignment: Alignment, key: FindingKey) -> "Review":
        """Silence one finding for as long as its sentences stay as they are."""
        code, source, target, subject = dismissals.remembered(key)
        return self._add(Marker(alignment).decision("dismiss", 0, (source, target), code, subject))

    def dismiss_code(self, code: str) -> "Review":
        """Silence all findings of a code in this translation."""
        return self._add(Decision("dismiss", 0, code=code))

    def accept(self, alignment: Alignment) -> "Review":
        """Confirm every link, and forget the decisions that no longer hold.

        Lines that still hold are kept as they are and links are stored in the order of the text, so a diff of the file
        shows just the sentences that changed.
        """
        marker = Marker(alignment)

        def accepted(decisions: tuple[Decision, ...]) -> Iterator[Decision]:
            step = _next_step(decisions)
            present = Review(self.path, decisions)
            placed = present.place(alignment.source, alignment.target)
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
                if is_free and all(side == first_run(side) for side in pair):
                    yield marker.decision("confirm", step, pair)
            yield from (decision for same in confirmed.values() for decision in same)
            # A cut that was joined again still tells where the sentences of the links from between the two ended.
            sides = zip(present._cutters, (alignment.source, alignment.target), strict=True)
            found = {at for cutter, document in sides for at in cutter.positions(recutting.uncut(document))}
            for at, (decision, _, _, state) in enumerate(placed):
                if at in found or (state == "holds" and decision.action != "confirm"):
                    yield decision

        return self._change(lambda decisions: list(accepted(decisions)))

    def undo(self, ids: Collection[str] = (), alignment: Alignment | None = None) -> "Review":
        """Take back the decisions with these ids, or else the latest step. What they overrode holds again.

        Given the `alignment`, a cut or join takes along the later decisions on the sentences that it made.
        """

        def remaining(decisions: tuple[Decision, ...]) -> list[Decision]:
            if not decisions:
                raise EnfaceError(f"{self.path}: there is no decision to undo")
            if not ids:
                latest = _next_step(decisions) - 1
                return [decision for decision in decisions if decision.step != latest]
            if unknown := set(ids) - {decision.id for decision in decisions}:
                raise EnfaceError(f"{self.path}: there is no decision {min(unknown)}")
            dependent = Review(self.path, decisions)._resting_on(ids, alignment) if alignment else set()
            return [decision for decision in decisions if decision.id not in ids and decision not in dependent]

        return self._change(remaining)

    def _resting_on(self, ids: Collection[str], alignment: Alignment) -> set[Decision]:
        """The later decisions on the sentences that one of these cuts or joins has made."""
        found: set[Decision] = set()
        for side, document in enumerate((alignment.source, alignment.target)):
            for at, where in self._cutters[side].positions(recutting.uncut(document)).items():
                if self.decisions[at].id in ids:
                    number, index = recutting.present_position(document, where)
                    found.update(
                        one.decision
                        for one in self.place(alignment.source, alignment.target)
                        if not {number, number - (not index)}.isdisjoint((one.source, one.target)[side])
                        if one.decision.step > self.decisions[at].step and not one.decision.is_boundary
                    )
        return found

    def _add(self, *new: Decision) -> "Review":
        """As the next step."""

        def added(decisions: tuple[Decision, ...]) -> list[Decision]:
            step = _next_step(decisions)
            return [*decisions, *(replace(decision, step=step) for decision in new)]

        return self._change(added)

    def _change(self, change: Callable[[tuple[Decision, ...]], list[Decision]]) -> "Review":
        after = amend(self.path, lambda stored: stored._replace(decisions=tuple(change(stored.decisions))))
        return Review(self.path, after.decisions)


def _next_step(decisions: Sequence[Decision]) -> int:
    return max((decision.step for decision in decisions), default=0) + 1
