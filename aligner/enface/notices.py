"""The notices that the library logs for users."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def unheard() -> Iterator[None]:
    """Drop those of this thread, while it reads files that the user has not asked about."""
    thread = threading.get_ident()

    def is_of_another(record: logging.LogRecord) -> bool:
        return record.thread != thread

    logging.getLogger("enface").addFilter(is_of_another)
    try:
        yield
    finally:
        logging.getLogger("enface").removeFilter(is_of_another)
