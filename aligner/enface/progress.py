"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Called with the present step and the share of the whole job that is done. It cancels by raising `Cancelled`."""


def silent(step: str, done: float) -> None:
    """The progress callback of a caller that does not listen."""
