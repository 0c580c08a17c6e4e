"""The review file loses nothing."""

import signal
import subprocess
import sys

import pytest

from enface.alignment import Alignment, Link
from enface.documents.model import Document
from enface.errors import EnfaceError
from enface.review import Review, review_path

HEADER = '{"format": "enface-review", "version": 1}\n'
STORED = (
    HEADER
    + '{"action": "confirm", "source": ["Yes."], "target": ["Oui, déjà."], "at": ["+0 -0", "+0 -0"], "step": 1}\n'
    '{"action": "dismiss", "code": "url", "step": 2}\n'
)


def alignment_of(sources, targets):
    links = tuple(Link((n,), (n,), 0.9) for n in range(len(sources)))
    return Alignment(Document.of(sources), Document.of(targets), links, [], [])


@pytest.fixture
def translation(tmp_path):
    return tmp_path / "fr.md"


def test_version_1_is_written_as_documented(translation):
    Review.load(translation).accept(alignment_of(["Yes."], ["Oui, déjà."])).dismiss_code("url")
    assert review_path(translation).read_text("utf-8") == STORED
    assert [path.name for path in translation.parent.iterdir()] == ["fr.md.enface.jsonl"]


@pytest.mark.parametrize("content", [STORED, "\ufeff" + STORED.replace("\n", "\r\n"), STORED + "\n" + STORED])
def test_it_is_read_as_editors_and_merges_leave_it(translation, content):
    review_path(translation).write_bytes(content.encode())
    constraints = Review.load(translation).constraints(Document.of(["Yes."]), Document.of(["Oui, déjà."]))
    assert constraints.confirmed == (((0,), (0,)),)


def test_any_text_comes_back(translation):
    texts = ['a\u2028b\x85 "\\ \x00', "\ud800"]
    review = Review.load(translation).accept(alignment_of(texts, texts))
    assert Review.load(translation).decisions == review.decisions


def test_accepting_again_changes_only_the_lines_of_changed_sentences(translation):
    Review.load(translation).accept(alignment_of("abcde", "ABCDE"))
    before = review_path(translation).read_text().splitlines()
    Review.load(translation).accept(alignment_of("abxde", "ABCDE"))
    after = review_path(translation).read_text().splitlines()
    assert [number for number, lines in enumerate(zip(before, after, strict=True)) if lines[0] != lines[1]] == [3]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (HEADER.replace("1", "3").encode(), "newer Enface"),
        (STORED[:-20].encode(), ":3: the review file is damaged"),
        (STORED.removeprefix(HEADER).encode(), ":1: the review file is damaged"),
        (STORED.replace('["Yes."]', '"Yes."').encode(), ":2: the review file is damaged"),
        (STORED.replace("+0 -0", "+0 -0 2/1 0/1").encode(), ":2: the review file is damaged"),
        (STORED.encode("latin-1"), ":2: the review file is damaged"),
        (HEADER.encode() + b"[]\n", ":2: the review file is damaged"),
        (HEADER.encode() + b"<<<<<<< HEAD\n", ":2: the review file has a merge conflict"),
    ],
)
def test_a_damaged_or_newer_file_is_named_and_never_overwritten(translation, content, complaint):
    earlier = Review.load(translation)
    review_path(translation).write_bytes(content)
    for action in (lambda: Review.load(translation), lambda: earlier.dismiss_code("url"), earlier.undo):
        with pytest.raises(EnfaceError, match=complaint):
            action()
    assert review_path(translation).read_bytes() == content


def python(code, *arguments):
    start = "import os, sys, pathlib; from enface.review import Review; review = Review.load(pathlib.Path(sys.argv[1]))"
    return subprocess.Popen([sys.executable, "-c", f"{start}\n{code}", *map(str, arguments)])


@pytest.mark.parametrize("lock", ["", "import enface.review.file as file; file._lock_folder = lambda *_: False"])
def test_writers_at_once_lose_nothing(translation, lock):
    code = f"{lock}\nfor n in range(25): review.dismiss_code(f'{{sys.argv[2]}}-{{n}}')"
    writers = [python(code, translation, name) for name in "abc"]
    assert [writer.wait(120) for writer in writers] == [0, 0, 0]
    assert len({decision.code for decision in Review.load(translation).decisions}) == 75
    assert list(translation.parent.iterdir()) == [review_path(translation)]


def test_a_kill_in_mid_write_leaves_the_old_file_and_no_lock(translation):
    review_path(translation).write_text(STORED, "utf-8")
    killed = python("os.fsync = lambda _: os.kill(os.getpid(), 9); review.dismiss_code('term')", translation)
    assert killed.wait(120) == -signal.SIGKILL
    assert review_path(translation).read_text("utf-8") == STORED
    assert len(list(translation.parent.iterdir())) == 2
    assert len(Review.load(translation).dismiss_code("code").decisions) == 3
    assert list(translation.parent.iterdir()) == [review_path(translation)]


def test_decisions_move_with_their_folder(tmp_path):
    (tmp_path / "old").mkdir()
    review = Review.load(tmp_path / "old/fr.md").accept(alignment_of("ab", "AB"))
    (tmp_path / "old").rename(tmp_path / "new")
    assert Review.load(tmp_path / "new/fr.md").decisions == review.decisions
