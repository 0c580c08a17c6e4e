"""The errors that are meant for users."""


class EnfaceError(Exception):
    """A job cannot be done. The message is one line that names the file and the cause."""


class Cancelled(Exception):
    """Raised by a progress callback to stop the work that called it."""
