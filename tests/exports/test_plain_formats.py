import json
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from enface.alignment import Link
from enface.documents.model import Document
from enface.exports import characters, export, render
from enface.exports.formats import text
from tests.exports.samples import FERRY, aligned, linked


def lines(alignment, format, **options):
    return render(alignment, format, **options).decode().splitlines()


def test_links():
    assert lines(FERRY, "links") == [
        "[0]:[0]:0.99",
        "[1, 2]:[1]:0.97",
        "[3]:[]:0.88",
        "[4]:[2]:0.95",
        "[]:[3]:0.75",
        "[5]:[4]:0.42",
    ]


def test_json_gives_an_empty_side_the_line_where_it_would_go():
    document = json.loads(render(FERRY, "json"))
    assert document["version"] == 1
    assert [link["confirmed"] for link in document["links"]] == [True] + [False] * 5
    assert document["links"][2] == {
        "source": {"sentences": [3], "text": "Dogs travel free.", "line": 4},
        "target": {"sentences": [], "text": "", "line": 3},
        "confidence": 0.88,
        "confirmed": False,
        "difference": 0.94,
    }


def test_json_has_no_line_for_a_format_without_lines():
    document = Document("a.docx", "One.\n", "en", Document.of(["One."]).sentences, has_lines=False)
    (link,) = json.loads(render(linked(document, Document.of([]), [Link((0,), (), 1.0)]), "json"))["links"]
    assert (link["source"]["line"], link["target"]["line"]) == (None, 1)


def test_json_keeps_control_characters_but_escapes_them():
    text = "a\x1b[2J\x9b\u2028\u202e\ud800z"
    content = render(aligned((text, "b", 1.0)), "json")
    assert content.isascii()
    assert json.loads(content)["links"][0]["source"]["text"] == text


def test_text_is_side_by_side():
    assert lines(FERRY, "text", width=58)[:8] == [
        "The ferry leaves at noon.  0.99  Le bac part à midi.",
        "",
        "Bring a coat. It is        0.97  Prenez un manteau, car il",
        "windy.                           y a du vent.",
        "",
        "Dogs travel free.          0.88  (nothing)",
        "",
        "A ticket costs 12 euros.   0.95  Le billet coûte 21 euros.",
    ]


@pytest.mark.parametrize(
    "source", ["渡轮中午出发，请带上外套。" * 6, "เรือข้ามฟากออกตอนเที่ยง" * 5, "x" * 70, "été 😀 " * 20]
)
def test_text_keeps_its_columns_in_any_script(source):
    def cells(text):
        visible = [c for c in text if unicodedata.category(c) != "Mn"]
        return len(visible) + sum(unicodedata.east_asian_width(c) in "WF" for c in visible)

    lefts = [
        line.partition("|")[0] for line in lines(aligned((source, " ".join(["|" * 20] * 9), 0.5)), "text", width=48)
    ]
    assert {cells(left) for left in lefts} == {28}
    assert "".join(lefts).replace("0.50", "").replace(" ", "") == source.replace(" ", "")
    assert not any(left.startswith(("，", "。")) for left in lefts)


@pytest.mark.parametrize("format", ["text", "tsv"])
def test_no_control_character_reaches_a_terminal(format):
    (line,) = lines(aligned(("a\x1b]0;b\x07c\x9b2J\td\re\u2028f\u202eg", "h", 1.0)), format)
    assert line.startswith("a�]0;b�c�2J d e fg")


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.lists(st.text("aé’ж", min_size=1, max_size=30), min_size=1, max_size=9), st.integers(12, 20))
def test_narrow_text_wraps_as_any_other(words, column):
    assert text._wrap(" ".join(words), column) == text._wrap_by_width(" ".join(words), column)


def test_what_counts_as_narrow_takes_one_column():
    narrow = filter(characters.is_narrow, map(chr, range(0x3100)))
    assert {characters._cells(character) for character in narrow if unicodedata.category(character) != "Cn"} == {1}


def test_ladder():
    rungs = ["0 0 0.99", "1 1 0.97", "3 2 0.88", "4 2 0.95", "5 3 0.75", "5 4 0.42", "6 5 0.00"]
    assert lines(FERRY, "ladder") == [rung.replace(" ", "\t") for rung in rungs]


def test_ladder_unlinks_what_crosses_or_is_doubtful():
    three = Document.of("ABC")
    links = [Link((0,), (2,), 0.9, moved=True), Link((1,), (0,), 0.8), Link((2,), (1,), 0.3)]
    rungs = ["0 0 0.00", "1 0 0.80", "2 1 0.00", "3 1 0.00", "3 2 0.00", "3 3 0.00"]
    assert lines(linked(three, three, links), "ladder", min_confidence=0.5) == [r.replace(" ", "\t") for r in rungs]


def test_moses_keeps_its_two_files_in_step(tmp_path):
    alignment = aligned(("One\nline.", "Une\x85ligne.", 0.9), ("Alone.", None, 0.9), ("=Two.", "Deux.", 0.9))
    exported = export(alignment, tmp_path / "corpus", "moses")
    assert exported == ((tmp_path / "corpus.en", tmp_path / "corpus.fr"), 1)
    assert [path.read_text("utf-8") for path in exported.paths] == ["One line.\n=Two.\n", "Une ligne.\nDeux.\n"]


def test_moses_tells_two_sides_of_one_language_apart(tmp_path):
    exported = export(aligned(("Old.", "New.", 0.9), languages=("en", "en")), tmp_path / "c", "moses")
    assert {path.name: path.read_text() for path in exported.paths} == {"c.source": "Old.\n", "c.target": "New.\n"}
