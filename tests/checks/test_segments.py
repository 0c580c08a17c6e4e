"""Bilingual files as Trados, memoQ, Phrase and Qt Linguist see them."""

import pytest

from enface.documents.bilingual import read_memory
from tests.checks.bitexts import filler
from tests.checks.jobs import SOUND, po, told, unit, xliff, xliff2

WRONG = "The deck has 40 seats.", "Le pont a 60 places."
CHANGED = "warning: the number “40” has become “60”"


def trados(*segments, first=11):
    """One paragraph. A segment is its source, its target and the attributes of its definition."""
    numbered = list(enumerate(segments, first))
    source, target = (
        " ".join(f'<mrk mtype="seg" mid="{number}">{one[side]}</mrk>' for number, one in numbered) for side in (0, 1)
    )
    definitions = "".join(f'<sdl:seg id="{number}" {one[2]}/>' for number, one in numbered)
    return (
        f'<trans-unit id="c0ffee-{first}"><source/><seg-source>{source}</seg-source><target>{target}</target>'
        f"<sdl:seg-defs>{definitions}</sdl:seg-defs></trans-unit>"
    )


def test_trados_segments_are_compared_one_by_one_and_locked_ones_left_alone(tmp_path):
    done = 'conf="Translated"'
    paragraph = trados(
        (*WRONG, done),
        ("The cabin has 60 seats.", "La cabine a 40 places.", done),
        ("Dogs are not allowed in the cabin.", "", ""),
        ("Smoking is forbidden on the whole boat.", "Smoking is forbidden on the whole boat.", 'locked="true"'),
    )
    assert told(tmp_path, xliff(paragraph), "job.sdlxliff") == [
        f"{CHANGED} (segment 11)",
        "warning: the number “60” has become “40” (segment 12)",
        "warning: a sentence of the source has no translation (segment 13)",
    ]


def test_a_job_that_is_barely_started_is_unfinished(tmp_path):
    segments = [(one.source, "", "") for one in filler(14)] + [("Form B-7", "Form B-7", "")] * 2
    (finding,) = told(tmp_path, xliff(trados(*segments), sound=()), "job.sdlxliff")
    assert finding == "warning: 16 of 16 units have no translation"


def test_memoq_and_phrase_show_their_own_numbers(tmp_path):
    assert told(tmp_path, xliff(unit(*WRONG, 'mq:status="ManuallyConfirmed"'))) == [f"{CHANGED} (segment 4)"]
    phrase = unit(*WRONG, 'm:confirmed="1"').replace("@", "job:6")
    assert told(tmp_path, xliff(phrase)) == [f"{CHANGED} (segment 7)"]


def test_segments_of_version_2(tmp_path):
    segments = "".join(f"<segment><source>{s}</source><target>{t}</target></segment>" for s, t in (SOUND[0], WRONG))
    assert told(tmp_path, xliff2(f'<unit id="u7">{segments}</unit>')) == [f"{CHANGED} (unit u7, segment 2)"]


@pytest.mark.parametrize("deleted", ['mtype="x-sdl-deleted"', 'mtype="x-mq-tc" mq:tctype="del"'])
def test_tracked_changes_count_as_accepted(tmp_path, deleted):
    assert told(tmp_path, xliff((WRONG[0], f"Le pont a <mrk {deleted}>60</mrk>40 places."))) == []


def test_a_tag_keeps_words_and_numbers_apart(tmp_path):
    assert told(tmp_path, xliff(('Pier 3<x id="1"/>15 minutes away', 'Quai 3<x id="1"/>À 15 minutes'))) == []


def test_a_draft_is_reported_with_its_faults_and_a_fuzzy_entry_without(tmp_path):
    assert sorted(told(tmp_path, xliff(unit(*WRONG, state="needs-review-translation")))) == [
        f"{CHANGED} (unit 4)",
        "warning: the unit is marked as “needs-review-translation” (unit 4)",
    ]
    assert told(tmp_path, po(*SOUND, (*WRONG, "fuzzy")), "a.po") == ["warning: the entry is marked as fuzzy (unit 4)"]
    assert read_memory(tmp_path / "job.xlf", "en", "fr") == read_memory(tmp_path / "a.po", "en", "fr") == SOUND


def test_forms_between_bars_are_compared_one_by_one(tmp_path):
    source = "There is {{ count }} free seat.|There are {{ count }} free seats."
    target = "Есть {{ count }} свободное место.|Есть {{ count }} свободных места.|Есть %s свободных мест."
    assert told(tmp_path, xliff((source, target % "{{ count }}"), language="ru", sound=())) == []
    assert told(tmp_path, xliff((source, target % "{{ число }}"), language="ru", sound=())) == [
        "warning: the placeholder “{{ count }}” has become “{{ число }}” (unit 1[2])"
    ]


def test_qt(tmp_path):
    messages = [
        "<message><source>Pier %1</source><translation>Quai %2</translation></message>",
        '<message><source>Old</source><translation type="vanished">Vieux 7</translation></message>',
        '<message><source>Pay</source><translation type="unfinished">Payer</translation></message>',
        '<message numerus="yes"><source>%n seat(s)</source><translation><numerusform>une place</numerusform>'
        "<numerusform>%n places</numerusform></translation></message>",
    ]
    text = f'<!DOCTYPE TS><TS version="2.1" language="fr_FR"><context><name>A</name>{"".join(messages)}</context></TS>'
    assert told(tmp_path, text, "app_fr.ts", source_language="en") == [
        "warning: the placeholder “%1” has become “%2” (unit 1)",
        "warning: the unit is marked as “unfinished” (unit 2)",
    ]


@pytest.mark.parametrize(
    "glossary",
    ["en,fr,Status\nferry,bac,\nferry,traversier,forbidden\n", "English;French;Do not use\nferry;bac;traversier\n"],
)
def test_a_forbidden_term(tmp_path, glossary):
    (path := tmp_path / "terms.csv").write_text(glossary)
    job = xliff(("Both ferries are late.", "Les deux traversiers sont en retard."))
    assert told(tmp_path, job, glossary=(path,)) == [
        "warning: the glossary forbids “traversier” for “ferry”: use “bac” (unit 4)"
    ]


def test_a_column_of_statuses_is_no_language(tmp_path, caplog):
    (path := tmp_path / "terms.csv").write_text("English,Status\nferry,approved\nticket,approved\n")
    assert told(tmp_path, xliff(), glossary=(path,)) == []
    assert "terms.csv: not used" in caplog.text
