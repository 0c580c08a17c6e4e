"""No time, style or tag of any subtitles becomes text."""

import pytest

from enface import EnfaceError
from enface.documents import read
from tests.documents.samples import saved, texts

FILES = {
    "a.ass": "[Script Info]\nTitle: Ferry\n\n[Events]\nFormat: Layer, Start, End, Style, Text\n"
    "Comment: 0,0:00:00.00,0:00:01.00,Main,Check this\n"
    "Dialogue: 0,0:00:01.00,0:00:02.00,Main,{\\i1}The café,{\\i0}\\Nat last,\n"
    "Dialogue: 0,0:00:02.00,0:00:03.00,Main,is open.{\\p1}m 0 0 l 9 9{\\p0}\n"
    "Dialogue: 0,0:00:04.00,0:00:06.00,Sign,Pier 3\nDialogue: 1,0:00:04.00,0:00:06.00,Sign,{\\blur2}Pier 3\n",
    "a.sbv": "0:00:01.000,0:00:02.000\n>> The café,[br]at last,\n\n0:00:02.000,0:00:03.000\nis open.\n\n"
    "0:00:04.000,0:00:06.000\nPier 3\n",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}The café,<br>at last,\\Nis open.\n\n"
    "2\n00:00:04,000 --> 00:00:06,000\n<i>Pier 3</i>\n",
}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1252", "\r\n")])
def test_only_what_is_shown_is_read(tmp_path, name, encoding, line_end):
    document = read(saved(tmp_path, name, FILES[name].replace("\n", line_end).encode(encoding)), language="en")
    assert texts(document) == ["The café, at last, is open.", "Pier 3"]
    assert document.text[document.sentences[1].start : document.sentences[1].end] == "Pier 3"


@pytest.mark.parametrize("name", ["a.ass", "a.sbv"])
def test_a_file_without_cues_is_refused(tmp_path, name):
    with pytest.raises(EnfaceError, match=f"{name}: has no subtitles"):
        read(saved(tmp_path, name, "The ferry leaves at noon.\n"))


@pytest.mark.parametrize(("first", "second", "count"), [("and then...", 7, 1), ("and then...", 30, 2), ("and", 7, 2)])
def test_a_sentence_goes_on_over_a_longer_pause_after_an_ellipsis(tmp_path, first, second, count):
    cues = f"1\n00:00:01,000 --> 00:00:02,000\nWait {first}\n\n2\n00:00:{second:02},000 --> 00:00:40,000\nrun.\n"
    assert len(read(saved(tmp_path, "a.srt", cues), language="en").sentences) == count
