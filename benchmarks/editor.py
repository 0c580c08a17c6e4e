"""A stand-in for an editor: it starts the real `enface-server` and talks LSP to it. The tests use it too."""

import json
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
Json = dict[str, Any]

TIMEOUT = 180
"""In seconds. The first alignment on a machine compiles."""
CAPABILITIES: Json = {
    "window": {"workDoneProgress": True},
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "textDocument": {"hover": {"contentFormat": ["markdown", "plaintext"]}},
}


class Refused(Exception):
    """An error reply."""

    def __init__(self, error: Json) -> None:
        super().__init__(f"{error['code']}: {error['message']}")
        self.code: int = error["code"]
        self.message: str = error["message"]


class Heard(NamedTuple):
    method: str
    params: Any
    time: float


class Editor:
    def __init__(self, environment: Mapping[str, str] | None = None, log: Path | None = None) -> None:
        errors = log.open("ab") if log else None
        self.process = subprocess.Popen(
            [sys.executable, "-m", "enface_server"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            env=environment,
        )
        if errors:
            errors.close()
        self.heard: list[Heard] = []
        """The server's notifications and requests, in order."""
        self.versions: dict[str, int] = {}
        self.configuration: Json | None = None
        self.choice: Json | None = None
        """The replies to `workspace/configuration` and `window/showMessageRequest`."""
        self._replies: dict[int | None, Json] = {}
        self._numbers = count(1)
        self._news, self._writing = threading.Condition(), threading.Lock()
        self._gone = False
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def initialize(self, capabilities: Json = CAPABILITIES, encoding: str = "utf-16", options: object = None) -> Any:
        capabilities = capabilities | {"general": {"positionEncodings": [encoding]}}
        reply = self.request("initialize", {"capabilities": capabilities, "initializationOptions": options})
        self.notify("initialized", {})
        return reply

    def quit(self) -> int:
        """End the server as an editor does, and return its exit status."""
        try:
            if self.process.poll() is None:
                self.request("shutdown", None)
                self.notify("exit", None)
            return self.process.wait(TIMEOUT)
        finally:
            self.kill()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        self._listener.join()
        for stream in (self.process.stdin, self.process.stdout):
            if stream:
                stream.close()

    def open(self, uri: str, text: str, language: str = "markdown") -> None:
        self.versions[uri] = 1
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def change(self, uri: str, *changes: Json) -> int:
        self.versions[uri] += 1
        document = {"uri": uri, "version": self.versions[uri]}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        return self.versions[uri]

    def close(self, uri: str) -> None:
        del self.versions[uri]
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def ask(self, method: str, uri: str, /, **params: object) -> Any:
        """A request about a document."""
        return self.request(method, {"textDocument": {"uri": uri}, **params})

    def request(self, method: str, params: object) -> Any:
        return self.reply(self.begin(method, params))

    def begin(self, method: str, params: object) -> int:
        number = next(self._numbers)
        self.send(json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": params}).encode())
        return number

    def reply(self, number: int | None) -> Any:
        message = self.until(lambda: self._replies.pop(number, None))
        if "error" in message:
            raise Refused(message["error"])
        return message["result"]

    def notify(self, method: str, params: object) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def send(self, body: bytes) -> None:
        assert self.process.stdin
        with self._writing:
            self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.process.stdin.flush()

    def notices(self, method: str, **fields: object) -> list[Heard]:
        """What has been heard so far under a method, with these values in its parameters."""
        same = [one for one in self.heard if one.method == method]
        return [one for one in same if all(one.params.get(key) == value for key, value in fields.items())]

    def until(self, look: Callable[[], T | None]) -> T:
        """Wait for the message after which `look` gives something true."""
        deadline = time.monotonic() + TIMEOUT
        with self._news:
            while not (found := look()):
                if self._gone:
                    raise EOFError("the server has gone")
                if not self._news.wait(deadline - time.monotonic()):
                    raise TimeoutError(f"the last that was heard: {self.heard[-3:]}")
            return found

    def _listen(self) -> None:
        stream = self.process.stdout
        assert stream
        length = 0
        while line := stream.readline():
            if line.startswith(b"Content-Length:"):
                length = int(line.partition(b":")[2])
            elif line == b"\r\n":
                self._take(json.loads(stream.read(length)))
        with self._news:
            self._gone = True
            self._news.notify_all()

    def _take(self, message: Json) -> None:
        if "method" in message and "id" in message:
            replies = {"workspace/configuration": [self.configuration], "window/showMessageRequest": self.choice}
            result = replies.get(message["method"])
            self.send(json.dumps({"jsonrpc": "2.0", "id": message["id"], "result": result}).encode())
        with self._news:
            if "method" in message:
                self.heard.append(Heard(message["method"], message.get("params"), time.perf_counter()))
            else:
                self._replies[message["id"]] = message
            self._news.notify_all()
