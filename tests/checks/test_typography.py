import pytest

from enface.documents.model import Document
from tests.checks.bitexts import found, in_order, verdict
from tests.checks.jobs import SOUND, told, xliff


def slips(tmp_path, source, target, language="fr", **settings):
    return told(tmp_path, xliff((source, target), language=language, sound=()), only="typography", **settings)


@pytest.mark.parametrize(
    ("target", "message"),
    [
        ("Fermez la porte du pont", "the source ends with a full stop, and the translation with none"),
        ("Fermez la porte du pont ?", "the source ends with a full stop, and the translation with a question mark"),
        ("Fermez la porte (du pont.", "the round bracket ( has no partner"),
        ("Fermez la « porte du pont.", "the quotation mark « has no partner"),
        ("Fermez la la porte du pont.", "the word “la” is doubled"),
        ("Fermez la  porte du pont.", "two spaces stand between words"),
        ("Fermez la porte du pont. ", "the translation ends with a space, and the source does not"),
        ("Attention: fermez la porte.", "“:” has no space before it"),
    ],
)
def test_slips(tmp_path, target, message):
    assert slips(tmp_path, "Close the door to the deck.", target) == [f"info: {message} (unit 1)"]


@pytest.mark.parametrize(
    ("source", "target", "language"),
    [
        ("We met on the deck.", "Nous nous sommes vus sur le pont.", "fr"),
        ("Is the door closed?", "La porte est-elle fermée?", "fr-CA"),
        ("Is the door closed?", "Είναι κλειστή η πόρτα;", "el"),
        ("Is the door closed?", "ドアは閉まっていますか。", "ja"),
        ("Is the door closed?", "هل الباب مغلق؟", "ar"),
        ("Close the door to the deck.", "ปิดประตูดาดฟ้า", "th"),
        ('Press "Stop" at once.', "Drücken Sie sofort „Stopp“.", "de"),
        ("a) Close the door.", "a) Fermez la porte.", "fr"),
    ],
)
def test_each_language_has_its_conventions(tmp_path, source, target, language):
    assert slips(tmp_path, source, target, language) == []


def test_spanish_opens_its_questions_and_german_sets_no_space(tmp_path):
    assert slips(tmp_path, "Is it closed?", "Está cerrada la puerta?", "es") == [
        "info: “?” has no “¿” before it (unit 1)"
    ]
    assert slips(tmp_path, "Is it closed?", "Ist sie zu ?", "de") == ["info: a space stands before “?” (unit 1)"]


def test_blank_lines_have_no_slips():
    alignment = in_order(Document.of(["", "", "Wait."], "en"), Document.of(["", "Attendez.", ""], "fr"))
    assert [one for one in found(alignment) if one[0] == "typography"] == []


def test_a_style_is_told_once(tmp_path):
    bare = [(source, target.rstrip(".")) for source, target in SOUND * 2]
    (finding,) = told(tmp_path, xliff(*bare, sound=()))
    assert finding.endswith("here and in 5 more places (unit 1)")


def test_it_holds_for_documents_and_can_be_raised():
    raised = verdict("Close the door.", "Fermez la la porte.", severities={"typography": "error"})
    assert raised == ["error: the word “la” is doubled"]
