"""How much Enface reads. *War and Peace* is about 3 MB of text."""

MEGABYTE = 1_000_000

TEXT_SIZE = 50 * MEGABYTE
"""A file that is all text or markup."""
CONTAINER_SIZE = 500 * MEGABYTE
"""A DOCX, ODT, EPUB or PDF file, most of which may be pictures."""
UNPACKED_SIZE = 100 * MEGABYTE
"""The parts of an archive that hold its text, together."""
NESTING = 200
"""Elements, lists or quotations within one another."""


class Unreadable(Exception):
    """What is wrong with a file, from code that does not know the file's name. See `files.naming`."""


class TooDeep(Unreadable):
    def __init__(self) -> None:
        super().__init__(f"its markup is nested deeper than the limit of {NESTING} levels")


class TooLarge(Unreadable):
    def __init__(self, limit: int, what: str = "the file") -> None:
        super().__init__(f"{what} is larger than the limit of {limit // MEGABYTE} MB: split the document")
