"""Findings as diagnostics. Each stands once in the translation, and wherever else it shows, it is an echo."""

import json
from collections.abc import Callable, Iterator, Sequence, Set
from json.encoder import encode_basestring_ascii as _string
from weakref import WeakKeyDictionary

from lsprotocol import types

from enface.alignment import Side
from enface.alignment.sides import other_side
from enface.checks.finding import Finding
from enface.checks.wording import quoted
from enface_server.changes import without_diff
from enface_server.files import File
from enface_server.markdown import plain
from enface_server.notebooks import Notebook
from enface_server.server import Server
from enface_server.setup import Setup, text_buffer
from enface_server.shapes import Json
from enface_server.snapshot import Page, Snapshot, place_of
from enface_server.translation import Translation

_SEVERITIES = {"error": 1, "warning": 2, "info": 3, "hint": 4}
_ALSO_IN_SOURCE = ("omission", "unfinished", "outdated")
_OF_WHOLE_TEXTS = ("unfinished", "unrelated")
_EXCERPT = 300
_ECHO = ',"data":{"echo":true}'
_REMEMBERED = 8192


def register(server: Server) -> None:
    server.translations.listeners.append(_Publisher(server).update)


def diagnostic(snapshot: Snapshot, finding: Finding, side: Side) -> Json:
    shape: Json = json.loads(_writer(snapshot, side)(finding, extent(snapshot, finding, side), side == "source"))
    return shape


def _writer(snapshot: Snapshot, side: Side) -> Callable[[Finding, tuple[int, int], bool], str]:
    """It writes straight JSON: a book has hundreds after each edit, and objects take three times as long."""
    other = other_side(side)
    own, page, worded = snapshot.page(side), snapshot.page(other), snapshot.pipeline.memo.of(_words, _REMEMBERED)
    uri = None if isinstance(page.text, Notebook) else _string(page.shown.uri)

    def write(finding: Finding, here: tuple[int, int], is_echo: bool) -> str:
        there, message = extent(snapshot, finding, other), finding.message
        if side == "source":
            message = f"{snapshot.label('target')}: {without_diff(snapshot, finding)}"
        excerpt = page.document.prose(place_of(finding, other).sentences[:10])
        words, note = worded(side, finding.code, finding.severity, message, excerpt)
        return (
            f'{{"range":{_range(own, *here)},{words},"relatedInformation":[{{"location":'
            f'{{"uri":{uri or _string(page.uri_at(there[0]))},"range":{_range(page, *there)}}},"message":{note}}}]'
            f"{_ECHO if is_echo else ''}}}"
        )

    return write


def _words(side: Side, code: str, severity: str, message: str, excerpt: str) -> tuple[str, str]:
    """As JSON, the fields that do not depend on places, and the message about the other side."""
    excerpt = plain(excerpt if len(excerpt) <= _EXCERPT else excerpt[: _EXCERPT - 1] + "…")
    label = "Source" if side == "target" else "Translation"
    if side == "target" and code == "omission":  # there is nothing to underline, so the message must tell
        message += f": {quoted(excerpt)}"
    fields = f'"message":{_string(message)},"severity":{_SEVERITIES[severity]},"code":{_string(code)},"source":"enface"'
    return fields, _string(f"{label}: {excerpt}" if excerpt else f"The place in the {label.lower()}")


def _range(page: Page, start: int, end: int) -> str:
    (first, at), (last, to) = page.text.places(start, end)
    return f'{{"start":{{"line":{first},"character":{at}}},"end":{{"line":{last},"character":{to}}}}}'


def shown_in(snapshot: Snapshot, side: Side, held: Set[int]) -> Iterator[tuple[int, Finding]]:
    """The findings that have a diagnostic on one side, with their ids."""
    for number, finding in enumerate(snapshot.findings):
        if number not in held and (side == "target" or finding.code in _ALSO_IN_SOURCE):
            yield number, finding


def extent(snapshot: Snapshot, finding: Finding, side: Side) -> tuple[int, int]:
    """What is underlined. Half a book would be too much: its first sentence stands for it."""
    place = place_of(finding, side)
    if finding.code in _OF_WHOLE_TEXTS and place.sentences:
        return snapshot.page(side).extent(place.sentences[:1])
    return place.start, place.end


def _placed(snapshot: Snapshot, side: Side, held: Set[int]) -> Iterator[tuple[str, str]]:
    """The diagnostics of one side, each with its document. A finding shows in every cell of prose that it covers."""
    page, write = snapshot.page(side), _writer(snapshot, side)
    for _, finding in shown_in(snapshot, side, held):
        whole = extent(snapshot, finding, side)
        first, *later = page.text.parts(*whole)
        yield page.uri_at(first[0]), write(finding, whole, side == "source")
        for part in later:
            yield page.uri_at(part[0]), write(finding, part, True)


class _Publisher:
    """A file's diagnostics come from its own source and from each translation of it, and are sent as one list."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._marked: dict[Translation, set[File]] = {}
        """The files in which each translation on show has a say."""
        self._published: WeakKeyDictionary[Translation, int] = WeakKeyDictionary()
        """The latest revision of each."""
        self._failures: dict[Translation, str] = {}
        self._marked_documents: dict[File, list[str]] = {}
        """The documents of each file that have diagnostics: the file itself, its cells or the copy of its text."""

    def update(self, translation: Translation) -> None:
        if translation.state == "cancelled":  # the other translations of its source may have been waiting for it
            for file in self._marked.get(translation, set()) - {translation.file}:
                self._publish(file)
        if translation.state in ("aligning", "cancelled"):
            return
        if translation.state == "ready" and (snapshot := translation.snapshot):
            shown = snapshot.earlier.get(self._published.get(translation, 0))
            self._published[translation] = snapshot.revision
            if shown is not None and _looks(shown) == _looks(snapshot.findings):  # the background found nothing new
                return
        files = self._marked.pop(translation, set())
        if self._server.translations.is_on_show(translation) and translation.outcome:
            if translation.state == "ready" and (snapshot := translation.snapshot):
                self._marked[translation] = {snapshot.source.file, snapshot.target.file}
            elif isinstance(translation.outcome.setup, Setup):
                self._marked[translation] = {translation.file}
        for file in sorted(files | self._marked.get(translation, set()), key=lambda file: file != translation.file):
            self._publish(file)
        self._tell_failure(translation)

    def _publish(self, file: File) -> None:
        buffer = text_buffer(file, self._server.translations.buffers)
        own = buffer.file.uri if buffer else file.uri
        cells = buffer.text.cells if buffer and isinstance(buffer.text, Notebook) else ()
        versions = {cell.uri: cell.version for cell in cells} or ({own: buffer.version} if buffer else {})
        lists: dict[str, list[str]] = {uri: [] for uri in (own, *self._marked_documents.get(file, ()))}
        for translation, files in self._marked.items():
            snapshot, outcome = translation.snapshot, translation.outcome
            if file not in files or translation.state == "cancelled":
                continue
            if translation.state == "aligning":
                return  # it will publish this file when it is done
            if outcome and outcome.failure:
                lists.setdefault(cells[0].uri if cells else own, []).append(json.dumps(_failure(outcome.failure)))
            elif snapshot:
                side: Side = "target" if snapshot.target.file == file else "source"
                is_whole = not cells and snapshot.page(side).shown == file
                for uri, one in _placed(snapshot, side, translation.holding.held(snapshot)):
                    lists.setdefault(own if is_whole else uri, []).append(one)
        self._marked_documents[file] = [uri for uri, diagnostics in lists.items() if diagnostics]
        if not self._marked_documents[file]:
            del self._marked_documents[file]
        for uri, diagnostics in lists.items():
            document = {"uri": uri, "version": versions[uri]} if uri in versions else {"uri": uri}
            params = f'{json.dumps(document)[:-1]},"diagnostics":[{",".join(diagnostics)}]}}'
            self._server.protocol.notify_encoded(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def _tell_failure(self, translation: Translation) -> None:
        """Once, however many edits and documents meet with the same one. Half-typed text is not worth a pop-up."""
        known = set(self._failures.values())
        self._failures.pop(translation, None)
        outcome = translation.outcome if translation.state == "failed" else None
        failure = outcome.failure if outcome and not outcome.is_being_typed else None
        if failure and translation.file in self._server.translations.buffers:
            self._failures[translation] = failure
            if failure not in known:
                self._server.client.show(failure, types.MessageType.Error)


def _looks(findings: Sequence[Finding]) -> list[object]:
    """Without their confidences, which no diagnostic shows."""
    return [(one.code, one.severity, one.message, one.source, one.target) for one in findings]


def _failure(message: str) -> Json:
    """Without it, a translation that could not be checked would look like one without faults."""
    start = {"line": 0, "character": 0}
    return {
        "range": {"start": start, "end": start},
        "message": f"Not checked: {message}",
        "severity": _SEVERITIES["error"],
        "source": "enface",
    }
