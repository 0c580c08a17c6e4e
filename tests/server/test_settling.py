"""In a long text, diagnostics come after a look round the edit, and the rest is done in the background."""

from random import Random

import pytest

import enface
from enface.documents import parse
from enface.progress import silent
from enface.project import Pipeline
from enface_server.checking import checked_again, examined
from enface_server.snapshot import Snapshot
from tests.aligners.default.texts import invented
from tests.checks.bitexts import filler
from tests.checks.test_scope import edited, page

DAYS = range(1000, 1320)
ENGLISH = [f"On day {day} the keeper saw {day % 89 + 13} ships in the bay." for day in DAYS]
FRENCH = [f"Le jour {day}, le gardien a vu {day % 89 + 13} navires dans la baie." for day in DAYS]


@pytest.fixture
def log(desk):
    desk.write("log.en.txt", "\n\n".join(ENGLISH))
    tab = desk.open("log.fr.txt", "\n\n".join(FRENCH))
    assert tab.ask("enface/alignment")["findings"] == []
    return tab


def published(tab):
    heard = tab.editor.notices("textDocument/publishDiagnostics", uri=tab.uri, version=tab.version)
    return [[one["code"] for one in notice.params["diagnostics"] if one["severity"] <= 2] for notice in heard]


def lose_number(tab, day):
    tab.replace(FRENCH[day], FRENCH[day].replace(f"vu {DAYS[day] % 89 + 13} ", "vu des "))
    tab.diagnostics()


def fresh(desk, tab):
    """What the library makes of the text as it is now, with nothing remembered."""
    source, target = enface.read(desk.folder / "log.en.txt"), enface.read(desk.write("now.fr.txt", tab.text)[7:])
    alignment = enface.align(source, target)
    return alignment, [(one.code, one.severity, one.message) for one in enface.check(alignment)]


def told(reply):
    return [(one["code"], one["severity"], one["message"]) for one in reply["findings"]]


def test_findings_elsewhere_move_with_the_text_and_are_not_published_twice(log):
    log.replace("jour 1300,", "jour 1030,")
    assert log.codes() == ["number"]
    log.replace(FRENCH[5] + "\n\n", "")
    omission, number = (one for one in log.diagnostics() if one["severity"] <= 2)
    assert omission["code"] == "omission" and number["range"]["start"] == log.range("1030, le gardien a vu 67")["start"]
    log.ask("enface/pair")
    assert published(log) == [["omission", "number"]]


def test_a_habit_that_an_edit_completes_is_seen_once_typing_pauses(desk, log):
    for day in range(10, 310, 20):
        lose_number(log, day)
    log.ask("enface/pair")
    assert log.codes().count("number") == 15
    lose_number(log, 315)
    assert published(log)[0].count("number") == 16
    desk.published(log.uri, lambda found: not any(one["code"] == "number" and one["severity"] <= 2 for one in found))


def test_a_request_gets_the_settled_findings_unless_it_asks_for_what_is_known_so_far(desk, log):
    for day in range(10, 310, 20):
        lose_number(log, day)
    log.ask("enface/pair")
    log.replace(FRENCH[315], FRENCH[315].replace(f"vu {DAYS[315] % 89 + 13} ", "vu des "))
    early, late = log.ask("enface/alignment", soFar=True), log.ask("enface/alignment")
    severities = [{one["severity"] for one in reply["findings"] if one["code"] == "number"} for reply in (early, late)]
    assert severities == [{"warning"}, {"info"}]


@pytest.mark.parametrize("is_asked", [False, True])
def test_after_many_edits_the_alignment_is_that_of_a_fresh_start(desk, log, is_asked):
    def confidence():
        return desk.editor.notices("enface/status", uri=log.uri, state="ready")[-1].params["summary"]["confidence"]

    chance = Random(0)
    for day, stray in zip(chance.sample(range(len(DAYS)), 33), filler(33), strict=True):
        log.replace(FRENCH[day], stray.target)
        log.diagnostics()
    alignment, findings = fresh(desk, log)
    wanted = round(sum(link.confidence for link in alignment.links) / len(alignment.links), 4)
    if not is_asked:
        desk.editor.until(lambda: confidence() == wanted)
    reply = log.ask("enface/alignment", soFar=not is_asked)
    assert [link["confidence"] for link in reply["links"]] == [round(link.confidence, 4) for link in alignment.links]
    assert told(reply) == findings


def test_what_the_aligner_put_off_is_published_unasked(desk):
    book = invented(600)
    desk.write("book.en.txt", "\n\n".join(book.source.texts))
    tab = desk.open("book.fr.txt", "\n\n".join(book.target.texts))
    sentence = next(book.target.texts[target[0]] for source, target in book.links[300:] if len(source + target) == 2)
    first = book.target.texts[100]
    tab.replace(first, f"{sentence[:-1]}! {first}")
    tab.ask("enface/pair")
    tab.replace(sentence + "\n\n", "")
    desk.published(tab.uri, lambda found: "moved" in [one["code"] for one in found])
    assert "omission" in published(tab)[0] and "omission" not in published(tab)[-1]


def test_whatever_the_edits_it_settles_on_what_a_fresh_check_of_its_alignment_finds():
    chance, pipeline, snapshot, hasty = Random(0), Pipeline(), None, 0
    texts = [page(side, invented(330)) for side in (0, 1)]
    for number in range(25):
        documents = parse(texts[0], "book.md", language="en"), parse(texts[1], "book.md", language="fr")
        found = examined(pipeline, documents, None, (), snapshot, silent)
        snapshot = Snapshot(number, number, None, None, None, pipeline, None, *found)
        hasty += not snapshot.record.is_whole
        if number % 4 == 0:
            wanted = Pipeline().check(snapshot.alignment)  # which has the encoder judge what is left
            snapshot = checked_again(snapshot)
            assert snapshot.findings == wanted
        side = chance.random() < 0.7
        texts[side] = edited(texts[side], texts[not side], chance)
    assert hasty >= 20
