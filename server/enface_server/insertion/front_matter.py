"""Inserting omitted fields into the front matter of a Markdown page, which a site's builder must still read."""

import re
import tomllib
from collections.abc import Sequence

from enface.documents.formats.markdown import front_matter
from enface_server.insertion.excerpts import syntax_of
from enface_server.insertion.trial import Edit, applied, with_line_ends
from enface_server.snapshot import Page

_FIELD = re.compile(r"(?m)^([\w-]+)[ \t]*[:=].*(?:\n(?:[ \t-].*|\r?(?=\n[ \t])))*\n")


def end_of(page: Page) -> int:
    """The offset at which the Markdown starts."""
    return front_matter.read(page.text.string)[1] if syntax_of(page) == "Markdown" and page.document.has_lines else 0


def fields(source: Page, target: Page, numbers: Sequence[int]) -> list[Edit]:
    """The fields that hold these sentences of the source, as far as the translation lacks their keys."""
    ours, theirs = (page.text.string[: end_of(page)].removeprefix("\ufeff") for page in (target, source))
    line_end, start = target.text.line_end, int(target.text.string.startswith("\ufeff"))
    if not ours:
        is_all = len(source.touching(0, end_of(source))) == len(numbers)
        return [(start, with_line_ends(theirs.rstrip() + "\n\n", line_end))] if is_all else []
    keys = {field[1] for field in _FIELD.finditer(ours)}
    lacking = [
        field[0]
        for field in _FIELD.finditer(source.text.string, 0, source.text.line_around(end_of(source))[0])
        if field[1] not in keys and not set(numbers).isdisjoint(source.touching(*field.span()))
    ]
    edits = [(target.text.line_around(end_of(target) - 1)[0], with_line_ends("".join(lacking), line_end))]
    return edits if lacking and ours[:3] == theirs[:3] and is_kept_by(edits, target) else []


def is_kept_by(edits: Sequence[Edit], target: Page) -> bool:
    """Whether the front matter can be read after some edits, if any is within it."""
    import yaml

    if all(offset >= end_of(target) for offset, _ in edits):
        return True
    text = applied(edits, target.text.string)
    opening, *lines = text[: front_matter.read(text)[1]].splitlines() or [""]
    try:
        return isinstance((tomllib.loads if "+" in opening else yaml.safe_load)("\n".join(lines[:-1])), dict)
    except (ValueError, yaml.YAMLError, RecursionError):
        return False
