"""Whether a file holds one side of a translation or both. Its extension does not always tell."""

import os
import re
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Literal

from enface.documents import files
from enface.documents.descriptor import BilingualFormat, format_of
from enface.documents.faults import Unreadable

TABLE_EXTENSIONS = (".csv", ".tsv", ".xlsx", ".docx")
"""Of the files that may be one side, or hold both in a table."""

Content = Literal["translation", "glossary", "report", "sources", "figures", "document", "unreadable"]
"""`sources` has a column for translations, but none in it. `report` is Enface's own, and `figures` mostly numbers."""

_START = 16_384
_OPENING_TAGS = 20


def is_bilingual(path: files.FilePath) -> bool:
    """Whether it is a catalogue, or clearly a translation in a table. To tell that, a table is read."""
    return is_catalogue(path) or content_of(path) == "translation"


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
    start = ""
    if os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for a name that is out of reach)
        with suppress(OSError), open(path, "rb") as file:  # noqa: PTH123
            start = file.read(_START).replace(b"\0", b"").decode("ascii", "ignore")  # in whichever encoding
    # A file that is damaged further down is still one of the format, for its reader to say what is wrong.
    for end in islice(re.finditer(r">|\Z", start), _OPENING_TAGS):
        with suppress(Unreadable):
            if format.recognises(start[: end.end()]):
                return True
    return False


def content_of(path: files.FilePath) -> Content | None:
    """What a file seems to hold, if it has one of the `TABLE_EXTENSIONS`."""
    if files.extension(path) not in TABLE_EXTENSIONS or not os.path.isfile(path):  # noqa: PTH113
        return None
    try:
        status = os.stat(path)  # noqa: PTH116
        return _content(os.fspath(path), (status.st_ino, status.st_mtime_ns, status.st_size))
    except OSError:
        return "unreadable"


@lru_cache(maxsize=1024)
def _content(name: str, stamp: object) -> Content:
    """The answer holds until the file changes."""
    from enface.documents.tables import contents

    try:
        return contents.of_file(name)
    except Unreadable:
        return "unreadable"
