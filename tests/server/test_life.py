"""Starting, settings, bad messages, long work and the end."""

import os
import random
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from benchmarks.editor import CAPABILITIES, Refused
from tests.server.desk import ENGLISH, FRENCH, GERMAN, Desk, position, span, write_docx

START = {"line": 0, "character": 0}
CURSOR = {"start": START, "end": START}


def refusal(call, *arguments, **fields):
    with pytest.raises(Refused) as raised:
        call(*arguments, **fields)
    return raised.value.code, raised.value.message


@pytest.mark.parametrize("name", ["pair", "alignment", "anchors", "alignGap", "confidence", "review", "export"])
def test_every_request_needs_a_document(desk, name):
    for params in (None, [], 7, {}, {"textDocument": "a"}, {"textDocument": {}}, {"textDocument": {"uri": 5}}):
        assert refusal(desk.editor.request, f"enface/{name}", params)[0] == -32602


MALFORMED = [
    ("pair", {"source": "guide.en.md"}, "source must be an object"),
    ("pair", {"method": "guess"}, "method: unknown method 'guess'"),
    ("pair", {"sourceLanguage": "not a tag"}, "sourceLanguage: "),
    ("pair", {"encoding": "morse"}, "encoding: unknown encoding"),
    ("alignment", {"range": {"start": START}}, "range.end must be an object"),
    ("alignment", {"range": {"start": {"line": -1, "character": 0}, "end": START}}, "range.start.line must be"),
    ("alignment", {"range": {"start": {"line": 2**40, "character": 0}, "end": START}}, "range.start.line must be"),
    ("alignment", {"range": {"start": {"line": 1, "character": 0}, "end": START}}, "range must be"),
    ("alignment", {"side": ["left"]}, "side must be one of source, target"),
    ("anchors", {"threshold": "high"}, "threshold must be a number from 0 to 1"),
    ("anchors", {"threshold": float("nan")}, "threshold must be"),
    ("anchors", {"threshold": True}, "threshold must be"),
    ("alignGap", {}, "range must be an object"),
    ("alignGap", {"range": CURSOR, "count": 0}, "count must be a whole number from 1 to 50"),
    ("review", {"action": "bless"}, "action must be one of confirm, "),
    ("review", {"action": "confirm"}, "this action needs a link or a range"),
    ("review", {"action": "confirm", "link": {"source": [1, 1], "target": [1]}}, "link.source must be"),
    ("review", {"action": "confirm", "link": {"source": [], "target": []}}, "link.source must be"),
    ("review", {"action": "set", "links": [{"source": [1], "target": ["1"]}]}, "links[0].target must be"),
    ("review", {"action": "dismiss", "code": "typo"}, "code must be one of "),
    ("export", {}, "format must be one of "),
    ("export", {"format": "tmx", "output": {"uri": "untitled:a"}}, "output.uri must be the URI of a file"),
]


def test_a_malformed_parameter_is_named(french):
    for name, fields, expected in MALFORMED:
        code, message = refusal(french.ask, f"enface/{name}", **fields)
        assert (code, message[: len(expected)]) == (-32602, expected)
    assert french.codes() == ["omission", "addition"]


def test_broken_messages_get_replies_and_stop_nothing(desk, french):
    editor = desk.editor
    for body, code in ((b"{not json", -32700), (b"\xff\xfe\xfd", -32700), (b"[1]", -32600), (b'{"id": {}}', -32600)):
        editor.send(body)
        assert refusal(editor.reply, None)[0] == code
    assert refusal(editor.request, "initialize", {"capabilities": {}})[0] == -32600
    assert refusal(editor.request, "enface/nothing", {})[0] == -32601
    assert refusal(editor.request, "textDocument/hover", {"position": 3})[0] == -32602
    assert refusal(editor.request, "workspace/executeCommand", {"command": "enface.export"})[0] == -32602
    assert refusal(editor.request, "workspace/executeCommand", {"command": "other"})[0] == -32602
    editor.notify("textDocument/didOpen", {"textDocument": None})
    editor.notify("textDocument/didChange", {"textDocument": {"uri": "a:b", "version": 2}, "contentChanges": []})
    editor.notify("textDocument/didClose", {"textDocument": {"uri": "a:b"}})
    editor.notify("$/cancelRequest", {"id": 99999})
    editor.notify("enface/alignment", None)
    assert french.counterpart("marches") == "The staircase has 212 steps and there is no lift."
    assert not editor.notices("window/showMessage")


def test_a_job_that_cannot_be_done_says_why(desk, french):
    for uri in (desk.write("alone.md", "Seul."), "file:///%00", "file://[", "other:thing", desk.folder.as_uri()):
        code, message = refusal(desk.editor.ask, "enface/alignment", uri)
        assert (code, "no source was found" in message) == (-32803, True)
    assert "its own source" in refusal(french.ask, "enface/pair", source={"uri": french.uri})[1]
    status = french.ask("enface/pair", source={"uri": desk.uri("gone.md")})
    assert status["state"] == "failed"
    assert refusal(french.ask, "enface/anchors") == (-32803, status["message"])
    assert status["message"].startswith(str(desk.folder / "gone.md"))


@pytest.mark.parametrize("text", ["", "\n", "```\ncode\n```\n", "Une moitié \ud83d de signe.", "\ufeff# Le phare\n"])
def test_odd_buffers(desk, french, text):
    desk.editor.change(french.uri, {"text": text})
    whole = {"start": START, "end": {"line": 9, "character": 0}}
    assert french.ask("enface/confidence")["summary"]["findings"] == len(french.diagnostics()) > 0
    assert french.ask("textDocument/codeAction", range=whole, context={"diagnostics": []})
    assert french.ask("enface/alignGap", range=whole)["alternatives"]


def long_pair(desk, copies):
    """Copies of the example that differ in their numbers."""

    def book(text):
        chance = random.Random(0)
        return re.sub(r"\d+", lambda _: str(chance.randrange(100, 9999)), text * copies)

    desk.write("long.en.md", book(ENGLISH))
    return desk.open("long.fr.md", book(FRENCH))


def test_long_work_reports_progress_and_can_be_cancelled(desk, french):
    editor, long = desk.editor, long_pair(desk, 1200)
    waiting = editor.begin("enface/anchors", {"textDocument": {"uri": long.uri}})
    impatient = editor.begin("enface/alignment", {"textDocument": {"uri": long.uri}})

    def bars(kind):
        return [heard.params for heard in editor.notices("$/progress") if heard.params["value"]["kind"] == kind]

    (bar,) = editor.until(lambda: [bar for bar in bars("begin") if bar["value"]["title"] == "Aligning long.fr.md"])
    assert bar["value"]["cancellable"]
    assert editor.notices("window/workDoneProgress/create", token=bar["token"])
    assert editor.notices("enface/status", uri=long.uri, state="aligning")
    editor.notify("$/cancelRequest", {"id": impatient})
    assert refusal(editor.reply, impatient)[0] == -32800
    assert long.hover("marches") is None
    assert french.counterpart("marches") == "The staircase has 212 steps and there is no lift."

    editor.notify("window/workDoneProgress/cancel", {"token": bar["token"]})
    assert refusal(editor.reply, waiting)[0] == -32800
    assert bar["token"] in [end["token"] for end in bars("end")]
    assert editor.notices("enface/status", uri=long.uri)[-1].params["state"] == "cancelled"
    assert not editor.notices("textDocument/publishDiagnostics", uri=long.uri)

    desk.write("long.en.md", ENGLISH)
    editor.change(long.uri, {"text": FRENCH})
    assert long.codes() == ["omission", "addition"]


def test_in_a_long_text_hover_answers_from_the_last_alignment_where_that_still_holds(desk):
    long = long_pair(desk, 120)
    long.diagnostics()
    last = long.text.rindex("Les enfants")
    long.edit(0, 0, "😀\n\n")
    hover = long.ask("textDocument/hover", position=position(long.text, last + 3))
    assert hover["range"] == span(long.text, last + 3, long.text.index(".", last + 3) + 1)
    assert hover["contents"]["value"].replace("**", "").startswith("Children must be accompanied by an adult.")


def test_a_request_for_a_place_is_refused_when_an_edit_overtakes_it(desk):
    long = long_pair(desk, 60)
    params = {"textDocument": {"uri": long.uri}, "action": "confirm", "range": CURSOR}
    sent = [desk.editor.begin(method, params) for method in ("enface/review", "enface/review", "enface/alignment")]
    long.edit(0, 0, "Préface\n\n")
    assert [refusal(desk.editor.reply, number)[0] for number in sent] == [-32801] * 3
    assert long.ask("enface/pair")["canUndo"] is False


def test_settings_and_the_end(start, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    desk = Desk(start(os.environ | {"TMPDIR": str(scratch)}), tmp_path)
    editor = desk.editor
    assert refusal(editor.ask, "enface/pair", "a:b")[0] == -32002
    editor.initialize(CAPABILITIES | {"workspace": {"configuration": True}}, options={"sourceLanguage": "de"})
    desk.write("guide.de.md", GERMAN)
    write_docx(tmp_path / "guide.en.docx", ENGLISH)
    french = desk.open("guide.fr.md", FRENCH)

    def source_becomes(language):
        editor.until(lambda: (editor.notices("enface/status")[-1].params["source"] or {}).get("language") == language)

    assert french.ask("enface/pair")["source"]["language"] == "de"
    editor.notify("workspace/didChangeConfiguration", {"settings": {"enface": {"sourceLanguage": "en"}}})
    source_becomes("en")
    editor.configuration = {"sourceLanguage": "de", "trace": "off"}
    editor.notify("workspace/didChangeConfiguration", {"settings": None})
    source_becomes("de")
    editor.notify("workspace/didChangeConfiguration", {"settings": {"enface": {"method": "guess"}}})
    assert french.ask("enface/pair")["state"] == "ready"
    assert "enface.method: unknown method" in editor.notices("window/showMessage")[0].params["message"]

    assert list(scratch.glob("*/*/guide.en.docx.txt"))
    assert editor.request("shutdown", None) is None
    assert refusal(french.ask, "enface/pair")[0] == -32600
    editor.notify("exit", None)
    assert editor.process.wait(60) == 0
    assert not list(scratch.iterdir())


def test_the_server_ends_with_its_client_even_in_the_middle_of_work(start, tmp_path):
    desk = Desk(start(), tmp_path)
    desk.editor.initialize()
    long_pair(desk, 300)
    desk.editor.until(lambda: desk.editor.notices("$/progress"))
    desk.editor.process.stdin.close()
    assert desk.editor.process.wait(60) == 1
    assert "Traceback" not in (tmp_path / "log").read_text()


def test_the_command_tells_its_version():
    command = Path(sys.executable).with_name("enface-server")
    assert subprocess.check_output([command, "--version"], text=True) == f"enface-server {version('enface')}\n"
