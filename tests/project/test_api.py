"""The public Python API."""

import shutil

import pytest

import enface
from enface.review import Review
from tests.shared_data import ROOT


@pytest.fixture
def documents(tmp_path):
    names = "lighthouse.en.md", "lighthouse.fr.md"
    return [enface.read(shutil.copy(ROOT / "tests/texts" / name, tmp_path)) for name in names]


def pairs(alignment):
    return [(link.source, link.target) for link in alignment.links]


def test_read_align_check_export(documents, tmp_path):
    alignment = enface.align(*documents)
    assert [one.code for one in enface.check(alignment) if one.fails] == ["omission", "addition"]
    (written,) = enface.export(alignment, tmp_path / "out.tmx")
    assert written.read_text("utf-8").count("<tu ") == 16
    assert all(getattr(enface, name).__name__ == name for name in enface.__all__)


def test_progress_can_cancel(documents):
    def stop(step, done):
        raise enface.Cancelled

    with pytest.raises(enface.Cancelled):
        enface.align(*documents, progress=stop)


def test_realigning_from_a_previous_result_agrees_with_a_fresh_one(documents):
    source, target = documents
    edited = enface.Document.of([one.text for one in target.sentences if "salon" not in one.text], "fr")
    again = enface.align(source, edited, previous=enface.align(source, target))
    assert pairs(again) == pairs(enface.align(source, edited))


def test_a_changed_glossary_is_read_again(documents, tmp_path):
    alignment, glossary = enface.align(*documents), tmp_path / "terms.csv"
    for translation, expected in (("escalier", False), ("colimaçon", True)):
        glossary.write_text(f"en,fr\nstaircase,{translation}\n", "utf-8")
        assert ("term" in [one.code for one in enface.check(alignment, glossary=glossary)]) == expected


def test_decisions_count_only_when_asked_for(documents, tmp_path):
    Review.load(tmp_path / "lighthouse.fr.md").confirm(enface.align(*documents), [((6, 7), (6,))])
    assert ((6, 7), (6,)) in pairs(enface.align(*documents, review=True))
    assert ((6, 7), (6,)) not in pairs(enface.align(*documents))


def test_mistakes_are_named(documents):
    with pytest.raises(TypeError, match=r"enface\.read"):
        enface.align("a.md", "b.md")
    with pytest.raises(enface.EnfaceError, match="did you mean 'number'"):
        enface.check(enface.align(*documents), severities={"numbers": "off"})
    with pytest.raises(AttributeError):
        _ = enface.aling
