"""`enface/project`: every translation of the workspace, open or not."""

import json
import os
import subprocess
import time
from collections import Counter

import psutil
import pytest

from benchmarks.editor import CAPABILITIES, TIMEOUT, Refused
from enface.review import choose_source
from tests.batch.test_command import is_gone
from tests.cli.command import ENFACE
from tests.cli.test_projects import CONFIG, catalogue
from tests.server.desk import ENGLISH, FRENCH, GERMAN, OMITTED, SUPPLIED, Desk, write_docx

SITE = {"en/a.md": ENGLISH, "en/b.md": ENGLISH, "fr/a.md": FRENCH, "fr/b.md": FRENCH, "de/a.md": GERMAN}
NEW = "The island is closed to everybody during the winter storms."


class Site(Desk):
    def fill(self, files):
        for name, text in files.items():
            self.write(name, text)

    def change_folders(self, added=(), removed=()):
        event = {
            key: [{"uri": folder.as_uri(), "name": ""} for folder in folders]
            for key, folders in (("added", added), ("removed", removed))
        }
        self.editor.notify("workspace/didChangeWorkspaceFolders", {"event": event})

    def project(self):
        return self.editor.request("enface/project", None)

    def name(self, page):
        name = (page["target"] or page["source"]).removeprefix(f"{self.folder.as_uri()}/")
        return name if page["target"] else f"{name} in {page['language']}"

    def pages(self):
        return {self.name(page): page for page in self.project()["pages"]}

    def states(self):
        return {name: page["state"] for name, page in self.pages().items()}

    def told(self, name):
        """What the notifications have said of a translation, in order."""
        changes = self.editor.notices("enface/projectChanged")
        return [page for change in changes for page in change.params["pages"] if page["target"] == self.uri(name)]

    def until_told(self, name, **fields):
        wanted = fields | {"checking": False}
        return self.editor.until(
            lambda: (told := self.told(name)) and wanted.items() <= told[-1].items() and told[-1],
        )


def counts(page):
    return page["errors"], page["warnings"], page["infos"]


@pytest.fixture
def site(desk):
    site = Site(desk.editor, desk.folder)
    site.change_folders(added=[site.folder])
    yield site
    site.change_folders(removed=[site.folder])
    assert site.project()["pages"] == []


@pytest.fixture
def own(start, tmp_path):
    """Starts servers that have a site as their root."""

    def own(root="rootUri", environment=None):
        site = Site(start(environment), tmp_path / "site")
        site.folder.mkdir(exist_ok=True)
        place = site.folder.as_uri() if root == "rootUri" else str(site.folder)
        site.editor.request("initialize", {"capabilities": CAPABILITIES, root: place})
        return site

    return own


def test_it_knows_what_the_status_command_knows(site):
    site.fill(SITE | {"enface.toml": CONFIG, "de/gone.md": "Weg.\n", "fr/b.md.enface.jsonl": "{"})
    site.editor.ask("enface/review", site.uri("fr/a.md"), action="accept")
    site.write("en/a.md", ENGLISH.replace("ten minutes", "twenty minutes"))
    project = site.project()
    printed = subprocess.run([*ENFACE, "status", "--format", "json"], cwd=site.folder, capture_output=True, check=False)
    status = json.loads(printed.stdout)
    for page in status["pages"]:
        page |= {side: page[side] and site.uri(page[side]) for side in ("source", "target")}
        page["problem"] = page["problem"] and f"{site.folder}{os.sep}{page['problem']}"
    for table in ("languages", "pages"):
        assert [{key: row[key] for key in status[table][0]} for row in project[table]] == status[table]
    assert [page["state"] for page in project["pages"]] == ["checked", "missing", "orphan", "checked", "failed"]
    assert (project["pages"][3]["outdated"], project["listed"], project["checking"]) == (True, True, 0)
    assert (
        site.editor.request("enface/project", {}) == site.editor.request("enface/project", {"soFar": True}) == project
    )


def test_without_a_project_names_and_choices_pair_the_files(site):
    site.fill(SITE | {"de/gone.md": "Weg.\n", "notes.md": FRENCH, "job/broken.xlf": "<xliff"})
    site.fill({"job/original.md": ENGLISH, "job/draft.md": FRENCH})
    catalogue(site.folder / "job/app.po", ("The boat has 12 seats.", "Le bateau a 21 places."))
    write_docx(site.folder / "job/guide.en.docx", ENGLISH)
    write_docx(site.folder / "job/guide.fr.docx", FRENCH)
    os.mkfifo(site.folder / "job/pipe.po")
    pages = site.pages()
    assert {name: page["state"] for name, page in pages.items()} == {
        **dict.fromkeys(("de/a.md", "fr/a.md", "fr/b.md", "job/app.po", "job/guide.fr.docx"), "checked"),
        "en/b.md in de": "missing",
        "de/gone.md": "orphan",
        "job/broken.xlf": "failed",
        "job/pipe.po": "failed",
    }
    assert (pages["job/app.po"]["language"], counts(pages["job/app.po"])) == ("fr", (0, 1, 0))
    assert "broken.xlf" in pages["job/broken.xlf"]["problem"]
    choose_source(site.folder / "job/draft.md", site.folder / "job/original.md")
    assert site.states()["job/draft.md"] == "checked"
    (site.folder / "job/original.md").unlink()
    assert site.states()["job/draft.md"] == "orphan"
    site.editor.ask("enface/pair", site.uri("notes.md"), source={"uri": site.uri("en/a.md")})
    chosen = site.pages()["notes.md"]
    assert (chosen["language"], counts(chosen)) == ("fr", counts(pages["fr/a.md"]))


def test_each_file_belongs_to_the_nearest_project_and_a_bad_one_hides_nothing(site):
    strict = f'exclude = ["old"]\nmemory = "memory.po"\n{CONFIG}[severity]\nomission = "error"\n'
    site.fill({"strict/enface.toml": strict, "bad/enface.toml": "[", "enface.toml": ""})
    site.fill({f"{folder}/{name}": SITE[name] for folder in ("strict", "bad", ".") for name in ("en/a.md", "fr/a.md")})
    for name in ("strict/old/app.po", "strict/memory.po", "strict/app.po"):
        catalogue(site.folder / name, ("The boat is late.", "Le bateau est en retard."))
    assert {name: (page["state"], page["errors"]) for name, page in site.pages().items()} == {
        "fr/a.md": ("checked", 0),
        "strict/fr/a.md": ("checked", 1),
        "strict/app.po": ("checked", 0),
        "bad/fr/a.md": ("failed", 0),
    }
    assert [problem["uri"] for problem in site.project()["problems"]] == [site.uri("bad/enface.toml")]
    site.write("bad/enface.toml", strict.replace("memory", "# memory", 1))
    assert (site.pages()["bad/fr/a.md"]["errors"], site.project()["problems"]) == (1, [])

    site.change_folders(added=[site.folder / "fr"], removed=[site.folder])
    assert site.states() == {"fr/a.md": "checked"}
    site.change_folders(removed=[site.folder / "fr"])


def test_an_open_file_has_the_counts_of_its_diagnostics_and_opening_changes_none(site):
    site.fill(SITE)
    before = site.pages()["fr/a.md"]
    site.until_told("fr/a.md", state="checked")
    site.editor.heard.clear()
    tab = site.open_uri(site.uri("fr/a.md"), FRENCH)
    assert site.pages()["fr/a.md"] == before
    assert site.told("fr/a.md") == []

    tab.replace("Les chiens", f"{SUPPLIED} Les chiens")
    edited = site.until_told("fr/a.md", warnings=before["warnings"] - 1, translated=1)
    severities = tab.ask("enface/pair")["summary"]["severities"]
    shown = Counter(one["severity"] for one in tab.diagnostics())
    assert counts(edited) == (severities["error"], severities["warning"], severities["info"])
    assert counts(edited) == (shown[1], shown[2], shown[3])

    site.editor.close(tab.uri)
    assert site.pages()["fr/a.md"] == before
    tab = site.open_uri(site.uri("fr/a.md"), tab.text)
    assert site.pages()["fr/a.md"] == edited
    site.write("fr/a.md", tab.text)
    site.editor.close(tab.uri)
    assert site.pages()["fr/a.md"] == edited


def test_the_row_of_a_long_text_follows_its_edits(site):
    def text(words):
        return "".join(f"{words} {number}.\n\n" for number in range(100, 420))

    site.write("long.en.md", text("The boat stops at the harbour number"))
    tab = site.open("long.fr.md", text("Le bateau fait escale au port numéro"))
    before = site.pages()["long.fr.md"]
    tab.replace("Le bateau fait escale au port numéro 200.\n\n", "")
    after = site.until_told("long.fr.md", warnings=before["warnings"] + 1)
    assert after["translated"] < before["translated"] == 1


def test_an_unsaved_edit_of_a_source_shows_which_closed_translations_fall_behind(site):
    site.fill(SITE)
    site.editor.ask("enface/review", site.uri("de/a.md"), action="accept")
    before = site.pages()
    site.until_told("fr/b.md", state="checked")
    source = site.open_uri(site.uri("en/a.md"), ENGLISH)
    site.editor.heard.clear()
    source.replace("small island", "rocky island")
    site.until_told("de/a.md", outdated=True, sourceChanges=0)
    site.until_told("fr/a.md", outdated=False, sourceChanges=1, changedLines=[3])
    source.replace("Children must", f"{NEW} Children must")
    site.until_told("de/a.md", outdated=True, sourceChanges=1, warnings=2)
    site.until_told("fr/a.md", sourceChanges=2, changedLines=[3, 11])
    assert site.told("fr/b.md") == []
    assert [(one["outdated"], one["sourceChanged"]) for one in site.project()["languages"]] == [(1, 1), (0, 1)]
    site.editor.close(source.uri)
    assert site.pages() == before


def test_a_change_of_the_source_stays_until_its_translation_is_edited_or_accepted(site):
    def changes():
        return site.pages()["fr/a.md"]["changedLines"]

    site.fill({name: SITE[name] for name in ("en/a.md", "fr/a.md")})
    assert changes() == []
    site.write("en/a.md", ENGLISH.replace(". ", ".\n").replace("small island", "*small* island").replace(OMITTED, ""))
    assert changes() == []
    english = ENGLISH.replace("small island", "rocky island").replace("Dogs must be kept on a lead.", "")
    site.write("en/a.md", english := english.replace(OMITTED, ""))
    assert changes() == [3, 7]
    site.write("fr/a.md", french := FRENCH.replace("petite île", "île rocheuse"))
    assert changes() == [7]
    site.editor.ask("enface/review", site.uri("fr/a.md"), action="accept")
    assert changes() == []

    # A translation that is saved first already answers what the editor has of its source.
    (site.folder / "fr/a.md.enface.jsonl").unlink()
    source = site.open_uri(site.uri("en/a.md"), english)
    source.replace("ten minutes", "twenty minutes")
    assert changes() == [7]
    site.write("fr/a.md", french.replace("dix minutes", "vingt minutes"))
    assert changes() == []
    site.write("en/a.md", source.text)
    assert changes() == []


def test_a_translation_that_was_renamed_elsewhere_keeps_its_decisions_and_no_file_is_touched(site):
    site.fill({"en/a.md": ENGLISH, "fr/a.md": FRENCH})
    before = site.pages()["fr/a.md"]
    site.editor.ask("enface/review", site.uri("fr/a.md"), action="accept")
    for language in ("en", "fr"):
        (site.folder / language / "a.md").rename(site.folder / language / "b.md")
    assert site.pages()["fr/b.md"]["warnings"] < before["warnings"]
    assert sorted(path.name for path in (site.folder / "fr").iterdir()) == ["a.md.enface.jsonl", "b.md"]


def test_changes_on_disk_are_told_unasked(site):
    site.fill(SITE | {"enface.toml": f'glossary = "terms.csv"\n{CONFIG}', "terms.csv": "en,fr,de\nboat,bateau,Boot\n"})
    before = site.pages()
    site.write("de/b.md", GERMAN)
    site.until_told("de/b.md", state="checked", warnings=before["de/a.md"]["warnings"])
    assert site.editor.notices("enface/projectChanged", removed=[before["en/b.md in de"]["id"]])
    site.write("terms.csv", "en,fr,de\nboat,navire,Boot\n")
    site.until_told("fr/a.md", warnings=before["fr/a.md"]["warnings"] + 1)
    (site.folder / "en/b.md").unlink()
    site.until_told("fr/b.md", state="orphan", warnings=0)


def test_the_work_starts_when_asked_goes_on_when_cancelled_and_ends_with_the_server(own):
    site = own("rootPath")
    site.fill({f"{language}/{n}.md": SITE[f"{language}/a.md"] for language in ("en", "fr") for n in range(30)})
    editor, server = site.editor, psutil.Process(site.editor.process.pid)
    assert site.open_uri(site.uri("fr/0.md"), FRENCH).codes()
    assert server.children() == []
    assert editor.request("enface/project", {"soFar": True})["listed"] is False
    with pytest.raises(Refused, match="soFar must be true or false"):
        editor.request("enface/project", {"soFar": 1})

    for token, method in (("a", "$/cancelRequest"), ("b", "window/workDoneProgress/cancel")):
        request = editor.begin("enface/project", {"workDoneToken": token})
        editor.until(lambda token=token: editor.notices("$/progress", token=token))
        editor.notify(method, {"id": request} if token == "a" else {"token": token})
        with pytest.raises(Refused, match="-32800"):
            editor.reply(request)

    # The last page of the list goes first, for all that it has never been checked.
    site.open_uri(site.uri("en/9.md"), ENGLISH).replace("small island", "rocky island")
    site.until_told("fr/9.md", sourceChanges=1)
    assert site.told("fr/8.md")[-1]["state"] == "waiting"
    workers = server.children()
    assert sorted(worker.nice() > server.nice() for worker in workers) == [False, True]
    max(workers, key=psutil.Process.nice).kill()
    assert set(site.states().values()) == {"checked"}
    workers = server.children()
    editor.kill()
    deadline = time.monotonic() + TIMEOUT
    while not all(map(is_gone, workers)):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_later_start_checks_only_what_has_changed_and_remembers_the_source(own):
    first = own()
    first.fill(SITE)
    before = first.pages()
    first.editor.quit()
    first.write("en/b.md", ENGLISH.replace("small island", "rocky island"))
    second = own()
    after = second.pages()
    assert after["fr/a.md"] == before["fr/a.md"]
    assert (before["fr/b.md"]["sourceChanges"], after["fr/b.md"]["sourceChanges"]) == (0, 1)
    assert [second.told(name)[0]["state"] for name in ("de/a.md", "fr/a.md", "fr/b.md")] == [
        *("checked", "checked", "waiting")
    ]
