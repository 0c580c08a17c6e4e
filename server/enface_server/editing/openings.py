"""Making room for a translation that is missing: the file gets a stand-in at that place, to be typed over."""

import json
import re
from collections.abc import Iterator

from enface.checks.finding import Finding, Place
from enface.documents.model import Unit
from enface.documents.prose import without_spaces
from enface_server.editing.reading import Reading
from enface_server.insertion import insertion
from enface_server.notebooks import Notebook
from enface_server.snapshot import Snapshot

_STAND_IN = "Xx"
_ATTRIBUTES = r"""(?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*"""
_HOLDER = re.compile(rf"<((?:\w+:)?(?:target|mrk|seg|translation|numerusform|string|item)){_ATTRIBUTES}(/?)>")
_SOURCE = re.compile(r"(\s*)<(\w+:|)source\b.*?</\2source>", re.DOTALL)
_VARIANT = re.compile(r"(\s*)<tuv\b.*?</tuv>", re.DOTALL)

_Edit = tuple[int, int, str]


def opened(snapshot: Snapshot, reading: Reading, index: int) -> tuple[Reading, range]:
    """The translation with the stand-in, and the numbers of its sentences."""
    number, text = snapshot.unit_of(index), reading.document.text
    unit = None if number is None else snapshot.all_units[number]
    if unit and unit.written and not unit.target and unit.written[0].tags:
        raise reading.refusal("the source has tags, which its translation needs too. Edit the file itself")
    own = list(_in_unit(snapshot, reading, unit, index)) if unit else []
    for start, end, added in own or _omitted(snapshot, index):
        if not (new := reading.with_text(text[:start] + added + text[end:])):
            continue
        old, sentences = reading.document.sentences, new.document.sentences
        inside = [at for at, one in enumerate(sentences) if start <= one.start and one.end <= start + len(added)]
        rest = "".join(one.text for one in (*sentences[: inside[0]], *sentences[inside[-1] + 1 :])) if inside else None
        is_intact = rest is not None and without_spaces(rest) == without_spaces("".join(one.text for one in old))
        if is_intact and (
            not reading.units or (sentences[inside[0]].block, len(new.units)) == (number, len(reading.units))
        ):
            return new, range(inside[0], inside[-1] + 1)
    raise reading.refusal("there is no safe place for this translation. Type it in the file itself")


def _omitted(snapshot: Snapshot, index: int) -> Iterator[_Edit]:
    """The source stands in, with its bullet, its heading's marks or its key. A subtitle would need its own time."""
    source, target = snapshot.source, snapshot.target
    numbers = snapshot.links[index].source
    places = Place(numbers, *source.extent(numbers)), Place((), *snapshot.extent("target", index))
    edits = [] if target.document.clock else insertion(source, target, Finding("omission", "warning", "", 1, *places))
    if len(edits) == 1:
        at, text = edits[0]
        yield at, at, json.dumps(text, ensure_ascii=False)[1:-1] if isinstance(target.text, Notebook) else text


def _in_unit(snapshot: Snapshot, reading: Reading, unit: Unit, index: int) -> Iterator[_Edit]:
    text, at = reading.document.text, unit.target_offset
    if unit.target:
        at = snapshot.extent("target", index)[0]
        is_last = at == reading.document.sentences[unit.target[-1]].end
        yield at, at, f" {_STAND_IN}." if is_last else f"{_STAND_IN}. "
    elif not reading.units:
        for message in (one for one in reading.document.messages or () if one.key == unit.id and not one.is_setting):
            start, end = message.start, message.end
            yield from _in_element(text, start)
            quoted = [f'"{_STAND_IN}"', f' "{_STAND_IN}"'] if reading.syntax in ("JSON", "YAML") else []
            is_string = text[start - 1 : start] in ("'", '"') or not quoted
            if text[start : start + 1] != "<":
                yield from ((start, end, value) for value in ([_STAND_IN] if is_string else quoted))
    elif reading.syntax == "PO":
        # Gettext wants a line break at an end of both sides, or of neither.
        source = unit.written[0].text if unit.written else ""
        yield at, at, "\\n" * source.startswith("\n") + _STAND_IN + "\\n" * source.endswith("\n")
    elif reading.syntax != "table":
        yield from _in_element(text, at)
        yield from _new_element(reading, at)


def _in_element(text: str, at: int) -> Iterator[_Edit]:
    if holder := _HOLDER.match(text, at):
        yield holder.start(2), holder.end(), f">{_STAND_IN}</{holder[1]}>" if holder[2] else f">{_STAND_IN}"


def _new_element(reading: Reading, at: int) -> Iterator[_Edit]:
    text, language = reading.document.text, reading.document.language
    if reading.syntax == "XLIFF" and (source := _SOURCE.search(text, at)):
        # A target must follow the segmented source, and in XLIFF 2 its language must be named.
        is_allowed = "trgLang" in text or "srcLang" not in text
        if is_allowed and not re.match(r"\s*<(?:\w+:)?(?:seg-source|target)", text[source.end() : source.end() + 200]):
            yield source.end(), source.end(), f"{source[1]}<{source[2]}target>{_STAND_IN}</{source[2]}target>"
    elif reading.syntax == "TMX" and language != "und" and (variant := _VARIANT.search(text, at)):
        yield variant.end(), variant.end(), f'{variant[1]}<tuv xml:lang="{language}"><seg>{_STAND_IN}</seg></tuv>'
