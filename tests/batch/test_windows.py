"""A batch among files that other programs hold open, and names that differ only in case."""

import errno
import os

from tests.batch.archive import contents
from tests.storage.windows import act_as_windows


def test_an_output_that_is_open_elsewhere_fails_alone_and_is_written_by_the_next_run(archive, monkeypatch):
    busy = act_as_windows(monkeypatch)
    busy.update({"bread.txt.tmx": 1000, "storm.txt.tmx": 2})
    assert [row[:2] for row in archive.add_pairs("bread", "storm").run()] == [
        ("failed", "bread.txt"),
        ("exported", "storm.txt"),
    ]
    assert "open in another program" in archive.summary()[0]["note"]
    busy.clear()
    assert [row[0] for row in archive.run()] == ["exported", "exported"]


def test_an_output_whose_path_is_too_long_fails_alone(archive, monkeypatch):
    def replace(old, new, replace=os.replace):
        if str(new).endswith("bread.txt.tmx"):
            raise OSError(errno.ENOENT, "The system cannot find the path specified")
        replace(old, new)

    monkeypatch.setattr(os, "replace", replace)
    assert [row[0] for row in archive.add_pairs("bread", "storm").run()] == ["failed", "exported"]


def test_a_stale_output_that_is_open_elsewhere_is_removed_by_the_next_run(archive, monkeypatch):
    archive.add_pairs("bread", "storm").run()
    (archive.root / "new/storm.txt").unlink()
    busy = act_as_windows(monkeypatch)
    for tries, stays in ((1000, True), (0, False)):
        busy["storm.txt.tmx"] = tries
        archive.run()
        assert (archive.output / "storm.txt.tmx").exists() == stays


def test_scratch_files_that_cannot_be_deleted_do_not_stop_the_next_run(archive, monkeypatch):
    act_as_windows(monkeypatch)["run"] = 1000
    assert archive.add_pairs("bread").run() == archive.run() == [("exported", "bread.txt", "bread.txt")]
    assert list(archive.output.glob(".enface/scratch/**/run"))


def test_a_translation_renamed_to_another_case_keeps_its_output(archive):
    archive.add({"old/bread.txt": "bread.en", "new/Bread.txt": "bread.fr"}).run()
    (archive.root / "new/Bread.txt").rename(archive.root / "new/bread.txt")
    (archive.output / "Bread.txt.tmx").rename(archive.output / "bread.txt.tmx")
    (archive.output / "Bread.txt.tmx").symlink_to("bread.txt.tmx")  # two names for one file
    archive.run()
    assert "bread.txt.tmx" in contents(archive.output)


def test_where_case_counts_the_output_of_the_old_name_goes(archive):
    archive.add({"old/bread.txt": "bread.en", "new/Bread.txt": "bread.fr"}).run()
    (archive.root / "new/Bread.txt").rename(archive.root / "new/bread.txt")
    archive.run()
    assert set(contents(archive.output)) == {"bread.txt.tmx", "summary.tsv"}
