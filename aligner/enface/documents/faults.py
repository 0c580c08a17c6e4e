"""What can be wrong with a file, raised by code that does not know the file's name. `files.naming` adds it."""

from collections.abc import Iterable

from enface.documents.limits import MEGABYTE, NESTING


class Unreadable(Exception):
    """The message goes on from the file's name: "is empty"."""


class Binary(Unreadable):
    def __init__(self) -> None:
        super().__init__("is a binary file, not text")


class Encrypted(Unreadable):
    def __init__(self) -> None:
        super().__init__("is encrypted: open it with its password and save a copy without one")


class TooDeep(Unreadable):
    def __init__(self) -> None:
        super().__init__(f"its markup is nested deeper than the limit of {NESTING} levels")


class TooLarge(Unreadable):
    def __init__(self, limit: int, what: str = "the file") -> None:
        super().__init__(f"{what} is larger than the limit of {limit // MEGABYTE} MB: split the document")


class MissingLanguage(Unreadable):
    def __init__(self, language: str, present: Iterable[str]) -> None:
        super().__init__(f"has no text in {language}, only in {', '.join(map(repr, sorted(present)))}")
