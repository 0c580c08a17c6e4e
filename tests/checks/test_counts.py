"""Which numbers in words may be compared. The encoder then says whether they face each other."""

import pytest

from enface.checks.counts import rivals


def compared(source, target, languages):
    found = rivals((source, target), tuple(languages.split("-")))
    return [(source[slice(*ours)], target[slice(*theirs)]) for ours, theirs in found]


@pytest.mark.parametrize(
    ("source", "target", "languages", "words"),
    [
        ("Wait for three days.", "Attendez deux jours.", "en-fr", ("three days", "deux jours")),
        ("Wait for 3 days.", "Подождите пять дней.", "en-ru", ("3 days", "пять дней")),
        ("Wait for three days.", "请等待十二天。", "en-zh", ("three days", "十二天")),
        ("It dates from the 18th century.", "Il date du XIXe siècle.", "en-fr", ("18th", "XIXe")),
    ],
)
def test_two_numbers_that_differ(source, target, languages, words):
    assert compared(source, target, languages) == [words]


@pytest.mark.parametrize(
    ("source", "target", "languages"),
    [
        ("Wait for three days.", "Attendez trois jours.", "en-fr"),
        ("Wait for 3 days.", "Attendez 4 jours.", "en-fr"),  # the rule for figures has these
        ("Wait for two weeks.", "Attendez quinze jours.", "en-fr"),
        ("It took two decades.", "Il a fallu vingt ans.", "en-fr"),
        ("It is the sixth door.", "C'est la sixième porte.", "en-fr"),
        ("It has seventy-two steps.", "Il a soixante-douze marches.", "en-fr"),
        ("Take three or four.", "Prenez-en deux ou trois.", "en-fr"),
        ("We saw a dozen boats.", "我们看到了十几条船。", "en-zh"),
        ("Two boats carry five people each.", "Cinq personnes tiennent dans chacun des deux bateaux.", "en-fr"),
    ],
)
def test_what_is_no_change(source, target, languages):
    assert compared(source, target, languages) == []
