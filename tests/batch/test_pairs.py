import os
from dataclasses import replace

import pytest

from enface.alignment.corpus import read_set
from enface.batch import tasks
from enface.batch.verdict import objection
from enface.project import Settings
from tests.batch.archive import contents
from tests.batch.texts import TEXTS
from tests.exports.samples import aligned
from tests.shared_data import SHARED, needs_shared


def test_pairs_by_content_where_names_differ(archive):
    archive.add({"old/1.txt": "bread.en", "old/2.txt": "storm.en", "old/3.txt": "library.en"})
    archive.add({"new/tempête.txt": "storm.fr", "new/pain.txt": "bread.fr", "new/vélo.txt": "bicycle.fr"})
    assert sorted(archive.run()) == [
        ("exported", "1.txt", "pain.txt"),
        ("exported", "2.txt", "tempête.txt"),
        ("unpaired", "", "vélo.txt"),
        ("unpaired", "3.txt", ""),
    ]
    assert set(contents(archive.output)) == {"pain.txt.tmx", "tempête.txt.tmx", "summary.tsv"}


@pytest.mark.parametrize("method", ["default", "gale-church"])
def test_never_exports_an_unrelated_pair(archive, method):
    archive.add_pairs("bread").add({"old/x.txt": "storm.en", "new/x.txt": "library.fr"})
    summary = archive.run(settings=Settings(method=method), merge=archive.output / "all.tmx", merge_confidence=0)
    assert summary == [("unrelated", "x.txt", "x.txt"), ("exported", "bread.txt", "bread.txt")]
    assert set(contents(archive.output)) == {"bread.txt.tmx", "summary.tsv", "all.tmx"}
    assert b"storm" not in (archive.output / "all.tmx").read_bytes()


@pytest.mark.parametrize(
    ("links", "relatedness", "exported"), [(2, 0.95, False), (2, 0.99, True), (8, 0.95, True), (8, 0.8, False)]
)
def test_a_few_sentences_must_be_surer(links, relatedness, exported):
    alignment = replace(aligned(*[("Yes.", "Oui.", 1.0)] * links), relatedness=relatedness)
    assert (objection(alignment) is None) == exported


def test_mends_swapped_names(archive):
    archive.add({"old/a.txt": "storm.en", "old/b.txt": "bread.en", "new/a.txt": "bread.fr", "new/b.txt": "storm.fr"})
    assert sorted(archive.run()) == [("exported", "a.txt", "b.txt"), ("exported", "b.txt", "a.txt")]
    assert archive.run() and archive.done() == []


def test_a_source_may_have_a_translation_in_each_language(archive):
    archive.add_pairs("bread").add({"new/Brot.txt": "bread.de", "new/pain-bis.txt": "bread.fr"}).run()
    assert {row["target"]: (row["status"], row["target_language"], row["paired_by"]) for row in archive.summary()} == {
        "bread.txt": ("exported", "fr", "name"),
        "Brot.txt": ("exported", "de", "content"),
        "pain-bis.txt": ("unpaired", "", ""),
    }


def test_of_two_versions_the_translated_one_wins(archive):
    draft = TEXTS["storm.en"].replace("The government has promised financial aid to the farmers.", "")
    archive.add({"old/draft.txt": draft.encode(), "old/final.txt": "storm.en", "new/x.txt": "storm.fr"})
    assert archive.run() == [("unpaired", "draft.txt", ""), ("exported", "final.txt", "x.txt")]


@needs_shared
@pytest.mark.parametrize("name", ["novels.zh-en", "novels.en-hu"])
def test_pairs_chapters_of_one_book_by_content(archive, name):
    book = read_set(SHARED / "corpora" / name)[0]
    for number in range(5):
        chapter = book.excerpt(40 * number, 40 * number + 40)
        archive.add({f"old/s{number}.txt": chapter.source.text.encode()} if number != 0 else {})
        archive.add({f"new/t{number}.txt": chapter.target.text.encode()} if number != 4 else {})
    assert sorted(archive.run(settings=Settings(lines=True))) == [
        *(("exported", f"s{number}.txt", f"t{number}.txt") for number in (1, 2, 3)),
        ("unpaired", "", "t0.txt"),
        ("unpaired", "s4.txt", ""),
    ]


def test_the_summary_has_every_file_and_the_worst_first(archive, caplog):
    half = TEXTS["storm.fr"].partition("Le gouvernement")[0].encode()
    archive.add_pairs("bread", "storm").add({"new/storm.txt": half, "old/=logo.png": b"", "old/z.txt": "library.en"})
    archive.add({"old/bad.docx": b"not a zip", "new/bad.txt": "bread.fr", "new/stray.pdf": b"no"})
    archive.add({"old/copy.txt": "bicycle.en", "new/copy.txt": "bicycle.en", "old/void.md": b"", "new/void.md": b""})
    os.mkfifo(archive.root / "new/pipe.txt")
    assert archive.run() == [
        ("failed", "bad.docx", "bad.txt"),
        ("failed", "", "stray.pdf"),
        ("untranslated", "copy.txt", "copy.txt"),
        ("empty", "void.md", "void.md"),
        ("unpaired", "z.txt", ""),
        ("exported", "storm.txt", "storm.txt"),
        ("exported", "bread.txt", "bread.txt"),
        ("skipped", "'=logo.png", ""),
        ("skipped", "", "pipe.txt"),
    ]
    assert archive.summary()[0]["note"] in caplog.messages
    assert archive.summary()[0]["note"].startswith(f"{archive.root}/old/bad.docx: ")


def test_a_fault_on_one_pair_spares_the_others(archive, monkeypatch):
    def score(alignment, real=tasks.score):
        return 1 / 0 if "storm" in alignment.source.name else real(alignment)

    monkeypatch.setattr(tasks, "score", score)
    assert [row[0] for row in archive.add_pairs("bread", "storm").run()] == ["failed", "exported"]
    assert "ZeroDivisionError" in archive.summary()[0]["note"]
