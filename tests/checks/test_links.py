"""The checks that rest on the engine's probabilities."""

from dataclasses import replace

import pytest

from enface.alignment import Alignment, Link, Span
from enface.checks import check, thresholds
from enface.documents import parse
from enface.documents.model import Document
from tests.checks.bitexts import aligned, filler, found, pointed, row


@pytest.fixture(autouse=True)
def fixed_thresholds(monkeypatch):
    levels = thresholds.Levels(info=0.4, warning=0.7)
    for name in ("UNLINKED", "PARTIAL", "MISMATCH"):
        monkeypatch.setattr(thresholds, name, thresholds.Scale(levels, levels))
    for name in ("WRONG_LINK", "DOUBTFUL_MERGE", "MOVED"):
        monkeypatch.setattr(thresholds, name, levels)
    monkeypatch.setattr(thresholds, "LARGE_MERGE", 5)
    monkeypatch.setattr(thresholds, "UNRELATED", 0.5)


def among_others(*rows):
    return aligned(*filler(2), *rows, *filler(2, 2))


def test_a_faithful_translation_has_no_findings():
    assert found(among_others(row("He came.|He saw.", "Il vint et il vit."))) == []


@pytest.mark.parametrize(("confidence", "severities"), [(0.95, ["warning"]), (0.5, ["info"]), (0.1, [])])
def test_severity_follows_the_probability_of_being_unlinked(confidence, severities):
    assert found(among_others(row("Lost.", "", confidence))) == [("omission", one, [2], []) for one in severities]
    assert found(among_others(row("", "En trop.", confidence))) == [("addition", one, [], [2]) for one in severities]


def test_the_message_says_when_an_omission_is_less_than_likely():
    (finding,) = check(among_others(row("Lost.", "", 0.45)))
    assert finding.message == "a sentence of the source may have no translation"


@pytest.mark.parametrize(
    ("omitted", "added", "expected"),
    [
        (0.6, 0.55, [("uncertain", "warning", [2], [2])]),
        (0.95, 0.9, [("omission", "warning", [2], []), ("addition", "warning", [], [2])]),
        (0.95, 0.3, [("omission", "warning", [2], []), ("addition", "warning", [], [2])]),
    ],
)
def test_sentences_that_face_each_other_in_equal_doubt_are_one_pair(monkeypatch, omitted, added, expected):
    low = thresholds.Levels(0.1, 0.2)
    monkeypatch.setattr(thresholds, "UNLINKED", thresholds.Scale(low, low))
    assert found(among_others(row("It rained.", "", omitted), row("", "Quel temps !", added))) == expected


@pytest.mark.parametrize(("confidence", "expected"), [(0.99, []), (0.9, [("omission", "warning", [51], [])])])
def test_a_free_translation_is_questioned_sooner(monkeypatch, confidence, expected):
    monkeypatch.setattr(thresholds, "UNLINKED", thresholds.Scale(*(thresholds.Levels(p, p) for p in (0.4, 0.1))))
    others = [row(one.source, one.target, confidence) for one in filler(50)]
    assert found(aligned(*others, row("He came.|It was late.", "Il vint.", 0.8, (0.0, 0.2)))) == expected


def test_a_run_is_one_finding_across_lines_without_words():
    alignment = among_others(row("Lost.", ""), row("…", ""), row("Also lost.", "", 0.2), row("Gone.", ""))
    assert found(alignment) == [("omission", "warning", [2, 4, 5], [])]


def test_a_line_without_words_is_no_omission():
    assert found(among_others(row("…", ""))) == []


def test_a_sentence_absorbed_by_its_neighbours_link_is_found_once():
    alignment = among_others(row("He came.|It was in 1874.", "Il vint.", 0.2, (0.0, 0.8), partial=0.9))
    assert found(alignment) == [("omission", "warning", [3], [])]


@pytest.mark.parametrize(
    ("source", "lost", "expected"),
    [
        ("One. Lost. Two.\n\nThree.", 1, "Un. ‸Deux.\n\nTrois."),
        ("One. Two. Lost.\n\nThree.", 2, "Un. Deux.‸\n\nTrois."),
        ("One. Two.\n\nLost. Three.", 2, "Un. Deux.\n\n‸Trois."),
        ("Lost. One. Two.\n\nThree.", 0, "‸Un. Deux.\n\nTrois."),
        ("One. Two.\n\nThree. Lost.", 3, "Un. Deux.\n\nTrois.‸"),
    ],
)
def test_an_omission_points_where_the_text_would_go(source, lost, expected):
    target = parse("Un. Deux.\n\nTrois.", "fr.md", language="fr")
    links = tuple(Link((n,), () if n == lost else (n - (n > lost),), 0.99) for n in range(4))
    unlinked = [float(n == lost) for n in range(4)]
    (finding,) = check(Alignment(parse(source, "en.md", language="en"), target, links, unlinked, [0.0] * 3))
    assert f"{target.text[: finding.target.start]}‸{target.text[finding.target.end :]}" == expected


@pytest.mark.parametrize(
    ("link", "expected"),
    [
        (row("The cat slept.", "Il pleut.", mismatch=0.9), [("uncertain", "warning", [2], [2])]),
        (row("The cat slept.", "Il pleut.", mismatch=0.5), [("uncertain", "info", [2], [2])]),
        (row("The cat slept.", "Il pleut.", 0.2), [("uncertain", "warning", [2], [2])]),
        (row("The cat slept.", "Il pleut.", 0.2, mismatch=0.9, partial=0.9), [("uncertain", "warning", [2], [2])]),
        (row("It was 1874.", "Il pleut.", mismatch=0.9), [("uncertain", "warning", [2], [2])]),
        (row("The cat slept.", "Il pleut.", 0.2, mismatch=0.9, confirmed=True), []),
        (row("He came.|He saw.", "Il pleut.", 0.2), [("many-to-many", "warning", [2, 3], [2])]),
        (row("He came.|He saw.|He won.", "Il vint.|Il vainquit."), [("many-to-many", "info", [2, 3, 4], [2, 3])]),
        (row("He came.|…", "Il vint.", 0.2), []),
        (row("He came and saw.", "Il vint.", partial=0.9), [("partial", "warning", [2], [2])]),
        (row("He came and saw.", "Il vint.", partial=0.9, mismatch=0.5), [("partial", "warning", [2], [2])]),
    ],
)
def test_one_check_speaks_about_a_doubtful_link(link, expected):
    assert found(among_others(link)) == expected


def test_partial_points_at_the_words_through_markup():
    class Evidence:
        def unmatched(self, link):
            return "source", Span(0, 9, 28)

    alignment = aligned(row("**He** came, although it _rained_ a lot.", "Il vint.", partial=0.9), evidence=Evidence())
    assert pointed(alignment) == [("partial", "warning", "although it _rained_ ", "Il vint.")]
    assert check(alignment)[0].message == "“although it rained” seems to have no translation"


@pytest.mark.parametrize(
    ("order", "expected", "message"),
    [
        ([0, 6, 7, 1, 2, 3, 4, 5], ("warning", [1, 2], [6, 7]), "these 2 sentences stand 5 sentences later"),
        ([1, 2, 3, 4, 5, 6, 0, 7], ("warning", [6], [0]), "this sentence stands 6 sentences earlier"),
        ([0, 2, 1, 3, 4, 5, 6, 7], ("info", [1], [2]), "this sentence stands 1 sentence later"),
    ],
)
def test_moved(order, expected, message):
    links = tuple(Link((n,), (at,), 0.9, moved=n in expected[1]) for n, at in enumerate(order))
    alignment = replace(aligned(*filler(8)), links=links)
    assert found(alignment) == [("moved", *expected)]
    assert check(alignment)[0].message == f"{message} than in the source"


def untranslated(rows):
    return [row(one.source, "") for one in rows]


def test_a_translation_in_progress_is_one_finding():
    alignment = aligned(*filler(10), *untranslated(filler(90, 10)))
    assert found(alignment) == [("unfinished", "warning", list(range(10, 100)), [])]


def test_a_stray_link_in_the_rest_does_not_split_it():
    rest = untranslated(filler(30, 10))
    alignment = aligned(*filler(10), *rest[:20], row("The end.", "Puis", 0.3), *rest[20:])
    assert [one[:2] for one in found(alignment) if one[0] != "uncertain"] == [("unfinished", "warning")]


@pytest.mark.parametrize("last", [row("", "Puis le"), row("He left in 1874.", "Il partit en", partial=0.99)])
def test_a_half_typed_last_sentence_is_left_alone(last):
    assert [one[0] for one in found(aligned(*filler(10), last, *untranslated(filler(30, 10))))] == ["unfinished"]


def test_a_chance_copy_does_not_draw_unfinished_to_itself():
    alignment = aligned(row("“Henry!”", "Ardel !"), *filler(10), *untranslated(filler(30, 10)), row("Ardel!", ""))
    (finding,) = check(alignment)
    assert (finding.code, finding.target.start) == ("unfinished", alignment.target.sentences[-1].end)


def test_an_omission_within_a_moved_passage_is_placed_there():
    source, target = Document.of(["A a.", "Lost.", "B b.", "C c."], "en"), Document.of(["Z z.", "X x.", "Y y."], "fr")
    links = Link((0,), (1,), 0.9, moved=True), Link((1,), (), 0.9), Link((2,), (2,), 0.9, moved=True)
    alignment = Alignment(source, target, (*links, Link((3,), (0,), 0.9)), [0, 0.99, 0, 0], [0, 0, 0])
    (omission,) = (one for one in check(alignment) if one.code == "omission")
    assert omission.target.start == target.sentences[2].start


def test_a_rest_that_is_still_the_source_is_unfinished():
    alignment = aligned(*filler(10), *((one.source, one.source) for one in filler(20, 10)))
    assert found(alignment) == [("unfinished", "warning", list(range(10, 30)), list(range(10, 30)))]


@pytest.mark.parametrize(("translated", "copied"), [(0, 20), (10, 4)])
def test_a_whole_copy_or_a_short_copied_ending_is_untranslated(translated, copied):
    alignment = aligned(*filler(translated), *((one.source, one.source) for one in filler(copied, 10)))
    assert [one[:2] for one in found(alignment)] == [("untranslated", "warning")]


def test_a_short_rest_and_a_gap_before_the_end_are_omissions():
    assert [one[0] for one in found(aligned(*filler(50), *untranslated(filler(4, 50))))] == ["omission"]
    assert [one[0] for one in found(aligned(*filler(5), *untranslated(filler(9, 5)), *filler(1, 14)))] == ["omission"]


def test_an_empty_translation_is_unfinished_and_not_unrelated():
    assert found(aligned(row("Hello.", ""), relatedness=0.0)) == [("unfinished", "warning", [0], [])]
    assert found(aligned(relatedness=0.0)) == []


def test_unrelated_silences_all_else_unless_it_is_off():
    alignment = aligned(row("It was 1874.", "Il pleut."), row("Lost.", ""), relatedness=0.1)
    assert found(alignment) == [("unrelated", "error", [0], [0])]
    assert [one[0] for one in found(alignment, severities={"unrelated": "off"})] == ["number", "omission"]


@pytest.mark.parametrize(
    ("chosen", "expected"),
    [("error", ["error", "info"]), ("info", ["info", "info"]), ("hint", ["hint", "hint"]), ("off", [])],
)
def test_a_chosen_severity_does_not_raise_what_is_doubtful(chosen, expected):
    alignment = aligned(row("Lost.", ""), *filler(9), row("Perhaps lost.", "", 0.5), *filler(1, 9))
    assert [one[1] for one in found(alignment, severities={"omission": chosen})] == expected


def test_a_clause_that_may_be_in_the_unlinked_next_sentence_is_no_warning():
    class Evidence:
        def unmatched(self, link):
            return "source", Span(0, 9, 18)

    source, target = (
        parse("He came, and he saw.", "en.md", language="en"),
        parse("Il vint. Il vit.", "fr.md", language="fr"),
    )
    links = Link((0,), (0,), 0.9, partial=0.9), Link((), (1,), 0.9)
    alignment = Alignment(source, target, links, [0.0], [0.0, 0.9], evidence=Evidence())
    assert found(alignment) == [("partial", "info", [0], [0]), ("addition", "warning", [], [1])]
