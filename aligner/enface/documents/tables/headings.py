"""What the headings of a bilingual table say of its columns."""

import re
from functools import cache
from typing import NamedTuple

from enface.documents.formats._headings import meaning
from enface.documents.tables.model import Row, Table
from enface.languages.tags import normalise

SIDES = ("source", "target")

_ROLES = {
    "id": r"(?:(?:segment|seg|string|text|unit|message|resource|row|line) ?)?"
    r"(?:id|key|#|№|n[or°º]|num(?:ber|mer|éro)?|identifier)|keys|segment|row|line|ref|clé|schlüssel|clave",
    "context": r"[ck]ontexte?o?|msgctxt|screen|location",
    "limit": r"(?:max(?:imum)?|char(?:acter)?s?|length) ?(?:len(?:gth)?|char(?:acter)?s?|width|limit|max)"
    r"(?: (?:limit|length))?|limit|max",
    "severity": r"severity",
    "note": r"description|instructions?|commentaires?|kommentare?|comentarios?|confidence|findings|icu|file",
}
_FILLER = re.compile(r"(?<![^\W_])(?:segments?|strings?|sentences?|content|value|version|texte|texto)(?![^\W_])", re.I)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_VARIETIES = {"simplified": "Hans", "traditional": "Hant", "brazilian": "BR", "canadian": "CA", "uk": "GB", "us": "US"}
_VARIETY = re.compile(rf"\b(?:{'|'.join(_VARIETIES)})\b(?=.*\w{{4}})|(?<=\w{{4}} )(?:{'|'.join(_VARIETIES)})\b")
_LONGEST = 60
_TITLE_ROWS = 12
_SAMPLE = 200


class Heading(NamedTuple):
    role: str = ""
    """One of the `SIDES`, "status", or a key of `_ROLES`."""
    language: str = ""

    @property
    def is_side(self) -> bool:
        return bool(self.language) or self.role in SIDES


def find(table: Table, *languages: str) -> tuple[int, dict[int, Heading]]:
    """The index of the first row below the headings, and those that mean something, by column.

    A title may stand above them, and so may rows such as "Source language: English".
    """
    best: tuple[tuple[int, int], int, dict[int, Heading]] = (0, 0), 0, {}
    wide = [index for index, row in enumerate(table.rows[: 4 * _TITLE_ROWS]) if len(row.cells) > 1]
    for index in wide[:_TITLE_ROWS] or range(len(table.rows[:1])):
        headings = _of_row(table.rows[index], table.rows[index + 1 : index + _SAMPLE], languages)
        sides = len({heading for heading in headings.values() if heading.is_side})
        # Less than two sides may be chance, as in a row that translates "Comment" or "English".
        is_first = index == min(wide, default=0) and any(not one.is_side or one.role for one in headings.values())
        score = min(sides, 2), len(headings)
        is_next = (
            index == best[1] or best[0][0] < 2 or len(table.rows[index].cells) > len(table.rows[best[1] - 1].cells)
        )
        if (sides > 1 and score >= best[0] and is_next) or (is_first and sides < 2):
            best = score, index + 1, headings
    return best[1:]


def _of_row(row: Row, below: list[Row], languages: tuple[str, ...]) -> dict[int, Heading]:
    found: dict[int, Heading] = {}
    for column in list(row.cells)[:_SAMPLE]:
        text = " ".join(row.text(column).split())
        heading = _heading(text, languages) if 0 < len(text) <= _LONGEST else Heading()
        if text.lower() in ("id", "no"):  # also Indonesian and Norwegian
            cells = [cell for other in below if (cell := other.text(column))]
            if 3 * sum(" " in cell for cell in cells) > len(cells) and found:
                heading = Heading("", text.lower())
        if any(heading):
            found[column] = heading
    return found


def _heading(text: str, languages: tuple[str, ...]) -> Heading:
    bare = _BRACKETS.sub(" ", text)
    words = " ".join(re.split(r"[\s_.:*-]+", bare.lower())).strip()
    if role := next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, words)), None):
        return Heading(role)
    whole = meaning(_VARIETY.sub(" ", _FILLER.sub(" ", text).lower()), *languages) or ""
    if whole in ("status", "note"):
        return Heading(whole)
    if not whole or whole in SIDES:
        return Heading("" if words.endswith("language") and text.endswith(":") else whole)
    sides = {meaning(word) for word in words.split() if word not in ("text", "language")}
    if "-" not in whole:
        names = [*(name.strip() for name in _BRACKETS.findall(text.lower())), *_VARIETY.findall(text.lower())]
        whole += next((f"-{_varieties()[name]}" for name in names if name in _varieties()), "")
    return Heading(next((side for side in SIDES if side in sides), ""), normalise(whole))


@cache
def _varieties() -> dict[str, str]:
    """What may follow the name of a language, as in "Portuguese (Brazil)"."""
    from babel import Locale

    return {name.lower(): code for code, name in Locale("en").territories.items()} | _VARIETIES
