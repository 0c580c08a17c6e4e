"""Which findings an edit has brought, on alignments written by hand: the aligner's verdicts may drift."""

from pathlib import Path

from enface.project import Pipeline
from enface.project.jobs import Aligned
from enface.project.novelty import _Comparison
from enface.review import Review
from tests.checks.bitexts import aligned, filler, row

BOAT, BATEAU = "The boat leaves the harbour every hour.", "Le bateau quitte le port toutes les heures."


def new_codes(before, after):
    old, new = (
        Aligned(aligned(*filler(3), *rows, *filler(12, 3)), Review(Path("absent")), Pipeline())
        for rows in (before, after)
    )
    assert any(finding.fails for finding in new.findings())
    return [finding.code for finding in _Comparison(old, new, has_same_rules=True).new(new.findings())]


def test_another_verdict_on_the_same_text_is_not_new():
    assert new_codes([row(BOAT, BATEAU)], [row(BOAT, BATEAU, partial=0.99)]) == []
    assert new_codes([row(BOAT, BATEAU)], [row(BOAT, BATEAU.replace("le port ", ""), partial=0.99)]) == ["partial"]


def test_a_pair_that_has_lost_still_more_is_new():
    before = [row(BOAT, "Le bateau quitte le port.", partial=0.99)]
    assert new_codes(before, [row(BOAT, "Ce bateau quitte le port.", partial=0.99)]) == []
    assert new_codes(before, [row(BOAT, "Le bateau.", partial=0.99)]) == ["partial"]


def test_a_new_sentence_that_takes_the_translation_of_an_old_one_leaves_a_new_omission():
    ferry = "A ferry sails from the quay each hour."
    assert new_codes([row(BOAT, BATEAU)], [row(BOAT, ""), row(ferry, BATEAU)]) == ["omission"]


def test_a_long_omission_whose_heading_is_rewritten_is_old_unless_it_has_grown():
    passage = [row(one.source, "") for one in filler(6, 40)]
    before = [row("Getting there.", ""), *passage]
    assert new_codes(before, [row("Travel options.", ""), *passage]) == []
    assert new_codes(before, [row("Travel options.", ""), *before]) == ["omission"]
