"""The text of documents that an editor cannot show."""

import os

import pytest

from benchmarks.editor import CAPABILITIES, Refused
from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED, Desk, range_of, write_docx

SERVED = CAPABILITIES | {"workspace": {"textDocumentContent": {}}}


@pytest.fixture
def start_in(start, tmp_path):
    (tmp_path / "scratch").mkdir()
    (folder := tmp_path / "50% d'été #1").mkdir()
    write_docx(folder / "guide.en.docx", ENGLISH)
    write_docx(folder / "guide.fr.docx", FRENCH)

    def start_in(capabilities):
        desk = Desk(start(os.environ | {"TMPDIR": str(tmp_path / "scratch")}), folder)
        desk.editor.initialize(capabilities)
        return desk

    return start_in


def content(desk, uri):
    return desk.editor.request("workspace/textDocumentContent", {"uri": uri})["text"]


def test_the_findings_of_a_word_pair_stand_in_a_copy_that_is_never_on_disk(start_in, tmp_path):
    desk = start_in(SERVED)
    status = desk.editor.ask("enface/pair", desk.uri("guide.fr.docx"), soFar=True)
    source, target = status["source"]["textUri"], status["target"]["textUri"]
    problems = desk.published(target)
    assert len(problems) == status["summary"]["findings"]
    assert range_of(content(desk, target), ADDED) in [problem["range"] for problem in problems]
    (echo,) = desk.published(source)
    assert (echo["range"], echo["data"]) == (range_of(content(desk, source), OMITTED), {"echo": True})
    assert not list((tmp_path / "scratch").iterdir())

    # A new server knows the copy by its URI alone.
    desk = start_in(SERVED)
    french = desk.open_uri(target, content(desk, target), "plaintext")
    assert french.counterpart("laisse") == "Dogs must be kept on a lead."
    assert len(desk.published(target)) == len(problems)

    write_docx(desk.folder / "guide.fr.docx", FRENCH.replace(ADDED, ""))
    desk.editor.until(lambda: desk.editor.notices("workspace/textDocumentContent/refresh", uri=target))
    assert ADDED not in content(desk, target)
    desk.editor.close(target)
    desk.published(target, lambda diagnostics: not diagnostics)

    (desk.folder / "guide.en.docx").unlink()
    with pytest.raises(Refused, match=r"guide\.en\.docx: no such file"):
        content(desk, source)


def test_the_files_of_a_killed_server_go_and_those_of_a_living_one_stay(start_in, tmp_path):
    def with_copies():
        before = set((tmp_path / "scratch").iterdir())
        desk = start_in(CAPABILITIES)
        desk.editor.ask("enface/pair", desk.uri("guide.fr.docx"), soFar=True)
        (folder,) = set((tmp_path / "scratch").iterdir()) - before
        return desk.editor, folder

    (killed, left), (_, kept) = with_copies(), with_copies()
    killed.kill()
    assert list(left.glob("*/*.txt"))
    with_copies()
    assert (left.exists(), len(list(kept.glob("*/*.txt")))) == (False, 2)
