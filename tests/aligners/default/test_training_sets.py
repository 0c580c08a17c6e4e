"""The other things to train on: parallel text, and subtitles with their pairs."""

from unicodedata import normalize

import pytest

from enface.alignment.sets import read_any
from enface.errors import EnfaceError


def folder_of(path, files):
    for name, text in files.items():
        (path / name).write_text(text, "utf-8")
    return path


def srt(*cues):
    return "".join(
        f"{n}\n00:00:{3 * n:02},000 --> 00:00:{3 * n + 2:02},000\n{cue}\n\n" for n, cue in enumerate(cues, 1)
    )


def test_parallel_text_gives_english_with_each_other_language(tmp_path):
    files = {
        "de.txt": "Es regnet. Wir bleiben.\nGeh! Lauf!\n\nGute Nacht.\n",
        "en.txt": "It rains, so we stay.\nGo! Run!\n\nGood night.\n",
        "fr.txt": "Il pleut, donc nous restons.\nVa, cours !\n\nBonne nuit.\n\n \n",
        "README.txt": "No language.",
    }
    german, french = read_any(folder_of(tmp_path, files))
    assert (german.name, german.links, german.parts) == ("en-de", [((0,), (0, 1)), ((3,), (4,))], (0, 1))
    assert (french.name, french.links, french.parts) == ("en-fr", [((0,), (0,)), ((1, 2), (1,)), ((3,), (2,))], (0, 2))


@pytest.mark.parametrize(("form", "line_end"), [("NFC", "\n"), ("NFD", "\r")])
def test_pairs_of_subtitles_are_found_by_their_texts_and_times(tmp_path, form, line_end):
    files = {
        "film.en.srt": srt("[rain] Are you cold?", "Yes.", "Yes.", "Take my coat.", "It is warm."),
        "film.fr.srt": srt("Tu as froid ?", "[pluie]", "Oui.", "Prends mon manteau, il est très chaud."),
        "film.en-fr.pairs": "Are you cold?\nTu as froid ?\n\nYes.\nOui.\n\n"
        "Take my coat. It is warm.\nPrends mon manteau, il est très chaud.\n",
    }
    files["film.en-fr.pairs"] = normalize(form, files["film.en-fr.pairs"]).replace("\n", line_end)
    (gold,) = read_any(folder_of(tmp_path, files))
    assert gold.links == [((0,), (0,)), ((1,), ()), ((2,), (1,)), ((3, 4), (2,))]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"en.txt": "One.\nTwo.\n", "fr.txt": "Un.\n"}, r"fr\.txt: has 1 line.*en\.txt has 2"),
        ({"a.en.srt": srt("Yes."), "a.fr.srt": srt("Oui."), "a.en-fr.pairs": "No.\nNon.\n"}, r"pairs: none of its"),
        ({"a.en.srt": srt("Yes."), "a.en-fr.pairs": "Yes.\nOui.\n"}, r"a\.fr\.srt"),
        ({"a.pairs": "Yes.\nOui.\n"}, "must end in its two languages"),
    ],
)
def test_a_bad_set_is_refused(tmp_path, files, cause):
    with pytest.raises(EnfaceError, match=cause):
        read_any(folder_of(tmp_path, files))
