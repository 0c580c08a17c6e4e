"""The sound text that the head learns from."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from enface.encoder.publisher import covers
from enface.errors import EnfaceError

PIVOT = "en"
_HELD_OUT = 8
"""One story in so many is kept from training, for the benchmarks."""
_LOOSE = re.compile(r" (?=[.,;:!?%)]|'(?:s|t|re|ve|ll|d|m)\b)|(?<=\() ")


class Line(NamedTuple):
    """One sentence in English and in one or more other languages."""

    texts: dict[str, str]
    story: int | None = None
    draft: tuple[str, str] | None = None
    """The language of a machine's translation, and that translation before a person corrected it."""


def read_news(folder: Path, *, held_out: bool = False) -> list[Line]:
    """A file for each language, line for line, with an empty line between stories."""
    texts = {path.stem: _lines(path) for path in sorted(folder.glob("*.txt")) if covers(path.stem)}
    if PIVOT not in texts or len(texts) < 2:
        raise EnfaceError(f"{folder}: needs {PIVOT}.txt and a file in another of the encoder's languages")
    for language, own in texts.items():
        if len(own) != len(texts[PIVOT]):
            raise EnfaceError(f"{folder / language}.txt: has {len(own)} lines, and {PIVOT}.txt has {len(texts[PIVOT])}")
    lines, story = [], 0
    for row in zip(*texts.values(), strict=True):
        found = {language: text for language, text in zip(texts, row, strict=True) if text}
        story += PIVOT not in found
        if PIVOT in found and len(found) > 1 and (story % _HELD_OUT == _HELD_OUT - 1) == held_out:
            lines.append(Line(found, story))
    return lines


def read_post_edits(folder: Path) -> Iterator[Line]:
    """Files such as `en-de.tsv`, with a source, a machine's translation and its correction in each line."""
    if not (paths := sorted(folder.glob("*-*.tsv"))):
        raise EnfaceError(f"{folder}: has no file such as {PIVOT}-de.tsv")
    for path in paths:
        source, _, target = path.stem.partition("-")
        if (source == PIVOT) == (target == PIVOT):
            raise EnfaceError(f"{path}: one of its two languages must be {PIVOT}")
        for number, line in enumerate(_lines(path), 1):
            fields = [_LOOSE.sub("", field).strip() for field in line.split("\t")]
            if line and len(fields) < 3:
                raise EnfaceError(f"{path}: line {number}: needs three fields, with tabs between them")
            if all(field.startswith('"') and field.endswith('"') for field in fields):
                raise EnfaceError(f"{path}: line {number}: its fields are quoted: save it without quotes round them")
            if all(fields[:3]):
                yield Line({source: fields[0], target: fields[2]}, draft=(target, fields[1]))


def _lines(path: Path) -> list[str]:
    if not (text := read_text(path).rstrip()):
        raise EnfaceError(f"{path}: is empty")
    return [line.strip(" ") if line.strip() else "" for line in text.split("\n")]


def read_text(path: Path) -> str:
    try:
        return unicodedata.normalize("NFC", path.read_text("utf-8-sig"))
    except OSError as error:
        raise EnfaceError(f"{path}: cannot read: {error.strerror}") from error
    except UnicodeError as error:
        raise EnfaceError(f"{path}: is not UTF-8") from error
