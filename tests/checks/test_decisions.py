"""What review decisions do to findings."""

import pytest

from enface.checks import check
from enface.review import Review
from tests.checks.bitexts import aligned, filler, found, pointed, row

OLD, TRANSLATION = "The boat leaves every hour.", "Le bateau part toutes les heures."


def around(*rows, confirmed=True):
    before, after = ([row(one.source, one.target, confirmed=confirmed) for one in filler(2, at)] for at in (0, 2))
    return aligned(*before, *rows, *after)


@pytest.fixture
def review(tmp_path):
    return Review.load(tmp_path / "fr.md")


@pytest.fixture
def accepted(review):
    return review.accept(around((OLD, TRANSLATION)))


def test_outdated_shows_what_changed_and_nothing_else(accepted):
    alignment = around(row("The boat leaves every 90 minutes.", TRANSLATION, mismatch=0.99))
    assert pointed(alignment, review=accepted) == [("outdated", "warning", "90 minutes", TRANSLATION)]
    message = "the source has changed: The boat leaves every [-hour-]{+90 minutes+}."
    assert check(alignment, review=accepted)[0].message == message


@pytest.mark.parametrize("order", [1, -1])
def test_a_source_rewritten_past_recognition_is_outdated(accepted, order):
    alignment = around(*[row("You have to swim.", ""), row("", TRANSLATION)][::order])
    assert found(alignment, review=accepted) == [("outdated", "warning", [2], [2])]


def test_a_removed_source_is_outdated(accepted):
    (finding,) = check(around(("", TRANSLATION)), review=accepted)
    assert (finding.code, finding.message) == ("outdated", f"the source has been removed: [-{OLD}-]")


def test_without_outdated_the_other_checks_see_the_change(accepted):
    alignment = around(("The boat leaves every 90 minutes.", TRANSLATION))
    assert found(alignment, review=accepted, severities={"outdated": "off"}) == [("number", "warning", [2], [2])]
    assert found(alignment, review=accepted.dismiss_code("outdated")) == [("number", "warning", [2], [2])]


def test_updating_the_translation_clears_it(accepted):
    assert found(around(("The boat leaves daily.", "Le bateau part chaque jour.")), review=accepted) == []


def test_the_same_words_split_otherwise_are_not_outdated(accepted):
    assert found(around(("The boat leaves|every hour.", TRANSLATION)), review=accepted) == []


def test_an_accepted_omission_is_information_and_a_new_one_is_a_warning(review):
    review = review.accept(around(("Lost.", "")))
    alignment = around(row("Lost.", "", confirmed=True), row("New.", ""))
    assert found(alignment, review=review) == [("omission", "info", [2], []), ("omission", "warning", [3], [])]


def test_a_dismissal_follows_its_sentences_and_ends_when_they_change(review):
    wrong, also_wrong = ("Built in 1874.", "Bâti en 1847."), ("It has 212 steps.", "Il a 221 marches.")
    alignment = aligned(wrong, also_wrong)
    review = review.dismiss(alignment, check(alignment)[0].key)
    assert found(aligned(*filler(3), wrong, also_wrong), review=review) == [("number", "warning", [4], [4])]
    assert len(found(aligned(("Built in 1875.", wrong[1]), also_wrong), review=review)) == 2
    assert found(alignment, review=review.dismiss_code("number")) == []


def test_a_dismissed_long_passage_stays_dismissed(review):
    alignment = aligned(*filler(5), *(row(one.source, "") for one in filler(60, 5)))
    assert found(alignment, review=review.dismiss(alignment, check(alignment)[0].key)) == []
