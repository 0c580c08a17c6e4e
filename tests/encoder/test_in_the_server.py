"""The real server on a machine that has no encoder yet. No editor waits for it."""

import pytest

from benchmarks.editor import Editor
from enface.encoder.publisher import SIZE
from tests.server.desk import ENGLISH, FRENCH, Desk

QUESTION, MESSAGE = "window/showMessageRequest", "window/showMessage"


@pytest.fixture
def open_with(machine, tmp_path):
    editor = Editor(machine, tmp_path / "log")

    def open_with(wish, answer=None):
        editor.choice = answer and {"title": answer}
        editor.initialize(options={"downloadEncoder": wish} if wish else None)
        desk = Desk(editor, tmp_path)
        desk.write("guide.en.md", ENGLISH)
        return desk.open("guide.fr.md", FRENCH)

    yield open_with
    assert editor.quit() == 0 and b"Traceback" not in (tmp_path / "log").read_bytes()


def said(tab):
    return [one.params["message"] for one in tab.editor.notices(MESSAGE) if "encoder" in one.params["message"]]


@pytest.mark.parametrize(("wish", "answer"), [(None, None), ("ask", "Download")])
def test_it_answers_while_it_fetches_and_then_aligns_again(hub, open_with, wish, answer):
    hub.stalls_at = SIZE // 2
    tab = open_with(wish, answer)
    assert hub.stalled.wait(120)
    assert sorted(tab.codes()) == ["addition", "omission"]
    assert tab.counterpart("Les enfants") == "Children must be accompanied by an adult."
    before, published = tab.links(), lambda: len(tab.editor.notices("textDocument/publishDiagnostics", uri=tab.uri))
    times = published()
    hub.go_on.set()
    tab.editor.until(lambda: published() > times)
    assert tab.links() != before and hub.sent == SIZE
    told = said(tab) + [one.params["message"] for one in tab.editor.notices(QUESTION)]
    assert len(told) == 1 and "476 MB" in told[0]
    assert any(one.params["value"].get("title") == "Fetching the encoder" for one in tab.editor.notices("$/progress"))


def test_it_can_be_ended_while_it_fetches(hub, open_with):
    hub.stalls_at = SIZE // 2
    tab = open_with("always")
    assert hub.stalled.wait(120) and tab.editor.quit() == 0


@pytest.mark.parametrize(("wish", "answer"), [("ask", "Not now"), ("ask", None), ("never", None)])
def test_without_consent_nothing_is_fetched_and_the_user_is_troubled_once(hub, open_with, wish, answer):
    tab = open_with(wish, answer)
    tab.editor.until(lambda: tab.editor.notices(QUESTION) or said(tab))
    tab.replace("Les enfants", "Les jeunes enfants")
    assert sorted(tab.codes()) == ["addition", "omission"]
    assert len(tab.editor.notices(QUESTION) + said(tab)) == 1 and not hub.requests


@pytest.fixture
def agreed(machine):
    """As VS Code starts the server that it has installed."""
    machine["ENFACE_ENCODER_AGREED"] = "1"


@pytest.mark.parametrize(("wish", "told"), [("ask", "status 503"), ("never", "`enface download` fetches it")])
def test_consent_given_to_the_installer_answers_the_question_but_yields_to_never(hub, agreed, open_with, wish, told):
    hub.status = 503
    tab = open_with(wish)
    tab.editor.until(lambda: tab.editor.notices(QUESTION) or said(tab))
    assert not tab.editor.notices(QUESTION) and told in said(tab)[0]
    assert bool(hub.requests) == (wish == "ask")


def test_a_failure_is_told_once(hub, open_with):
    hub.status = 503
    tab = open_with("ask", "Download")
    tab.editor.until(lambda: said(tab))
    tab.replace("Les enfants", "Les jeunes enfants")
    assert sorted(tab.codes()) == ["addition", "omission"]
    assert len(said(tab)) == 1 and "status 503; aligning without it" in said(tab)[0]
