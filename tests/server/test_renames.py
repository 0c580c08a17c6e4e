"""Decisions and the chosen source, when files are renamed."""

import pytest

from tests.cli.command import in_process
from tests.server.desk import ENGLISH, FRENCH


@pytest.fixture
def draft(desk):
    """A translation whose name pairs with nothing, with a source chosen and a link confirmed."""
    tab = desk.open("draft.md", FRENCH)
    assert tab.ask("enface/pair", source={"uri": desk.write("original.md", ENGLISH)})["remembered"]
    tab.review("confirm", range=tab.cursor("marches"))
    return tab


def rename(desk, old, new, is_told=True):
    (desk.folder / new).parent.mkdir(exist_ok=True)
    (desk.folder / old).rename(desk.folder / new)
    if is_told:
        desk.editor.notify("workspace/didRenameFiles", {"files": [{"oldUri": desk.uri(old), "newUri": desk.uri(new)}]})


def settles(desk, tab, source):
    def is_paired():
        status = [heard.params for heard in desk.editor.notices("enface/status", uri=tab.uri, state="ready")][-1:]
        return status and (status[0]["source"]["uri"], status[0]["summary"]["confirmed"]) == (desk.uri(source), 1)

    desk.editor.until(is_paired)


def test_the_command_line_sees_the_chosen_source(desk, draft, capsys):
    assert "[omission]" in in_process(capsys, "check", desk.folder / "draft.md").out
    assert draft.ask("enface/pair", source=None)["state"] == "unpaired"
    assert in_process(capsys, "check", desk.folder / "draft.md").status == 2


def test_a_program_that_pairs_closed_files_leaves_nothing_behind(desk):
    source, target = desk.write("original.md", ENGLISH), desk.write("draft.md", FRENCH)
    assert desk.editor.ask("enface/pair", target, source={"uri": source})["state"] == "ready"
    assert sorted(path.name for path in desk.folder.iterdir()) == ["draft.md", "original.md"]


def test_they_follow_a_rename_in_the_editor(desk, draft):
    desk.editor.close(draft.uri)
    rename(desk, "draft.md", "done/final.md")
    final = desk.open_uri(desk.uri("done/final.md"), FRENCH)
    settles(desk, final, "original.md")
    rename(desk, "original.md", "first.md")
    settles(desk, final, "first.md")
    assert [path.name for path in desk.folder.rglob("*.jsonl")] == ["final.md.enface.jsonl"]


def test_they_are_found_after_a_rename_elsewhere(desk, draft):
    desk.editor.close(draft.uri)
    rename(desk, "draft.md", "final.md", is_told=False)
    settles(desk, desk.open_uri(desk.uri("final.md"), FRENCH), "original.md")
    (notice,) = desk.editor.until(lambda: desk.editor.notices("window/showMessage"))
    assert "draft.md.enface.jsonl" in notice.params["message"]


def test_dropping_a_choice_that_was_never_made_writes_nothing(desk, french):
    assert french.ask("enface/pair", source=None)["state"] == "ready"
    assert not list(desk.folder.glob("*.jsonl"))


def test_the_new_name_may_be_opened_before_the_rename_is_told(desk, draft):
    names = {"files": [{"oldUri": draft.uri, "newUri": desk.uri("final.md")}]}
    assert desk.editor.request("workspace/willRenameFiles", names) is None
    rename(desk, "draft.md", "final.md", is_told=False)
    settles(desk, desk.open_uri(desk.uri("final.md"), FRENCH), "original.md")
    desk.editor.notify("workspace/didRenameFiles", names)
    assert not desk.editor.notices("window/showMessage")
