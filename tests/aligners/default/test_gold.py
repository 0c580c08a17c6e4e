"""Floors a little under what the shipped weights reach on gold data.

They were trained on this data, so these figures guard against a change for the worse, and are no measure of accuracy.
"""

import pytest

from benchmarks import corpora, news, subtitles
from benchmarks.accuracy import scored
from enface.aligners.default.aligner import align
from tests.shared_data import ROOT, SHARED, needs_shared

pytestmark = needs_shared
SHIPPED = ROOT / "aligner/enface/aligners/default/weights.json"


def strict(name, **options):
    return scored([(align(one.source, one.target, **options).links, one) for one in corpora.books(name)]).strict


@pytest.mark.parametrize(
    ("name", "floor"),
    [
        ("novels.en-fr", 98.2),
        ("novels.en-es", 96.8),
        ("novels.en-hu", 98.6),
        ("novels.zh-en", 94.5),
        ("yearbook.de-fr", 94.0),
        ("academic.en-zh", 98.9),
    ],
)
def test_the_gold_sets(name, floor):
    assert strict(name, vectors=corpora.vectors()) >= floor


def test_chinese_novels_without_the_encoder():
    assert strict("novels.zh-en") >= 91


def test_subtitles():
    scores = [subtitles.row(path, SHIPPED)[0] for path in (SHARED / "subtitles").glob("*.pairs")]
    assert sum(scores) / len(scores) >= 90.5


def test_faults_in_news():
    found = news.Outcomes([], [], [], [], [])
    for language in ("de", "ja", "ru", "ar", "sw"):
        news.measure(language, range(0, 80, 4), SHIPPED, 2, found)
    assert news.percent(found.dropped) >= 94 and news.percent(found.replaced) <= 4
    assert 1000 * len(found.warnings) <= 12 * sum(found.sentences)
