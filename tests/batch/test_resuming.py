import shutil
import sqlite3
from contextlib import closing

import pytest

from enface.batch import pooling
from enface.batch.ledger import open_ledger, unpack
from enface.batch.request import Request
from enface.errors import EnfaceError
from enface.project import FilePair, Pipeline, Settings
from enface.review import Review
from tests.batch.archive import Archive, contents
from tests.batch.texts import TEXTS


@pytest.fixture
def done(archive):
    archive.add_pairs("bread", "storm", "library").run(merge=archive.output / "all.tmx")
    return archive


def test_a_second_run_does_and_touches_nothing(done):
    def stamps():
        return {name: (done.output / name).stat().st_mtime_ns for name in contents(done.output)}

    before = stamps()
    (done.root / "old/bread.txt").touch()
    done.run(merge=done.output / "all.tmx")
    assert (done.done(), stamps()) == ([], before)


def test_redoes_a_missing_or_damaged_output(done):
    before = contents(done.output)
    (done.output / "bread.txt.tmx").unlink()
    (done.output / "storm.txt.tmx").write_bytes(before["storm.txt.tmx"][:100])
    (done.output / "all.tmx").write_bytes(b"")
    done.run(merge=done.output / "all.tmx")
    assert done.done() == [("export", "bread.txt"), ("export", "storm.txt")]
    assert contents(done.output) == before


def test_redoes_only_a_changed_or_new_pair(done):
    done.add_pairs("bicycle").add({"new/storm.txt": TEXTS["storm.fr"].replace("lundi", "mardi").encode()})
    done.run(merge=done.output / "all.tmx")
    assert {name for _, name in done.done()} == {"storm.txt", "bicycle.txt"}
    assert b"avant mardi" in (done.output / "all.tmx").read_bytes()


def test_follows_a_review(done):
    pair, pipeline = FilePair(done.root / "old/storm.txt", done.root / "new/storm.txt"), Pipeline()
    Review.load(pair.target).accept(pipeline.align(*pipeline.read(pair)))
    done.run()
    assert done.done() == [("export", "storm.txt")]
    assert b"x-confirmed" in (done.output / "storm.txt.tmx").read_bytes()


def test_exports_a_doubted_pair_once_the_user_vouches_for_it(archive):
    assert archive.add({"old/x.txt": "bread.en", "new/x.txt": "library.fr"}).run()[0][0] == "unrelated"
    pair, pipeline = FilePair(archive.root / "old/x.txt", archive.root / "new/x.txt"), Pipeline()
    Review.load(pair.target).confirm(pipeline.align(*pipeline.read(pair)), [((0,), (0,))])
    assert archive.run()[0][0] == "exported"


def test_follows_a_changed_glossary(done):
    settings, findings = Settings(glossary=(done.root / "terms.csv",)), []
    for term in (b"farine", b"semoule"):
        done.add({"terms.csv": b"en,fr\nflour," + term}).run(settings=settings, format="xliff")
        findings.append((done.output / "bread.txt.xlf").read_bytes().count(b'"terminology"'))
    assert findings == [0, 1]


def test_removes_the_output_of_a_pair_that_is_gone_unless_it_was_edited(done):
    done.run(format="tsv")
    done.add({"new/bread.txt": "bicycle.fr", "out/storm.txt.tmx": b"edited", "out/mine.tmx": b"mine"})
    (done.root / "new/storm.txt").unlink()
    done.run()
    names = {name for name in contents(done.output) if name.endswith(".tmx")}
    assert names == {"all.tmx", "library.txt.tmx", "mine.tmx", "storm.txt.tmx"}
    assert (done.output / "bread.txt.tsv").exists()


def test_survives_a_move_of_all_three_folders(done, tmp_path_factory):
    moved = Archive(shutil.copytree(done.root, tmp_path_factory.mktemp("elsewhere") / "archive"))
    assert moved.run() and moved.done() == []


def test_refuses_the_output_of_other_folders_until_told_to_start_afresh(done):
    done.add({"other/Brot.txt": "bread.de"})
    with pytest.raises(EnfaceError, match="--fresh"):
        done.run(target="other")
    done.run(target="other", fresh=True)
    assert {"Brot.txt.tmx", "storm.txt.tmx"} < set(contents(done.output))


def test_refuses_a_folder_in_use(done):
    with (
        open_ledger(Request(done.root / "old", done.root / "new", done.output)),
        pytest.raises(EnfaceError, match="another batch"),
    ):
        done.run()


def test_names_a_newer_or_damaged_ledger(done):
    with closing(sqlite3.connect(done.output / ".enface/ledger")) as ledger:
        ledger.execute("PRAGMA user_version = 99")
    with pytest.raises(EnfaceError, match="newer Enface"):
        done.run()
    with pytest.raises(EnfaceError, match="damaged: delete it"):
        done.add({"out/.enface/ledger": b"rubbish" * 100}).run()


def pools(archive):
    jobs = zip(archive.workers.jobs, archive.workers.pools, strict=True)
    return {job.pair.target_language: pool.packed and unpack(pool.packed) for job, pool in jobs if job.task == "export"}


def test_each_language_pair_has_its_own_pool(archive):
    archive.add_pairs("bread", "storm").add({"new/bread.de.txt": "bread.de"}).run()
    assert ["Nobody was injured.", "Personne n'a été blessé."] in pools(archive)["fr"]
    assert ["Add the warm water slowly.", "Ajoutez lentement l'eau tiède."] in pools(archive)["fr"]
    assert not pools(archive)["de"]


def test_a_full_pool_does_not_depend_on_the_number_of_workers(archive, monkeypatch):
    monkeypatch.setattr(pooling, "_SIZE", 20)
    archive.add_many(8).run("en", "fr")
    few, first = len(archive.done()), pools(archive)
    archive.run("en", "fr", capacity=6, fresh=True)
    assert len(archive.done()) > few
    assert pools(archive) == first
    assert len(first["fr"]) == 20


def test_a_small_pool_is_learnt_again_once_the_archive_has_grown(archive):
    archive.add_many(2).run("en", "fr")
    small = pools(archive)["fr"]
    archive.add_many(22).run("en", "fr")
    assert len(pools(archive)["fr"]) > len(small)


def test_a_passing_fault_leaves_no_trace_in_the_pool(archive, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(Pipeline, "align", lambda *documents, **options: 1 / 0)
        archive.add_pairs("bread", "storm").run()
    archive.run()
    resumed = pools(archive)
    archive.run(fresh=True)
    assert resumed == pools(archive) != {"fr": b""}


def test_mending_a_bad_file_redoes_only_its_pair(archive):
    archive.add_many(3).add({"fr/0/1.txt": b"%PDF-1.7 cut short"}).run("en", "fr")
    assert archive.summary()[0]["status"] == "failed"
    archive.add_many(3).run("en", "fr")
    assert archive.done() == [("export", "1.txt")]
