"""The language server's requests, commands, notifications and settings, through the real process."""

from pathlib import Path

import pytest

from benchmarks.editor import Editor, Refused
from tests.release.promises import (
    ENGLISH,
    FORMATS,
    FRENCH,
    LINKS,
    METHODS,
    NUMBER,
    SEVERITY,
    SOURCE,
    TARGET,
    fits,
    pairs,
)

POSITION = {"line": int, "character": int}
RANGE = {"start": POSITION, "end": POSITION}
DOCUMENT = {"uri": str, "textUri": str, "version": (int, None), "language": str, "direction": "ltr", "sentences": int}
SIDE = {"sentences": [int], "text": str, "range": RANGE, "line": (int, None), "block": (int, None)}
SIDE["kind"] = ("paragraph", "heading", "item", "cell", None)
SIDES = {"source": SIDE, "target": SIDE}
LINK = SIDES | {"index": int, "confidence": NUMBER, "moved": bool, "findings": [int]}
LINK["verdict"] = ("confirmed", "sure", "likely", "doubtful")
FINDING = SIDES | {"id": int, "code": str, "severity": SEVERITY, "message": str, "confidence": NUMBER, "links": [int]}
SUMMARY = dict.fromkeys(("links", "confirmed", "doubtful", "findings"), int)
SUMMARY |= {"confidence": NUMBER, "severities": dict.fromkeys(SEVERITY, int)}
READY = {"uri": str, "state": "ready", "message": None, "revision": int, "source": DOCUMENT, "target": DOCUMENT}
READY |= {"summary": SUMMARY, "canUndo": bool, "translations": [str]}
NOT_READY = READY | dict.fromkeys(("revision", "source", "target", "summary", "canUndo"))

CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        "publishDiagnostics": {"relatedInformation": True, "versionSupport": True},
    }
}


def cursor(line, character):
    return dict.fromkeys(("start", "end"), {"line": line, "character": character})  # noqa: RUF024


PRICE = cursor(2, 114)


def link(source, target):
    return {"source": source, "target": target}


def error(call, *arguments, **fields):
    with pytest.raises(Refused) as raised:
        call(*arguments, **fields)
    return raised.value.code


@pytest.fixture(scope="module")
def editor():
    editor = Editor()
    editor.initialized = editor.initialize(CAPABILITIES)
    yield editor
    assert editor.quit() == 0


@pytest.fixture
def uri(editor, folder):
    """Of the open translation."""
    editor.open(uri := (folder / TARGET).as_uri(), FRENCH)
    yield uri
    if uri in editor.versions:
        editor.close(uri)


@pytest.fixture
def ask(editor, uri):
    return lambda method, /, **params: editor.ask(method, uri, **params)


def test_the_capabilities(editor):
    capabilities = editor.initialized["capabilities"]
    assert all(capabilities[f"{name}Provider"] for name in ("hover", "definition", "codeAction"))
    assert fits(capabilities["textDocumentSync"], {"openClose": True, "change": 2})
    assert {"enface.pair", "enface.review", "enface.export"} <= set(capabilities["executeCommandProvider"]["commands"])
    own = capabilities["experimental"]["enface"]
    assert (own["version"], set(METHODS) - set(own["methods"]), set(FORMATS) - set(own["formats"])) == (1, set(), set())


def test_hover_definition_and_diagnostics(editor, uri, ask, folder):
    source = (folder / SOURCE).as_uri()
    hover = ask("textDocument/hover", position=PRICE["start"])
    assert fits(hover, {"contents": {"kind": "markdown"}, "range": RANGE})
    assert "A new chain costs 18 euros" in hover["contents"]["value"].replace("*", "")
    (there,) = ask("textDocument/definition", position=PRICE["start"])
    assert fits(there, {"uri": source, "range": {"start": {"line": 2, "character": 153}}})
    published = editor.until(lambda: editor.notices("textDocument/publishDiagnostics", uri=uri, version=1))
    diagnostics = [one for one in published[-1].params["diagnostics"] if one["severity"] == 2]
    assert [one["code"] for one in diagnostics] == ["omission", "number"]
    related = [{"location": {"uri": source, "range": RANGE}, "message": str}]
    assert fits(diagnostics, [{"source": "enface", "range": RANGE, "message": str, "relatedInformation": related}])


def test_code_actions(editor, ask):
    actions = ask("textDocument/codeAction", range=PRICE, context={"diagnostics": []})
    assert fits(actions, [{"title": str, "kind": str}])
    assert any("edit" in action for action in actions)
    (dismiss,) = (action for action in actions if action["title"].startswith("Dismiss this “number”"))
    assert fits(editor.request("workspace/executeCommand", dismiss["command"]), READY | {"canUndo": True})


def test_pair_and_status(editor, uri, ask, folder):
    assert fits(ask("enface/pair"), READY | {"uri": uri, "canUndo": False, "target": {"version": 1, "sentences": 6}})
    (other := folder / "original.md").write_bytes("Un cœur.".encode("iso-8859-15"))
    options = {"method": "gale-church", "sourceLanguage": "fr-CA", "targetLanguage": "fr-BE", "encoding": "iso-8859-15"}
    status = ask("enface/pair", source={"uri": other.as_uri()}, **options)
    assert fits(status, {"source": {"uri": other.as_uri(), "language": "fr-CA"}, "target": {"language": "fr-BE"}})
    assert "Un cœur." in [one["source"]["text"] for one in ask("enface/alignment")["links"]]
    failed = ask("enface/pair", source={"uri": (folder / "gone.md").as_uri()})
    assert fits(failed, NOT_READY | {"state": "failed", "message": str})
    source = ask("enface/pair", source=None)["source"]["uri"]
    unpaired = editor.ask("enface/pair", source)
    assert (fits(unpaired, NOT_READY | {"state": "unpaired"}), unpaired["translations"]) == (True, [uri])
    editor.close(uri)
    for state, shape in (("ready", READY), ("closed", NOT_READY | {"state": "closed"})):
        heard = editor.until(lambda: editor.notices("enface/status", uri=uri, state=state))  # noqa: B023
        assert fits(heard[0].params, shape)


def test_alignment(ask):
    reply = ask("enface/alignment")
    assert fits(
        reply, {"revision": int, "source": DOCUMENT, "target": DOCUMENT, "links": [LINK], "findings": [FINDING]}
    )
    assert pairs(reply["links"]) == LINKS
    assert [reply["findings"][number]["code"] for number in reply["links"][3]["findings"]] == ["omission"]
    assert pairs(ask("enface/alignment", range=PRICE)["links"]) == [([4], [3])]
    assert pairs(ask("enface/alignment", range=PRICE, side="source")["links"]) == [([3], [])]


def test_a_translation_need_not_be_open(editor, folder):
    assert pairs(editor.ask("enface/alignment", (folder / TARGET).as_uri())["links"]) == LINKS


def test_anchors(ask):
    reply = ask("enface/anchors", threshold=0.5)
    assert fits(reply, {"revision": int, "anchors": [LINK], "gaps": [SIDES | {"links": [int]}]})
    assert (len(reply["anchors"]), [gap["links"] for gap in reply["gaps"]]) == (6, [[3]])
    assert ask("enface/anchors") == ask("enface/anchors", threshold=0.95)


@pytest.mark.parametrize("method", [{}, {"method": "gale-church"}])
def test_align_gap(ask, method):
    reply = ask(
        "enface/alignGap", range={**cursor(2, 60), "end": cursor(2, 160)["end"]}, side="source", count=2, **method
    )
    alternative = {"probability": NUMBER, "current": bool, "links": [SIDES | {"confidence": NUMBER}]}
    assert fits(reply, SIDES | {"revision": int, "alternatives": [alternative]})
    assert fits(reply["source"], {"parts": [{"text": str, "range": RANGE}]})
    assert len(reply["alternatives"]) in ((1, 2) if method else (2,))
    assert fits(ask("enface/review", action="set", links=reply["alternatives"][-1]["links"]), READY)


def test_confidence(ask):
    reply = ask("enface/confidence", range=PRICE, side="target")
    clues = dict.fromkeys(("length", "shape", "punctuation", "paragraphs", "cognates", "lexicon", "vectors"), NUMBER)
    assert fits(reply, {"revision": int, "links": [LINK | {"clues": clues}], "findings": [FINDING], "summary": SUMMARY})
    assert pairs(reply["links"]) == [([4], [3])]


def test_review(ask):
    def review(action, **fields):
        assert fits(ask("enface/review", action=action, **fields), READY)
        return sorted(pairs(one for one in ask("enface/alignment")["links"] if one["verdict"] == "confirmed"))

    def codes():
        return {one["code"]: one["id"] for one in ask("enface/alignment")["findings"]}

    assert review("confirm", link=link([5], [4]), revision=ask("enface/pair")["revision"]) == [([5], [4])]
    assert review("merge", link=link([5], [4])) == [([5, 6], [4, 5])]
    assert review("split", link=link([5, 6], [4, 5]), at={"source": 1, "target": 1}) == LINKS[5:]
    assert review("merge", link=link([6], [5]), **{"with": "previous"}) == [([5, 6], [4, 5])]
    assert review("undo") == LINKS[5:]
    assert review("unlink", range=cursor(4, 0), side="source") == [([], [4]), ([5], []), ([6], [5])]
    assert review("undo", link=link([5, 6], [4, 5])) == []
    assert review("set", links=[link([1, 2], [1, 2])]) == [([1, 2], [1, 2])]
    assert review("forbid", link=link([1, 2], [1, 2])) == []
    assert review("accept") == LINKS
    review("dismiss", finding=codes()["number"])
    assert ("number" in codes(), "omission" in codes()) == (False, True)
    review("dismiss", code="omission")
    assert "omission" not in codes()


def test_export(ask, folder):
    reply = ask("enface/export", format="tmx")
    assert fits(reply, {"leftOut": 1, "notices": [str]})
    assert reply["uris"] == [(folder / "shop.fr.aligned.tmx").as_uri()]
    reply = ask("enface/export", output={"uri": (folder / "sure.links").as_uri()}, minConfidence=1)
    assert 0 < reply["leftOut"] == len(LINKS) - len(Path("sure.links").read_text().splitlines())


def test_the_commands(editor, uri):
    def execute(command, **fields):
        arguments = [{"textDocument": {"uri": uri}, **fields}]
        return editor.request("workspace/executeCommand", {"command": command, "arguments": arguments})

    assert fits(execute("enface.pair"), READY)
    assert fits(execute("enface.review", action="accept"), READY | {"summary": {"confirmed": len(LINKS)}})
    assert fits(execute("enface.export", format="html"), {"uris": [str], "leftOut": 0, "notices": [str]})


def test_the_error_codes(editor, uri, ask):
    seen = ask("enface/pair")["revision"]
    assert error(ask, "enface/anchors", threshold="high") == -32602
    assert error(ask, "enface/review", action="split", link=link([0], [0])) == -32803
    editor.change(uri, {"range": cursor(2, 0), "text": "Bonjour. "})
    assert error(ask, "enface/review", action="confirm", link=link([1], [1]), revision=seen) == -32801
    editor.change(uri, {"text": FRENCH * 300})
    waiting = editor.begin("enface/alignment", {"textDocument": {"uri": uri}})
    editor.notify("$/cancelRequest", {"id": waiting})
    assert error(editor.reply, waiting) == -32800


def test_the_settings_and_the_encoding_of_positions(folder):
    """The French is the source here, and its é takes two bytes."""
    editor, uri = Editor(), (folder / SOURCE).as_uri()

    def has_clues():
        return any(one["clues"] for one in editor.ask("enface/confidence", uri)["links"])

    try:
        options = {"sourceLanguage": "fr", "method": "gale-church"}
        reply = editor.initialize({"workspace": {"configuration": True}}, "utf-8", options)
        assert reply["capabilities"]["positionEncoding"] == "utf-8"
        editor.open(uri, ENGLISH)
        heading = editor.ask("enface/alignment", uri)["links"][0]["source"]
        assert (heading["text"], heading["range"]["end"]["character"]) == ("Le magasin de vélos", 22)
        assert not has_clues()
        editor.notify("workspace/didChangeConfiguration", {"settings": {"enface": {"method": "default"}}})
        assert has_clues()
        editor.configuration = {"sourceLanguage": "en"}
        editor.notify("workspace/didChangeConfiguration", {"settings": None})
        editor.until(lambda: editor.notices("enface/status", uri=uri, state="unpaired"))
        assert editor.notices("workspace/configuration")[-1].params["items"] == [{"section": "enface"}]
    finally:
        editor.kill()
