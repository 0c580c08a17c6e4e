import time

import pytest

from enface.review import Review, review_path
from tests.server.desk import ADDED, ENGLISH, FRENCH, GERMAN, OMITTED, SUPPLIED, range_of, write_docx

PUBLISH = "textDocument/publishDiagnostics"


def codes(diagnostics):
    return [diagnostic.get("code") for diagnostic in diagnostics if diagnostic["severity"] <= 2]


def test_the_omission_shows_where_it_is_missing_and_in_the_source(desk, french):
    omission, addition = (one for one in french.diagnostics() if one["severity"] <= 2)
    in_source = {"uri": desk.uri("guide.en.md"), "range": range_of(ENGLISH, OMITTED)}
    assert (omission["code"], omission["source"], omission["severity"]) == ("omission", "enface", 2)
    assert omission["range"] == french.cursor("Les chiens")
    assert omission["relatedInformation"] == [{"location": in_source, "message": f"Source: {OMITTED}"}]
    assert (addition["code"], addition["range"]) == ("addition", french.range(ADDED))

    (mirrored,) = desk.published(in_source["uri"])
    assert (mirrored["code"], mirrored["range"]) == ("omission", in_source["range"])
    message, _, quotation = omission["message"].partition(": “")
    assert quotation.startswith("Never start across")
    assert mirrored["message"] == f"guide.fr.md: {message}"
    assert mirrored["relatedInformation"][0]["location"] == {"uri": french.uri, "range": omission["range"]}


def test_unsaved_edits_of_the_translation(desk, french):
    french.replace("Les chiens", f"{SUPPLIED} Les chiens")
    assert french.codes() == ["addition"]
    assert desk.published(desk.uri("guide.en.md"), lambda found: not found) == []
    french.replace("212", "221")
    assert french.codes() == ["number", "addition"]
    french.editor.change(french.uri, {"text": FRENCH})
    assert french.codes() == ["omission", "addition"]


def test_unsaved_edits_of_the_source_count_until_it_is_closed(desk, french):
    english = desk.open("guide.en.md", ENGLISH)
    english.replace(f"{OMITTED} ", "")
    assert english.codes() == []
    assert french.codes() == ["addition"]
    desk.editor.close(english.uri)
    desk.published(french.uri, lambda found: codes(found) == ["omission", "addition"])


def test_a_source_opened_under_another_spelling_of_its_uri(desk):
    desk.write("é.en.md", ENGLISH)
    (desk.folder / "link").symlink_to(desk.folder)
    english = desk.open_uri(f"{desk.folder.as_uri()}/link/%c3%a9.en%2Emd", ENGLISH.replace("212", "213"))
    french = desk.open("é.fr.md", FRENCH)
    assert french.codes() == ["omission", "number", "addition"]
    assert english.codes() == ["omission"]


def test_a_source_gathers_the_omissions_of_all_its_translations(desk, french):
    german, english = desk.open("guide.de.md", GERMAN), desk.open("guide.en.md", ENGLISH)
    desk.published(english.uri, lambda found: len(found) == 2)
    english.replace("# Visiting", "\n\n# Visiting")
    found = sorted((one["message"].partition(":")[0], one["range"]["start"]["line"]) for one in english.diagnostics())
    assert found == [("guide.de.md", 16), ("guide.fr.md", 8)]
    desk.editor.close(german.uri)
    (left,) = desk.published(english.uri, lambda found: len(found) == 1)
    assert left["message"].startswith("guide.fr.md")


def test_a_change_of_the_source_on_disk_is_noticed_unasked(desk, french):
    assert french.codes() == ["omission", "addition"]
    desk.write("guide.en.md", ENGLISH.replace(f"{OMITTED} ", ""))
    desk.published(french.uri, lambda found: codes(found) == ["addition"])


def test_changes_on_disk_to_the_settings_the_glossary_and_the_review(desk, french):
    def after_the_change(expected):
        desk.editor.notify("workspace/didChangeWatchedFiles", {"changes": []})
        return desk.published(french.uri, lambda found: codes(found) == expected)

    assert french.codes() == ["omission", "addition"]
    desk.write("terms.tsv", "en\tfr\nlighthouse\tphare\n")
    desk.write("enface.toml", 'glossary = "terms.tsv"\n[severity]\naddition = "off"\nomission = "error"\n')
    assert after_the_change(["omission"])[0]["severity"] == 1
    desk.write("terms.tsv", "en\tfr\nstaircase\tcolimaçon\n")
    after_the_change(["omission", "term"])
    Review.load(desk.folder / "guide.fr.md").dismiss_code("term")
    after_the_change(["omission"])
    review_path(desk.folder / "guide.fr.md").unlink()
    after_the_change(["omission", "term"])


def test_a_source_that_appears_and_goes(desk):
    french = desk.open("guide.fr.md", FRENCH)
    assert french.ask("enface/pair")["state"] == "unpaired"
    write_docx(desk.folder / "guide.en.docx", ENGLISH)
    desk.editor.notify("textDocument/didSave", {"textDocument": {"uri": french.uri}})
    assert french.codes() == ["omission", "addition"]
    (desk.folder / "guide.en.docx").unlink()
    assert french.ask("enface/pair")["state"] == "unpaired"
    assert french.diagnostics() == []


def test_a_file_with_no_source_gets_no_diagnostics_and_no_pop_up(desk):
    notes = desk.open("notes.md", FRENCH)
    notes.replace("212", "213")
    assert notes.hover("213") is None
    assert notes.actions("213") == {}
    assert notes.ask("enface/pair")["state"] == "unpaired"
    assert not desk.editor.notices(PUBLISH, uri=notes.uri)
    assert not desk.editor.notices("window/showMessage")


def test_nothing_is_published_for_a_version_that_has_been_overtaken(desk):
    desk.write("long.en.md", ENGLISH * 60)
    french = desk.open("long.fr.md", FRENCH * 60)
    for _ in range(5):
        french.edit(0, 0, "\n")
    # The reply comes after the server has taken in every edit, so whatever follows it must be of the last version.
    french.ask("textDocument/hover", position={"line": 0, "character": 0})
    for pause in (0.02, 0.03, 0.05, 0.08):
        time.sleep(pause)
        french.edit(0, 0, "\n")
    french.diagnostics()
    for heard in desk.editor.notices(PUBLISH, uri=french.uri):
        lines = {diagnostic["range"]["start"]["line"] for diagnostic in heard.params["diagnostics"]}
        assert min(lines) == 6 + heard.params["version"] - 1
    assert not any(desk.editor.notices(PUBLISH, uri=french.uri, version=version) for version in range(1, 6))


def test_closing_clears_both_sides(desk, french):
    french.diagnostics()
    desk.editor.close(french.uri)
    desk.editor.until(lambda: desk.editor.notices("enface/status", uri=french.uri, state="closed"))
    assert desk.published(french.uri) == desk.published(desk.uri("guide.en.md")) == []


@pytest.mark.parametrize(
    ("name", "content"),
    [("guide.en.md", b"\0\1\2\xff" * 99), ("guide.fr.md.enface.jsonl", b"{damaged")],
)
def test_a_faulty_file_is_reported_once_and_spoils_nothing_else(desk, french, name, content):
    french.diagnostics()
    path = desk.folder / name
    before = path.read_bytes() if path.exists() else None
    path.write_bytes(content)
    for _ in range(2):
        french.edit(0, 0, "\n")
        (failure,) = french.diagnostics()
        assert failure["message"].startswith(f"Not checked: {path}")
    status = french.ask("enface/pair")
    assert (status["state"], f"Not checked: {status['message']}") == ("failed", failure["message"])
    assert len(desk.editor.notices("window/showMessage")) == 1
    assert french.hover("212") is None

    desk.write("other.en.md", ENGLISH)
    assert desk.open("other.fr.md", FRENCH).codes() == ["omission", "addition"]
    assert path.read_bytes() == content
    path.write_bytes(before) if before else path.unlink()
    assert french.ask("enface/pair")["state"] == "ready"
    assert french.codes() == ["omission", "addition"]


def test_a_misspelt_key_in_the_project_is_named(desk, french):
    desk.write("enface.toml", 'glosary = "terms.tsv"\n')
    assert "glosary" in french.ask("enface/pair")["message"]
    (shown,) = desk.editor.notices("window/showMessage")
    assert "glosary" in shown.params["message"]


def test_an_unknown_encoding_is_mended_in_the_project_as_the_message_says(desk):
    (desk.folder / "guide.en.md").write_bytes(ENGLISH.replace("A boat", "A ⛵ boat").encode() + b"Caf\xe9\n")
    french = desk.open("guide.fr.md", FRENCH)
    assert french.ask("enface/pair")["message"].endswith("with the key `encoding` of enface.toml")
    desk.write("enface.toml", 'encoding = "latin-1"\n')
    assert french.ask("enface/pair")["state"] == "ready"


def test_an_unfinished_translation_marks_one_sentence_of_the_source(desk):
    desk.write("guide.en.md", ENGLISH)
    french = desk.open("guide.fr.md", FRENCH.partition("## Comment")[0])
    assert [diagnostic["code"] for diagnostic in french.diagnostics()] == ["unfinished"]
    (mirrored,) = desk.published(desk.uri("guide.en.md"))
    assert mirrored["range"] == range_of(ENGLISH, "Getting there")
