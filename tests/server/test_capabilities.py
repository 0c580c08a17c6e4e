"""Clients that are newer than the server, and clients that can do less."""

import json
from enum import Enum
from typing import get_args, get_type_hints

import attrs
import pytest
from lsprotocol import types

from benchmarks.editor import Editor, Refused
from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED, Desk

INSERT = "Insert the omitted source for translating"


def from_the_future(kind):
    """A value of one of LSP's types with every field, and in each enumeration a value that LSP does not have."""
    if attrs.has(kind):
        names = {name: name.rstrip("_").split("_") for name in attrs.fields_dict(kind)}
        hints = get_type_hints(kind)
        return {
            words[0] + "".join(map(str.title, words[1:])): from_the_future(hints[name]) for name, words in names.items()
        }
    if arguments := get_args(kind):
        chosen = from_the_future(arguments[0])
        return [chosen] if "Sequence" in str(kind).partition("[")[0] else chosen
    if isinstance(kind, type) and issubclass(kind, Enum):
        return 99 if issubclass(kind, int) else "new"
    return {bool: False, int: 1, str: "text"}.get(kind)


def test_values_that_a_later_lsp_adds_are_no_error_in_any_message(start, tmp_path):
    desk = Desk(start(), tmp_path)
    editor, capabilities = desk.editor, from_the_future(types.ClientCapabilities)
    assert capabilities["textDocument"]["publishDiagnostics"]["tagSupport"] == {"valueSet": [99]}
    reply = editor.request("initialize", {"capabilities": capabilities | {"new": {}}, "trace": "compact"})
    assert reply["capabilities"]["positionEncoding"] == "utf-16"
    editor.notify("$/setTrace", {"value": "compact"})
    desk.write("guide.en.md", ENGLISH)
    french = desk.open_uri(desk.write("guide.fr.md", FRENCH), FRENCH, "new")
    editor.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": french.uri, "type": 4}]})
    assert french.ask("textDocument/hover", position=french.range("212")["start"])["contents"]["kind"] == "plaintext"
    foreign = {"range": french.range(ADDED), "message": "Of another server", "severity": 5, "tags": [1, 3]}
    actions = french.actions(ADDED, diagnostics=[foreign], triggerKind=3, only=["new", "quickfix"])
    assert "Dismiss this “addition”" in actions
    assert "ignored" not in (tmp_path / "log").read_text()


class Applying(Editor):
    outcome = None
    """Its reply to `workspace/applyEdit`."""

    def _take(self, message):
        if message.get("method") == "workspace/applyEdit":
            self.send(json.dumps({"jsonrpc": "2.0", "id": message.pop("id"), "result": self.outcome}).encode())
        super()._take(message)


@pytest.fixture
def plain(tmp_path):
    """A client that knows no code action literals."""
    desk = Desk(Applying(), tmp_path)
    desk.write("guide.en.md", ENGLISH)
    yield desk
    desk.editor.kill()


def test_a_client_without_literals_gets_commands_that_work(plain):
    capabilities = plain.editor.initialize({})["capabilities"]
    assert capabilities["codeActionProvider"] is True
    french = plain.open("guide.fr.md", FRENCH)
    commands = french.actions("Les chiens")
    assert {tuple(command) for command in commands.values()} == {("title", "command", "arguments")}
    assert INSERT not in commands
    plain.editor.request("workspace/executeCommand", commands["Dismiss this “omission”"])
    assert french.codes() == ["addition"]


def test_such_a_client_is_asked_to_insert_the_omitted_source(plain):
    editor = plain.editor
    offered = editor.initialize({"workspace": {"applyEdit": True}})["capabilities"]["executeCommandProvider"]
    french = plain.open("guide.fr.md", FRENCH)
    command = french.actions("Les chiens")[INSERT]
    assert command["command"] in offered["commands"]
    editor.outcome = {"applied": True}
    editor.request("workspace/executeCommand", command)
    (asked,) = editor.notices("workspace/applyEdit")
    end = french.range("de pierre.")["end"]
    edit = {"range": {"start": end, "end": end}, "newText": f" {OMITTED}"}
    assert asked.params["edit"] == {"changes": {french.uri: [edit]}}

    for editor.outcome, complaint in (
        ({"applied": False, "failureReason": "read-only"}, "read-only"),
        (7, "malformed"),
    ):
        with pytest.raises(Refused, match=complaint):
            editor.request("workspace/executeCommand", command)
    french.replace("212", "213")
    with pytest.raises(Refused, match="-32801"):
        editor.request("workspace/executeCommand", command)
