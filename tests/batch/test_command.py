import os
import re
import resource
import signal
import subprocess

import psutil
import pytest

from enface.cli.program import main
from tests.batch.archive import command, contents
from tests.batch.processes import under_way, wait_until


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_resumes_after_ctrl_c_a_kill_and_a_full_disk(large):
    root, expected = large
    again = command("broken", "--jobs", "2")
    for stop, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        for path in (root / "broken").glob("0/*.tmx"):
            path.unlink()
        with under_way(again, root, "broken") as batch:
            workers = psutil.Process(batch.pid).children()
            os.killpg(batch.pid, stop)
            assert "Traceback" not in batch.communicate()[1]
        assert batch.returncode == status
        assert workers
        wait_until(lambda workers=workers: all(map(is_gone, workers)))
        assert contents(root / "broken").items() < expected.items()

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    full = subprocess.run(again, cwd=root, capture_output=True, text=True, preexec_fn=fill_disk)
    assert full.returncode == 2
    assert re.match(r"enface: error: broken.*: cannot write", full.stderr.splitlines()[-1])

    resumed = subprocess.run(again, cwd=root, capture_output=True, text=True, check=True)
    assert re.search(r"Exported 40 pairs to broken \(\d+ done before\); 1 failed\.", resumed.stdout)
    assert contents(root / "broken") == expected


def test_replaces_a_worker_that_dies(large):
    root, expected = large
    with under_way(command("bereft", "--jobs", "1"), root, "bereft") as batch:
        psutil.Process(batch.pid).children()[0].kill()
        batch.communicate()
    assert (batch.returncode, contents(root / "bereft")) == (0, expected)


def test_lists_what_it_could_not_pair(archive, capfd, monkeypatch):
    archive.add_pairs("bread").add({"old/lone\x1b[2J.txt": "storm.en", "old/x.doc": b""})
    monkeypatch.chdir(archive.root)
    assert main(["batch", "old", "new", "-o", "out"]) == 0
    assert re.sub(r"score \S+,", "score S,", capfd.readouterr().out).splitlines() == [
        "unpaired     old/lone�[2J.txt: no translation found",
        "exported     old/bread.txt and new/bread.txt: score S, 0 findings",
        "skipped      old/x.doc: save it as .docx",
        "",
        "Exported 1 pair to out; 1 unpaired; 1 skipped.",
        "Every file is listed, the worst first, in out/summary.tsv.",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("old absent -o out", "absent: no such folder"),
        ("old/a.pdf new/a.pdf -o out", "use `enface align`"),
        ("old new -o old/a.pdf", "the output must be a folder"),
        ("old new -o out --glossary terms.csv", "terms.csv: no such file"),
        ("old new -o out --merge all.xlsx", "must end in .tmx"),
        ("old new -o out", "nothing was exported"),
    ],
)
def test_ends_with_status_2_when_nothing_can_be_done(archive, capfd, monkeypatch, arguments, message):
    monkeypatch.chdir(archive.add({"old/a.pdf": b"?", "new/a.pdf": b"?"}).root)
    assert main(["batch", *arguments.split()]) == 2
    assert message in capfd.readouterr().err.splitlines()[-1]
