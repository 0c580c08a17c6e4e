"""What is raised while someone types, key by key."""

import pytest

from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED, SUPPLIED, span
from tests.server.test_bilingual import FILES


def typed(tab, at, text, over=0):
    """Each key takes the place of so many characters. Returns the codes that were on show after each."""
    seen = set()
    for offset, key in enumerate(text, at):
        tab.edit(offset, offset + over, key)
        seen.add(tuple(one["code"] for one in tab.diagnostics()))
    return seen


@pytest.fixture
def french(french):
    assert french.codes() == ["omission", "addition"]
    return french


def test_half_a_sentence_raises_nothing_until_the_cursor_leaves(desk, french):
    at, half = FRENCH.index("Les chiens"), "Le bateau de 17 heures ne "
    assert typed(french, at, half) == {("addition",)}
    summary = french.ask("enface/pair", soFar=True)["summary"]
    listed = french.ask("enface/alignment", soFar=True)["findings"]
    assert (summary["findings"], len(listed), summary["held"] > 0) == (1, 1, True)

    def cursor_at(offset):
        place = {"textDocument": {"uri": french.uri}, "range": span(french.text, offset, offset)}
        desk.editor.notify("enface/cursor", place)
        return french.ask("enface/pair", soFar=True)["summary"]

    assert cursor_at(at + len(half))["held"] > 0
    assert cursor_at(0)["held"] == 0
    assert len(french.diagnostics()) > 1


def test_a_finished_sentence_is_checked_after_a_pause(desk, french):
    at = FRENCH.index(" Les chiens")
    assert typed(french, at, f" {SUPPLIED[:-1]} 3 fois.") == {("addition",)}
    desk.published(french.uri, lambda diagnostics: any("3" in one["message"] for one in diagnostics))


def test_a_copy_that_is_being_overwritten_raises_nothing(desk):
    copied = ENGLISH.splitlines()[6]
    translated = FRENCH.splitlines()[6]
    desk.write("guide.en.md", ENGLISH)
    french = desk.open("guide.fr.md", FRENCH.replace(translated, copied))
    assert OMITTED in copied
    assert french.codes() == ["untranslated", "addition"]
    assert typed(french, french.text.index(copied), translated[:120], over=1) == {("addition",)}
    desk.editor.notify("textDocument/didSave", {"textDocument": {"uri": french.uri}})
    desk.published(french.uri, lambda diagnostics: "untranslated" in [one["code"] for one in diagnostics])


def test_findings_that_were_there_stay_while_a_word_is_added(french):
    assert typed(french, french.text.index("tenus en laisse"), "toujours ") == {("omission", "addition")}


def test_a_whole_edit_and_a_request_do_not_wait(french):
    french.replace("212", "300")
    assert french.codes() == ["omission", "number", "addition"]
    french.replace(f"{ADDED} ", "")
    french.diagnostics()
    typed(french, french.text.index("1874"), "2", over=1)
    assert [one["code"] for one in french.ask("enface/alignment")["findings"]].count("number") == 2


def test_an_entity_that_is_half_typed_does_not_break_the_file_at_once(desk):
    tab = desk.open("app.xlf", FILES["app.xlf"])
    before = len(tab.diagnostics())
    at = tab.text.index("marches") + len("marches")
    for offset, key in enumerate("&#160;", at):
        tab.edit(offset, offset, key)
        tab.ask("enface/pair", soFar=True)
    heard = desk.editor.notices("textDocument/publishDiagnostics", uri=tab.uri)
    assert {len(one.params["diagnostics"]) for one in heard} == {before}
    tab.edit(at, at, "<")
    desk.published(tab.uri, lambda diagnostics: diagnostics[0]["message"].startswith("Not checked"))
