import json

import pytest
from translate.storage.tmx import tmxfile

from benchmarks.editor import Refused
from enface.aligners import METHODS
from enface.exports import FORMATS
from tests.server.desk import ADDED, ENGLISH, FRENCH, GERMAN, OMITTED, SUPPLIED, pairs, range_of, write_docx

LINKS = [
    *(([number], [number]) for number in range(7)),
    ([7], []),
    *(([number], [number - 1]) for number in range(8, 16)),
    ([], [15]),
    ([16], [16]),
]


def test_the_server_names_its_methods_and_formats(shared_server):
    capabilities = shared_server[0].initialized["capabilities"]
    assert capabilities["experimental"] == {"enface": {"version": 1, "methods": [*METHODS], "formats": [*FORMATS]}}
    assert capabilities["executeCommandProvider"] == {"commands": ["enface.pair", "enface.review", "enface.export"]}


def test_alignment_has_every_link_with_its_places_and_findings(desk, french):
    reply = french.ask("enface/alignment")
    assert pairs(reply["links"]) == LINKS
    source = desk.uri("guide.en.md")
    common = {"direction": "ltr", "sentences": 17}
    assert reply["source"] == {"uri": source, "textUri": source, "version": None, "language": "en", **common}
    assert reply["target"] == {"uri": french.uri, "textUri": french.uri, "version": 1, "language": "fr", **common}

    link = reply["links"][7]
    omission = next(finding for finding in reply["findings"] if finding["code"] == "omission")
    omitted = {"sentences": [7], "text": OMITTED, "range": range_of(ENGLISH, OMITTED), "line": 7}
    missing = {"sentences": [], "text": "", "range": french.cursor("Les chiens"), "line": 7}
    assert link["source"] == omission["source"] == omitted | {"block": 3, "kind": "paragraph"}
    assert link["target"] == omission["target"] == missing | {"block": None, "kind": None}
    assert (link["index"], link["moved"], link["findings"], omission["links"]) == (7, False, [omission["id"]], [7])


def test_alignment_within_a_range_of_either_side(french):
    def within(extent, **side):
        reply = french.ask("enface/alignment", range=extent, **side)
        return [link["index"] for link in reply["links"]], [finding["code"] for finding in reply["findings"]]

    assert within(french.cursor("marches")) == ([10], [])
    assert within(french.range("pierre. Les chiens")) == ([6, 7, 8], ["omission"])
    assert within(range_of(ENGLISH, "red flag"), side="source") == ([7], ["omission"])
    assert within({"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": 0}}) == ([], [])


def test_status_comes_with_each_revision(desk, french):
    first = french.ask("enface/pair")
    assert desk.editor.notices("enface/status", uri=french.uri)[-1].params == first
    assert (first["state"], first["canUndo"], first["summary"]["links"]) == ("ready", False, 18)
    assert first["summary"]["severities"]["warning"] == 2
    assert french.ask("enface/pair") == first
    french.replace("Les chiens", f"{SUPPLIED} Les chiens")
    french.diagnostics()
    second = french.ask("enface/pair")
    assert desk.editor.notices("enface/status", uri=french.uri)[-1].params == second
    assert second["revision"] > first["revision"]
    assert (second["target"]["version"], second["summary"]["severities"]["warning"]) == (2, 1)
    assert desk.editor.ask("enface/pair", desk.uri("guide.en.md"))["translations"] == [french.uri]


def test_a_translation_that_is_not_open_is_read_from_disk(desk):
    write_docx(desk.folder / "original.docx", ENGLISH)
    write_docx(desk.folder / "draft.docx", FRENCH)
    uri = desk.uri("draft.docx")
    status = desk.editor.ask("enface/pair", uri, source={"uri": desk.uri("original.docx")})
    assert (status["source"]["language"], status["target"]["language"]) == ("en", "fr")
    assert pairs(desk.editor.ask("enface/alignment", uri)["links"]) == LINKS
    write_docx(desk.folder / "draft.docx", FRENCH.replace(f"{ADDED} ", ""))
    assert len(desk.editor.ask("enface/alignment", uri)["links"]) == 17
    assert not [one for one in desk.editor.notices("textDocument/publishDiagnostics") if one.params["diagnostics"]]


def test_only_a_few_translations_that_are_not_open_are_kept(desk):
    uris = [desk.write(f"{number}.fr.md", FRENCH) for number in range(6)]
    for number, uri in enumerate(uris):
        desk.write(f"{number}.en.md", ENGLISH)
        assert desk.editor.ask("enface/pair", uri)["state"] == "ready"
    closed = [heard.params["uri"] for heard in desk.editor.notices("enface/status", state="closed")]
    assert [uri for uri in closed if uri in uris] == uris[:2]


def test_pair_overrides_the_names_until_it_is_dropped(desk, french):
    other = {"uri": desk.write("other.md", GERMAN)}
    status = french.ask("enface/pair", source=other, targetLanguage="fr-ca")
    assert (status["source"]["language"], status["target"]["language"]) == ("de", "fr-CA")
    assert french.counterpart("marches") == "Die Treppe hat 212 Stufen, und es gibt keinen Aufzug."
    assert french.ask("enface/pair", method="gale-church")["source"]["uri"] == other["uri"]
    assert french.ask("enface/confidence")["links"][0]["clues"] == {}
    assert french.ask("enface/pair", source=None)["source"]["uri"] == desk.uri("guide.en.md")
    assert desk.published(other["uri"]) == []
    assert pairs(french.links()) == LINKS


def test_pair_takes_an_encoding_and_tells_the_direction(desk):
    (desk.folder / "a.txt").write_bytes("بنيت المنارة عام 1874.\nللدرج 212 درجة.\n".encode("cp1256"))
    uri = desk.write("b.txt", "The lighthouse was built in 1874.\nThe staircase has 212 steps.\n")
    status = desk.editor.ask("enface/pair", uri, source={"uri": desk.uri("a.txt")}, encoding="cp1256")
    assert (status["source"]["direction"], status["target"]["direction"]) == ("rtl", "ltr")
    assert desk.editor.ask("enface/alignment", uri)["links"][1]["source"]["text"] == "للدرج 212 درجة."


def test_two_untitled_buffers(desk):
    english, french = desk.open_uri("untitled:Untitled-1", ENGLISH), desk.open_uri("untitled:Untitled-2", FRENCH)
    french.ask("enface/pair", source={"uri": english.uri})
    assert french.codes() == ["omission", "addition"]
    assert french.counterpart("Visiter") == "Visiting the lighthouse"
    with pytest.raises(Refused, match="save it first"):
        french.review("accept")
    desk.editor.close(english.uri)
    assert french.ask("enface/pair")["message"] == "untitled:Untitled-1: is neither open nor a file"


def test_anchors_and_gaps_share_out_the_links(french):
    reply = french.ask("enface/anchors", threshold=0)
    assert pairs(reply["anchors"]) == [pair for pair in LINKS if all(pair)]
    assert pairs(reply["gaps"]) == [([7], []), ([], [15])]
    assert [gap["links"] for gap in reply["gaps"]] == [[7], [16]]
    assert reply["gaps"][1]["target"]["range"] == french.range(ADDED)

    french.review("confirm", link={"source": [7], "target": []})
    strict = french.ask("enface/anchors", threshold=1)
    assert 7 in [anchor["index"] for anchor in strict["anchors"]]
    assert all(anchor["confidence"] == 1 for anchor in strict["anchors"])
    indexes = [anchor["index"] for anchor in strict["anchors"]] + [at for gap in strict["gaps"] for at in gap["links"]]
    assert sorted(indexes) == list(range(18))


@pytest.mark.parametrize("method", [None, "gale-church"])
def test_align_gap_ranks_whole_alignments_of_the_gap(french, method):
    reply = french.ask("enface/alignGap", range=french.range("pierre. Les chiens"), count=4, method=method)
    assert {6, 7, 8} <= set(reply["source"]["sentences"])
    probabilities = [alternative["probability"] for alternative in reply["alternatives"]]
    assert len(probabilities) == 4
    assert probabilities == sorted(probabilities, reverse=True)
    assert 0.5 < sum(probabilities) < 1.001
    for alternative in reply["alternatives"]:
        for side in ("source", "target"):
            numbers = [number for link in alternative["links"] for number in link[side]["sentences"]]
            assert sorted(numbers) == reply[side]["sentences"]
    if not method:
        assert [alternative["current"] for alternative in reply["alternatives"]] == [True, False, False, False]
    other = next(alternative for alternative in reply["alternatives"] if not alternative["current"])
    french.review("set", links=other["links"], revision=reply["revision"])
    assert all(pair in pairs(french.links()) for pair in pairs(other["links"]))


def test_confidence_explains_each_link(french):
    reply = french.ask("enface/confidence")
    assert pairs(reply["links"]) == LINKS
    assert reply["summary"] == french.ask("enface/pair")["summary"]
    assert reply["findings"] == french.ask("enface/alignment")["findings"]
    (stairs,) = french.ask("enface/confidence", range=french.cursor("marches"))["links"]
    assert stairs == reply["links"][10]
    assert stairs["verdict"] == "sure"
    assert max(stairs["clues"].values()) > 0


def test_export_holds_unsaved_edits(desk, french):
    french.replace("Les chiens", f"{SUPPLIED} Les chiens")
    output = desk.uri("out put.tmx")
    reply = french.ask("enface/export", format="tmx", output={"uri": output})
    assert reply == {"uris": [output], "leftOut": 1, "notices": []}
    units = tmxfile.parsefile(str(desk.folder / "out put.tmx")).units
    assert (len(units), units[7].source, units[7].target) == (17, OMITTED, SUPPLIED)
    french.ask("enface/export", output={"uri": desk.uri("links.json")})
    assert len(json.loads((desk.folder / "links.json").read_bytes())["links"]) == 18


def test_export_of_confirmed_links_with_their_tags(desk, french):
    french.replace("le phare\n", "le **phare**\n")
    french.review("confirm", link={"source": [0], "target": [0]})
    reply = french.ask("enface/export", output={"uri": desk.uri("a.tmx")}, tags=True, confirmed=True)
    written = (desk.folder / "a.tmx").read_text("utf-8")
    assert (reply["leftOut"], written.count("<tu "), written.count("<bpt ")) == (17, 1, 1)


def test_export_tells_of_characters_that_it_drops(french):
    french.replace("212 marches", "212 \uffffmarches")
    (notice,) = french.ask("enface/export", format="tmx")["notices"]
    assert "U+FFFF" in notice


def test_export_as_a_command_takes_a_free_name_and_says_so(desk, french):
    command = {"command": "enface.export", "arguments": [{"textDocument": {"uri": french.uri}, "format": "html"}]}
    uris = [desk.editor.request("workspace/executeCommand", command)["uris"] for _ in range(2)]
    assert uris == [[desk.uri("guide.fr.aligned.html")], [desk.uri("guide.fr.aligned2.html")]]
    assert "red flag" in (desk.folder / "guide.fr.aligned2.html").read_text(encoding="utf-8")
    assert desk.editor.notices("window/showMessage")[0].params["message"] == "Enface: exported guide.fr.aligned.html"


@pytest.mark.parametrize("name", ["guide.en.md", "guide.fr.md", "guide.fr.md.enface.jsonl", "enface.toml"])
def test_export_never_replaces_an_input(desk, french, name):
    desk.write("enface.toml", "")
    french.review("accept")
    before = (desk.folder / name).read_bytes()
    with pytest.raises(Refused, match=r"-32803.*is an input"):
        french.ask("enface/export", format="tsv", output={"uri": desk.uri(name)})
    assert (desk.folder / name).read_bytes() == before
