"""Work for which nobody waits. It keeps to one core, and every few milliseconds it can be held up or ended."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_checkpoint: ContextVar[Callable[[], None] | None] = ContextVar("checkpoint", default=None)


@contextmanager
def in_background(checkpoint: Callable[[], None]) -> Iterator[None]:
    """For this thread. The `checkpoint` may block, and may raise `Cancelled`."""
    before = _checkpoint.set(checkpoint)
    try:
        yield
    finally:
        _checkpoint.reset(before)


def is_in_background() -> bool:
    return _checkpoint.get() is not None


def give_way() -> None:
    """Not while a lock is held, as that of a `cached_property` is: the work that goes first may need it."""
    if checkpoint := _checkpoint.get():
        checkpoint()
