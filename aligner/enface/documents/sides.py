"""Whether a file holds one side of a translation or both. Its extension does not always tell."""

import os
from contextlib import suppress

from enface.documents import files
from enface.documents.descriptor import BilingualFormat, format_of
from enface.documents.faults import Unreadable

TABLE_EXTENSIONS = (".csv", ".tsv", ".xlsx", ".xlsm", ".docx")
"""Of the files that may be one side, or hold both in a table."""

_START = 16_384


def is_bilingual(path: files.FilePath) -> bool:
    """Whether it is a catalogue, or clearly a table of two languages. To tell that, a table is read."""
    return is_catalogue(path)


def may_be_bilingual(path: files.FilePath) -> bool:
    """Whether `read_bilingual` is the one to read it, or to say what it lacks, if it is given as a bilingual file."""
    return files.extension(path) in TABLE_EXTENSIONS or is_catalogue(path)


def is_catalogue(path: files.FilePath) -> bool:
    """Whether it is in a format that always holds both sides, such as XLIFF or PO. This is quick."""
    format = format_of(path)
    if not isinstance(format, BilingualFormat):
        return False
    if not format.shares_extension:
        return True
    if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for a name that is out of reach)
        with suppress(OSError, Unreadable), open(path, "rb") as file:  # noqa: PTH123
            # What marks a format is ASCII, in whichever encoding.
            return format.recognises(file.read(_START).replace(b"\0", b"").decode("ascii", "ignore"))
    return False
