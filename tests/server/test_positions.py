import random
import re
import unicodedata

import pytest
from lsprotocol import types

from enface_server.positions import Text
from tests.server.desk import ENGLISH, FRENCH, Desk, position, span

ENCODINGS = ["utf-8", "utf-16", "utf-32"]
PIECES = [
    "a",
    "mot ",
    "é",
    "e\u0301",
    "語",
    "😀",
    "👩‍👩‍👧",
    "\r\n",
    "\n",
    "\r",
    "\u2028",
    "\u2029",
    "\f",
    "\x85",
    "\v",
    ". ",
]


def boundaries(text):
    """The offsets that a position can name: all but the middle of a CRLF."""
    return [offset for offset in range(len(text) + 1) if not offset or text[offset - 1 : offset + 1] != "\r\n"]


def random_edit(chance, text):
    places = boundaries(text)
    first = chance.randrange(len(places))
    last = min(len(places) - 1, first + chance.choice([0, 0, 1, 2, 8]))
    return places[first], places[last], "".join(chance.choices(PIECES, k=chance.randrange(4)))


def typed(extent):
    return types.Range(types.Position(**extent["start"]), types.Position(**extent["end"]))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("seed", range(5))
def test_random_edits_keep_every_position_right(encoding, seed):
    chance, plain, text = random.Random(seed), "", Text("", encoding)
    for _ in range(120):
        start, end, new = random_edit(chance, plain)
        text = text.edited(typed(span(plain, start, end, encoding)), new)
        plain = plain[:start] + new + plain[end:]
        assert text.string == plain
        for offset in boundaries(plain):
            expected = position(plain, offset, encoding)
            assert text.place(offset) == (expected["line"], expected["character"])
            assert text.offset(types.Position(**expected)) == offset


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_very_long_line(encoding):
    plain = "first\n" + "é😀語a" * 3000 + "\nlast"
    text = Text(plain, encoding)
    for offset in range(0, len(plain), 97):
        expected = position(plain, offset, encoding)
        assert text.place(offset) == (expected["line"], expected["character"])
        assert text.offset(types.Position(**expected)) == offset


@pytest.mark.parametrize(
    ("encoding", "line", "character", "offset"),
    [("utf-16", 0, 2, 1), ("utf-8", 0, 4, 1), ("utf-32", 0, 99, 3), ("utf-8", 1, 99, 6), ("utf-16", 7, 0, 6)],
)
def test_positions_inside_a_character_or_past_the_end(encoding, line, character, offset):
    assert Text("a😀b\r\nc", encoding).offset(types.Position(line, character)) == offset


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_the_server_follows_random_edits_on_both_sides(encoding, start, tmp_path, request):
    if encoding == "utf-16":
        desk = request.getfixturevalue("desk")
    else:
        desk = Desk(start(), tmp_path, encoding)
        assert desk.editor.initialize(encoding=encoding)["capabilities"]["positionEncoding"] == encoding
    chance = random.Random(encoding)
    tabs = {
        "source": desk.open("guide.en.txt", ENGLISH.replace("# ", "").replace("#", "")),
        "target": desk.open("guide.fr.txt", FRENCH.replace("# ", "").replace("#", "").replace("\n", "\r\n")),
    }
    for _ in range(8):
        for _ in range(15):
            tab = tabs[chance.choice(["source", "target"])]
            tab.edit(*random_edit(chance, tab.text))
        links = tabs["target"].links()
        for side, tab in tabs.items():
            offsets = {tuple(position(tab.text, at, encoding).values()): at for at in boundaries(tab.text)}
            for link in links:
                start_at, end_at = (offsets[tuple(end.values())] for end in link[side]["range"].values())
                assert letters(tab.text[start_at:end_at]) == letters(link[side]["text"])
    target = tabs["target"]
    link = next(link for link in links if link["target"]["text"] and link["source"]["text"])
    hover = target.ask("textDocument/hover", position=link["target"]["range"]["start"])
    assert hover["range"] == link["target"]["range"]


def letters(text):
    """What reading leaves as it is: it composes accents and mends white space."""
    return re.sub(r"[^a-df-zA-DF-Z0-9語😀]", "", unicodedata.normalize("NFD", text))
