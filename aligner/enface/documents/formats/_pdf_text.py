"""The text layer of a PDF file as lines with their places, through PDFium."""

import ctypes
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, groupby
from threading import Lock
from typing import Any, BinaryIO

from enface.documents import limits
from enface.documents.faults import Encrypted, TooLarge, Unreadable

_LIBRARY = Lock()
"""PDFium allows one caller at a time."""
_WORD = re.compile(r"[^\s\x02]+\x02?|\x02")  # PDFium puts U+0002 for a hyphen and the line end after it
_TYPEWRITER = re.compile(rb"mono(?!type)|courier|consol|typewriter|cmtt|sftt|menlo", re.IGNORECASE)
_MAY_SHIFT = re.compile(r".[\d*†‡]|.[.,;:)]$")
"""Words within which something may be raised though their ends are level."""
_TEX = re.compile("TeX|dvip")
_SPELLED_OUT = str.maketrans(
    {"\x02": "-", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
)
_COLUMN_GAP = 1.15
"""In font sizes: a wider gap parts two cells or columns."""
_WIDEST_SPACE = 3.0


@dataclass(slots=True)
class Line:
    """Words that stand side by side. Distances are in points, and `baseline` grows towards the top of the page."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    typewriter: bool
    bold: bool
    in_table: bool = False
    """Whether other cells stand beside it."""
    in_float: bool = False
    """Whether it is anywhere in a table that has a caption."""
    pieces: Sequence[tuple[str, int]] = ()
    """Its text, if some is raised (1) or lowered (-1)."""
    heads_note: bool = False
    runs: Sequence[tuple[str, float, float]] = ()
    """Of a word that is not all on one baseline: its characters, each with its baseline and size."""


def is_set_by_tex(file: BinaryIO) -> bool:
    """False also if the file cannot be read, which `pages` explains."""
    try:
        import pypdfium2
    except ImportError:
        return False
    with _LIBRARY, suppress(pypdfium2.PdfiumError, UnicodeError), pypdfium2.PdfDocument(file) as document:
        return any(_TEX.search(document.get_metadata_value(key)) for key in ("Creator", "Producer"))
    return False


def pages(file: BinaryIO) -> list[list[Line]]:
    try:
        import pypdfium2
    except ImportError as error:
        raise Unreadable("reading PDF needs pypdfium2: install Enface with the extra `pdf`") from error
    found, characters = [], 0
    with _LIBRARY:
        try:
            with pypdfium2.PdfDocument(file) as document:
                for page in document:
                    layer = page.get_textpage()
                    if (characters := characters + layer.count_chars()) > limits.TEXT_SIZE:
                        raise TooLarge(limits.TEXT_SIZE, "its text")
                    found.append(list(_lines(_words(pypdfium2.raw, layer.raw))))
                    page.close()
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
                raise Encrypted from error
            raise Unreadable("is a damaged or incomplete PDF file: get or save the file again") from error
    return found


def _words(api: Any, layer: Any) -> Iterator[Line]:
    codes = (api.FPDFText_GetUnicode(layer, index) for index in range(api.FPDFText_CountChars(layer)))
    text = "".join([chr(code) if 0 < code < 0x110000 else "\ufffd" for code in codes])
    first, last, matrix, font = api.FS_RECTF(), api.FS_RECTF(), api.FS_MATRIX(), ctypes.create_string_buffer(128)
    x, y = ctypes.c_double(), ctypes.c_double()
    for word in _WORD.finditer(text):
        start, end = word.span()
        api.FPDFText_GetLooseCharBox(layer, start, first)
        api.FPDFText_GetLooseCharBox(layer, end - 1, last)
        api.FPDFText_GetCharOrigin(layer, start, x, y)
        api.FPDFText_GetMatrix(layer, start, matrix)
        api.FPDFText_GetFontInfo(layer, (start + end) // 2, font, len(font), None)
        size = abs(api.FPDFText_GetFontSize(layer, start)) * (matrix.c**2 + matrix.d**2) ** 0.5
        left, right = min(first.left, last.left), max(first.right, last.right)
        runs = []
        if abs(matrix.b) < 0.01 * abs(matrix.a) and (abs(first.top - last.top) > 0.5 or _MAY_SHIFT.search(word[0])):
            runs = list(_runs(api, layer, word))
        if abs(matrix.b) > abs(matrix.a):  # set sideways, as on a page that is turned
            low, high = min(first.bottom, last.bottom), max(first.top, last.top)
            left, right, y.value = (low, high, -x.value) if matrix.b > 0 else (-high, -low, x.value)
        typewriter = _TYPEWRITER.search(font.value) is not None
        bold = b"bold" in font.value.lower()
        yield Line(_spelled(word[0]), left, right, y.value, max(size, 1.0), typewriter, bold, runs=runs)


def _spelled(text: str) -> str:
    return text.translate(_SPELLED_OUT).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _runs(api: Any, layer: Any, word: re.Match[str]) -> Iterator[tuple[str, float, float]]:
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), api.FS_MATRIX()

    def baseline(index: int) -> float:
        api.FPDFText_GetCharOrigin(layer, index, x, y)
        return round(y.value, 1)

    for height, run in groupby(range(*word.span()), baseline):
        indexes = list(run)
        api.FPDFText_GetMatrix(layer, indexes[0], matrix)
        size = abs(api.FPDFText_GetFontSize(layer, indexes[0])) * (matrix.c**2 + matrix.d**2) ** 0.5
        yield _spelled(word.string[indexes[0] : indexes[-1] + 1]), height, size


def _lines(words: Iterator[Line]) -> Iterator[Line]:
    row: list[Line] = []
    for word in words:
        if row and abs(word.baseline - row[-1].baseline) > 0.6 * max(word.size, row[-1].size):
            yield from _cells(row)
            row = []
        row.append(word)
    if row:
        yield from _cells(row)


def _cells(row: list[Line]) -> Iterator[Line]:
    """The words on one baseline, parted at the wide gaps."""
    gaps, left, right = [], row[0].left, row[0].right
    for word in row[1:]:
        gaps.append(max(word.left - right, left - word.right) / word.size)
        left, right = min(left, word.left), max(right, word.right)
    # The spaces of a justified line may be wide too, but they are all alike.
    usual = sorted(gaps)[len(gaps) // 2] if len(gaps) > 2 else 0
    is_justified = usual < _WIDEST_SPACE and sum(abs(gap - usual) < 0.03 for gap in gaps) >= max(3, 0.7 * len(gaps))
    widest = max(_COLUMN_GAP, 2 * usual if is_justified else 0)
    first = 0
    for number, gap in enumerate(gaps, 1):
        marker = row[first].text
        is_marker = number == first + 1 and len(marker) <= 3 and not marker[-1].isalnum()
        if gap > (max(widest, _WIDEST_SPACE) if is_marker else widest):
            yield _joined(row[first:number])
            first = number
    yield _joined(row[first:])


def _joined(words: list[Line]) -> Line:
    left, right = min(word.left for word in words), max(word.right for word in words)
    lengths: Counter[tuple[float, float]] = Counter()
    for word in words:
        lengths[round(word.size, 1), round(word.baseline, 1)] += len(word.text)
    size, baseline = lengths.most_common(1)[0][0]
    lettered = [word for word in words if any(map(str.isalnum, word.text))] or words  # symbols have fonts of their own
    typewriter, bold = all(word.typewriter for word in lettered), all(word.bold for word in lettered)
    text = " ".join(word.text for word in words)
    is_level = len(lengths) == 1 and all(len(word.runs) < 2 for word in words)
    return Line(text, left, right, baseline, size, typewriter, bold, pieces=() if is_level else _pieces(words))


def _pieces(words: list[Line]) -> list[tuple[str, int]]:
    """Smaller text off the baseline is raised or lowered. PDFium may take it for a word of its own."""
    runs = [word.runs or [(word.text, word.baseline, word.size)] for word in words]
    lengths: Counter[tuple[float, float]] = Counter()
    for text, height, size in chain.from_iterable(runs):
        lengths[round(size, 1), round(height, 1)] += len(text)
    most = max(lengths.values())
    usual, baseline = max(place for place, length in lengths.items() if 3 * length >= most)
    pieces: list[tuple[str, int]] = []
    for number, word in enumerate(runs):
        for at, (text, height, size) in enumerate(word):
            rise = (height - baseline) / (usual or 1)
            shift = (rise > 0.2) - (rise < -0.07) if size < 0.9 * usual else 0
            if number and not at:
                last = pieces[-1][1]
                touches = words[number].left - words[number - 1].right < 0.14 * usual
                pieces += [] if touches and (shift or last) else [(" ", shift if shift == last else 0)]
            pieces.append((text, shift))
    joined = [("".join(text for text, _ in same), shift) for shift, same in groupby(pieces, lambda piece: piece[1])]
    return joined if len(joined) > 1 else []
