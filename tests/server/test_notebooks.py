"""Notebooks, as cells and as JSON."""

import pytest

from benchmarks.editor import CAPABILITIES, Refused
from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED, SUPPLIED, Desk
from tests.server.notebooks import NotebookTab, saved

CODE = 'height = tide("Ardel", hour=6)\nprint(height)'


def cells(page):
    """A cell for each section, with a listing and a raw cell after the first."""
    first, *rest = page.replace("212", '"🌊" \\\\ 212').split("\n\n## ")
    return [("markdown", first), ("python", CODE), ("raw", page[:40]), *(("markdown", f"## {one}") for one in rest)]


@pytest.fixture
def notebook(desk):
    """Opens notebooks, whose source is on disk."""
    opened = []

    def notebook(name="guide.fr.ipynb", content=None):
        content = cells(ENGLISH if ".en." in name else FRENCH) if content is None else content
        opened.append(NotebookTab(desk, desk.write(name, saved(content)), content, desk.uri("guide.fr.ipynb")))
        return opened[-1]

    desk.write("guide.en.ipynb", saved(cells(ENGLISH)))
    yield notebook
    for one in opened:
        one.close()


def test_findings_show_in_their_cells_as_one_types(notebook):
    french = notebook()
    _, code, _, way, tower, museum = french.cells
    assert french.codes() == [[], [], [], ["omission"], [], ["addition"]]
    assert way.diagnostics()[0]["range"] == way.cursor("Les chiens")
    assert museum.diagnostics()[0]["range"] == museum.range(ADDED)
    way.replace("Les chiens", f"{SUPPLIED} Les chiens")
    tower.replace("212", "221")
    code.replace("hour=6", "hour=7")
    assert french.codes() == [[], ["code"], [], [], ["number"], ["addition"]]
    assert tower.diagnostics()[0]["range"] == tower.range("221")
    assert code.diagnostics()[0]["range"]["start"]["line"] == 0


def test_hover_and_definition_lead_from_cell_to_cell(notebook):
    french, english = notebook(), notebook("guide.en.ipynb")
    ours, theirs = french.cells[4], english.cells[4]
    ours.replace("Les enfants", "Les\njeunes enfants")
    assert ours.hover("enfants").startswith("**Children** must be accompanied by an adult.")
    assert ours.hover("enfants").endswith("guide.en.ipynb, cell 5*")
    assert theirs.counterpart("Children") == "Les jeunes enfants doivent être accompagnés d'un adulte."
    assert ours.ask("textDocument/definition", position=ours.cursor("enfants")["start"]) == [
        {"uri": theirs.uri, "range": theirs.range("Children must be accompanied by an adult.")}
    ]
    assert french.cells[1].hover("height") is None

    (omission,) = english.cells[3].diagnostics()
    assert omission["range"] == english.cells[3].range(OMITTED)
    assert omission["relatedInformation"][0]["location"]["uri"] == french.cells[3].uri
    english.cells[3].replace(OMITTED, "")
    assert french.cells[3].codes() == english.cells[3].codes() == []


def test_cells_come_and_go_and_move(notebook):
    french, english = notebook(), notebook("guide.en.ipynb")
    way, tower, museum = french.cells[3:]
    french.splice(4, 4, ("markdown", "Le garde champêtre vend des timbres et du miel de lavande devant sa maison."))
    assert french.codes()[3:] == [["omission"], ["addition"], [], ["addition"]]
    new = french.cells[4]
    french.splice(3, 6, way, tower)
    assert new.diagnostics() == []
    french.splice(1, 5, way, tower, *french.cells[1:3])
    assert tower.counterpart("enfants") == "Children must be accompanied by an adult."
    assert museum.codes() == ["addition"]
    french.splice(1, 3)
    assert english.codes()[3:5] == [["omission"], ["omission"]]
    french.splice(0, len(french.cells))
    assert french.editor.ask("enface/alignment", french.uri)["target"]["sentences"] == 0


def test_findings_move_between_the_file_and_its_cells(desk, notebook):
    french, source = notebook(), desk.uri("guide.en.ipynb")
    assert desk.published(source, bool)[0]["code"] == "omission"
    english = notebook("guide.en.ipynb")
    assert english.cells[3].codes() == ["omission"]
    assert desk.published(source) == []
    english.close()
    assert english.cells[3].codes() == []
    assert desk.published(source)[0]["code"] == "omission"
    french.close()
    assert desk.published(french.cells[3].uri, lambda found: not found) == []


def test_requests_name_the_cell_of_a_range(desk, notebook):
    french = notebook()
    tower = french.cells[4]
    place = {"range": tower.cursor("enfants"), "cell": {"uri": tower.uri}}
    (link,) = desk.editor.ask("enface/alignment", french.uri, **place)["links"]
    assert link["target"]["cell"] == place["cell"] and "cell" not in link["source"]
    assert link["target"]["range"] == tower.range("Les enfants doivent être accompagnés d'un adulte.")
    assert desk.editor.ask("enface/review", french.uri, action="confirm", **place)["summary"]["confirmed"] == 1
    with pytest.raises(Refused, match="name one of its cells"):
        desk.editor.ask("enface/alignGap", french.uri, range=place["range"])
    french.cells[5].run(french.cells[5].actions(ADDED)["Dismiss this “addition”"])
    french.close()
    assert [one["code"] for one in desk.editor.ask("enface/alignment", french.uri)["findings"]] == ["omission"]


def test_the_cells_count_while_the_json_is_open_too(desk, notebook):
    text = desk.open("guide.fr.ipynb", saved(cells(FRENCH)))
    assert text.codes() == ["omission", "addition"]
    assert text.counterpart("enfants") == "Children must be accompanied by an adult."
    french = notebook()
    french.cells[5].replace(ADDED, "")
    text.replace("212", "221")
    assert french.codes() == [[], [], [], ["omission"], [], []]
    assert text.hover("enfants") is None
    french.close()
    assert text.codes() == ["omission", "number", "addition"]


def test_a_broken_source_is_told_in_the_first_cell(desk, notebook):
    desk.write("guide.en.ipynb", '{"cells": [')
    (failure,) = notebook().cells[0].diagnostics()
    assert "guide.en.ipynb: line 1 is not valid JSON" in failure["message"]


def test_a_client_that_has_notebooks_is_asked_for_them(start, tmp_path):
    editor = start()
    reply = editor.initialize(CAPABILITIES | {"notebookDocument": {"synchronization": {}}}, "utf-8")
    selector = reply["capabilities"]["notebookDocumentSync"]["notebookSelector"]
    assert {"notebook": {"pattern": "**/*.ipynb", "scheme": "file"}} in selector
    desk = Desk(editor, tmp_path, "utf-8")
    french = NotebookTab(desk, "untitled:Untitled-1", cells(FRENCH.replace("212", "212 1")))
    editor.ask("enface/pair", french.uri, source={"uri": desk.write("guide.md", ENGLISH)})
    french.cells[4].replace("212 1", "221")
    assert french.cells[4].diagnostics()[0]["range"] == french.cells[4].range("221")
