"""What a published method is: settings that are fitted to a bitext, and then align it or any part of it."""

import dataclasses
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Protocol, TypeVar

from enface.aligners.published._common.bitext import Bitext
from enface.aligners.published._common.lattice import Lattice
from enface.alignment import Alternative, Link
from enface.progress import Progress

Value = TypeVar("Value", int, float, str)


class Aligner(Protocol):
    """A method that has learnt from a bitext. It is given that bitext or parts of it, neither side empty."""

    def align(self, part: Bitext, progress: Progress) -> list[Link]:
        """Links, in any order, that hold each sentence once."""

    def alternatives(self, part: Bitext, count: int, progress: Progress) -> list[Alternative]:
        """At most `count` ways to align the part, the most probable first."""


class Method(Protocol):
    """A method's descriptor: a frozen dataclass whose fields, made with `setting`, are what the user may set."""

    def fit(self, bitext: Bitext, outside: Bitext, progress: Progress) -> Aligner:
        """Learn from a bitext, and from pairs of sentences or terms that are known to be translations."""


class PathAligner(ABC):
    """A method whose answer is the best path through a lattice."""

    @abstractmethod
    def lattice(self, part: Bitext) -> Lattice: ...

    def align(self, part: Bitext, progress: Progress) -> list[Link]:
        lattice = self.lattice(part)
        progress("weighing the links", 0.6)
        return lattice.links()

    def alternatives(self, part: Bitext, count: int, progress: Progress) -> list[Alternative]:
        return self.lattice(part).alternatives(count)


def setting(default: Value, wanted: str, allows: Callable[[Value], bool]) -> Value:
    """A method's parameter, which the user may set to what `allows` accepts and `wanted` describes."""
    return dataclasses.field(default=default, metadata={"wanted": wanted, "allows": allows})


def number(default: Value, low: Value, high: Value) -> Value:
    kind = "a whole number" if isinstance(default, int) else "a number"
    return setting(default, f"{kind} from {low} to {high}", lambda value: low <= value <= high)


def within(progress: Progress, start: float, stop: float) -> Progress:
    """The progress of a step that takes this stretch of the whole."""
    return lambda step, done: progress(step, start + (stop - start) * done)
