"""The encoder's work in the background of the real server."""

import os
from uuid import uuid4

from tests.meaning.pairs import A_LIFT, DENIED, NO_LIFT, SOURCE, TARGET
from tests.server.desk import Desk


def book(days):
    """The last day has a lost negation, and no cache knows any."""
    first = uuid4().int % 10**9
    english = [f"On day {first + day} the keeper saw {day % 89 + 2} ships in the bay." for day in range(days)]
    french = [f"Le jour {first + day}, le gardien a vu {day % 89 + 2} navires dans la baie." for day in range(days)]
    english[-1] = english[-1].replace("saw", "did not see")
    return "\n\n".join(english), "\n\n".join(french)


def codes(diagnostics):
    return [one["code"] for one in diagnostics if one["severity"] <= 2]


def test_a_negation_comes_and_goes_with_the_edit(desk):
    desk.write("guide.en.md", SOURCE)
    french = desk.open("guide.fr.md", TARGET)
    assert french.codes() == []
    french.replace(NO_LIFT, A_LIFT)
    (found,) = desk.published(french.uri, codes)
    assert found["code"] == "negation" and found["range"]["start"]["line"] == 10
    assert found["relatedInformation"][0]["location"]["range"]["start"]["line"] == 10
    french.replace(A_LIFT, NO_LIFT)
    assert french.codes() == []


def test_other_diagnostics_do_not_wait_and_what_is_visible_comes_first(desk):
    english, french = book(1500)
    desk.write("log.en.txt", english)
    tab = desk.open("log.fr.txt", french.replace("a vu 2 ", "a vu 3 ", 1))
    desk.editor.notify(
        "enface/visible", {"textDocument": {"uri": tab.uri}, "range": tab.range(french.splitlines()[-1])}
    )
    desk.published(tab.uri, lambda found: "negation" in codes(found))
    assert codes(desk.editor.notices("textDocument/publishDiagnostics", uri=tab.uri)[0].params["diagnostics"]) == [
        "number"
    ]
    statuses = desk.editor.until(lambda: desk.editor.notices("enface/status", uri=tab.uri, state="ready")[1:])
    summary = statuses[0].params["summary"]
    assert summary["severities"]["warning"] == 2 and summary["pending"] > 1400


def test_a_request_waits_for_the_encoder_unless_it_asks_for_what_is_known_so_far(desk):
    english, french = book(60)
    desk.write("log.en.txt", english)
    uri = desk.write("log.fr.txt", french)
    assert desk.editor.ask("enface/pair", uri, soFar=True)["summary"]["pending"] == 60
    reply = desk.editor.ask("enface/alignment", uri)
    assert [one["code"] for one in reply["findings"]] == ["negation"]
    assert max(reply["links"], key=lambda link: link["difference"])["index"] == 59
    assert desk.editor.ask("enface/pair", uri)["summary"]["pending"] == 0


def test_a_findings_id_outlasts_what_the_encoder_adds(desk):
    desk.write("guide.en.md", SOURCE)
    uri = desk.write("guide.fr.md", DENIED.replace("1932", "1923"))
    early, late = desk.editor.ask("enface/alignment", uri, soFar=True), desk.editor.ask("enface/alignment", uri)
    assert [[one["code"] for one in reply["findings"]] for reply in (early, late)] == [
        ["number"],
        ["negation", "number"],
    ]
    desk.editor.ask("enface/review", uri, action="dismiss", finding=0, revision=early["revision"])
    assert [one["code"] for one in desk.editor.ask("enface/alignment", uri)["findings"]] == ["negation"]


def test_without_the_encoder_it_says_once_that_meaning_is_not_checked(start, tmp_path):
    desk = Desk(start(os.environ | {"ENFACE_ENCODER": "none"}), tmp_path)
    desk.editor.initialize()
    desk.write("guide.en.md", SOURCE)
    for name in ("guide.fr.md", "guide.fr-CA.md"):
        assert desk.open(name, DENIED).ask("enface/alignment")["findings"] == []
    (told,) = desk.editor.notices("window/showMessage")
    assert "not checked without the encoder" in told.params["message"]
