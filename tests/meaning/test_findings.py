"""What the encoder and the shipped head find within a sentence."""

import logging
import pickle

import pytest

import enface
from enface.documents import parse
from tests.cli.command import in_process
from tests.meaning.pairs import A_LIFT, DENIED, NO_LIFT, SOURCE, TARGET, aligned, changed, warnings
from tests.server.desk import GERMAN, OMITTED


def test_a_sound_page_gets_no_finding():
    assert enface.check(aligned()) == []


@pytest.mark.parametrize(
    ("old", "new", "code", "in_source", "in_target"),
    [
        (NO_LIFT, A_LIFT, "negation", "no", ""),
        ("doivent être accompagnés", "ne doivent pas être accompagnés", "negation", "", "pas"),
        ("une petite île", "une grande île", "meaning", "small", "grande"),
        ("Port Ardel", "Marseille", "name", "Ardel", "Marseille"),
        ("dix minutes", "trente minutes", "number", "ten", "trente"),
        (" par temps clair,", "", "partial", "clear day", ""),
    ],
)
def test_a_fault_is_named_and_pointed_at_on_both_sides(old, new, code, in_source, in_target):
    ((found, source, target),) = warnings(aligned(target=changed(TARGET, old, new)))
    assert found == code and in_source in source and in_target in target
    assert 0 < len(source.split()) <= 5 and 0 < len(target.split()) <= 5


def test_the_message_says_which_side_denies():
    (lost,), (added,) = enface.check(aligned(target=DENIED)), enface.check(aligned(DENIED, SOURCE, ("fr", "en")))
    assert lost.message.startswith("the source has a negation, “")
    assert added.message.startswith("the translation has a negation, “")
    assert (lost.source, lost.target) == (added.target, added.source)
    assert lost.confidence == pytest.approx(added.confidence, abs=0.01)  # sums in another order round differently


def test_neither_language_need_be_english():
    german = changed(
        GERMAN,
        "Gehen Sie nie los, wenn die rote Flagge weht, denn das Meer steigt schneller, als Sie laufen können. ",
        "",
    )
    assert ("negation", "keinen") in [one[:2] for one in warnings(aligned(german, DENIED, ("de", "fr")))]


def test_what_a_rule_reports_is_not_reported_again():
    assert warnings(aligned(target=changed(TARGET, "212", "221"))) == [("number", "212", "221")]
    assert [one[0] for one in warnings(aligned(target=changed(DENIED, "212", "221")))] == ["number", "negation"]


def test_a_small_figure_that_has_become_another_number_in_words_is_one_finding():
    alignment = aligned(changed(SOURCE, "ten minutes", "10 minutes"), changed(TARGET, "dix minutes", "six minutes"))
    assert [(one.severity, one.message) for one in enface.check(alignment)] == [
        ("warning", "the number “10 minutes” has become “six minutes”")
    ]


def test_a_short_chinese_sentence_is_no_label():
    source = enface.Document.of(["据说，他明年会参加比赛。"], "zh")
    target = enface.Document.of(["It is said that he will not take part in the race next year."], "en")
    assert [one[0] for one in warnings(enface.align(source, target))] == ["negation"]


def test_a_sentence_longer_than_the_window_is_judged_to_its_end():
    sides = (parse(text, "a.md", language=tag) for text, tag in ((SOURCE, "en"), (TARGET, "fr")))
    starts = ["; ".join(one.text.rstrip(".") for one in side.sentences if "212" not in one.text) for side in sides]
    source = f"{starts[0]}; {starts[0]}; the staircase has 212 steps and there is no lift."
    for end, wanted in ((NO_LIFT, []), (A_LIFT, ["negation"])):
        target = f"{starts[1]}; {starts[1]}; l'escalier compte 212 marches et {end}."
        alignment = enface.align(enface.Document.of([source], "en"), enface.Document.of([target], "fr"))
        found = [one for one in enface.check(alignment) if one.code == "negation"]
        assert [one.code for one in found] == wanted
        assert all(one.source.start > len(source) - 20 and one.target.start > len(target) - 30 for one in found)


def test_a_bilingual_file_is_checked_within_its_units(tmp_path, capsys):
    rows = zip(*(parse(text, "a.md", language="fr").sentences for text in (SOURCE, DENIED)), strict=True)
    units = "".join(
        f'<trans-unit id="u{at}"><source>{source.text}</source><target>{target.text}</target></trans-unit>'
        for at, (source, target) in enumerate(rows)
    )
    (job := tmp_path / "job.xlf").write_text(
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><file original="a" datatype="plaintext" '
        f'source-language="en" target-language="fr"><body>{units}</body></file></xliff>',
        "utf-8",
    )
    status, out, _ = in_process(capsys, "check", job)
    assert status == 1 and out.count("warning:") == 1 and "(unit u9) [negation]" in out


@pytest.mark.parametrize("decision", [("accept",), ("review", "--dismiss", "negation")])
def test_a_confirmed_link_or_a_dismissed_finding_stays_quiet(tmp_path, capsys, decision):
    (tmp_path / "a.en.md").write_text(SOURCE, "utf-8")
    (target := tmp_path / "a.fr.md").write_text(DENIED, "utf-8")
    assert in_process(capsys, "check", target).status == 1
    assert in_process(capsys, decision[0], target, *decision[1:]).status == 0
    assert in_process(capsys, "check", target)[:2] == (0, "")


@pytest.mark.parametrize(
    ("options", "reason"),
    [({"encoder": "none"}, "without the encoder"), ({"languages": ("en", "sw")}, "in the language 'sw'")],
)
def test_they_say_once_that_they_are_off(judged, caplog, options, reason):
    with caplog.at_level(logging.INFO, "enface"):
        assert [warnings(aligned(target=DENIED, **options)) for _ in range(2)] == [[], []]
    assert [reason in message for message in caplog.messages if "not checked" in message] == [True] and not judged


def test_turned_off_they_cost_nothing_and_say_nothing(judged, caplog):
    with caplog.at_level(logging.INFO, "enface"):
        for options in ({}, {"encoder": "none"}):
            assert not warnings(aligned(target=DENIED, **options), severities={"negation": "off", "meaning": "off"})
    assert not judged and "not checked" not in caplog.text


def test_every_link_has_a_difference_and_the_faulty_ones_the_greatest():
    alignment = aligned(changed(SOURCE, "Dogs must", f"{OMITTED} Dogs must"), DENIED)
    differences = enface.differences(alignment)
    ranked = sorted(zip(differences, alignment.links, strict=True), key=lambda scored: -scored[0])
    riskiest = {alignment.source.prose(link.source)[:13] for _, link in ranked[:2]}
    assert riskiest == {"Never start a", "The staircase"} and 1 >= ranked[1][0] > 0.5 > ranked[2][0] >= 0
    assert enface.differences(pickle.loads(pickle.dumps(alignment))) == differences
