"""A memory holds translations, and no source text that was kept in the translation."""

import pytest

import enface
from enface.documents import parse
from enface.documents.bilingual import read_memory
from tests.shared_data import SHARED

PAIRS = [
    ("The ferry leaves the harbour every morning at eight.", "Die Fähre verlässt den Hafen jeden Morgen um acht."),
    ("Children must stay with their parents on the deck.", "Kinder müssen an Deck bei ihren Eltern bleiben."),
    ("The sea gives nothing back to those who hurry.", "Das Meer gibt denen nichts zurück, die es eilig haben."),
    ("You can buy a ticket on the boat or in the village.", "Sie können eine Karte auf dem Boot oder im Dorf kaufen."),
    ("In winter the last boat returns before dark.", "Im Winter kehrt das letzte Boot vor der Dunkelheit zurück."),
]
ORIGINAL, TRANSLATION = PAIRS[2]


def memory(folder, source, target):
    (path,) = enface.export(enface.align(source, target), folder / "out.tmx")
    return read_memory(path, "en", "de")


def with_third(folder, third):
    sources, targets = map(list, zip(*PAIRS, strict=True))
    targets[2] = third
    sides = (parse("\n\n".join(texts), "a.md", language=tag) for texts, tag in ((sources, "en"), (targets, "de")))
    return memory(folder, *sides)


@pytest.mark.parametrize("layout", ["{0}\n\n{1}", "{1}\n\n> {0}", "{1} {0}", "{0} / {1}"])
def test_the_translation_is_linked_and_its_original_stays_out(tmp_path, layout):
    assert with_third(tmp_path, layout.format(ORIGINAL, TRANSLATION)) == PAIRS


def test_an_untranslated_sentence_stays_out(tmp_path):
    assert with_third(tmp_path, ORIGINAL) == PAIRS[:2] + PAIRS[3:]


@pytest.mark.skipif(not (SHARED / "documents").is_dir(), reason="the real guides are not in ../shared")
def test_a_real_page_that_quotes_in_both_languages(tmp_path):
    source, target = (enface.read(SHARED / f"documents/{tag}/best-practices.md", language=tag) for tag in ("en", "de"))
    english = [one.text for one in source.sentences if len(one.text.split()) > 6 and one.text.endswith(".")]
    assert sum(text in target.prose(range(len(target.sentences))) for text in english) > 5
    pairs = memory(tmp_path, source, target)
    assert len(pairs) > 150
    assert [german for _, german in pairs if any(text in german for text in english)] == []
