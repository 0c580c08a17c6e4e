"""Code actions: what can be done about the findings and the link at the cursor."""

import asyncio
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from lsprotocol import types

from enface.alignment import Alternative, Link, Side
from enface.alignment.sides import sentences_of
from enface.checks.finding import Finding
from enface.errors import EnfaceError
from enface_server import corrections, cutting, gaps
from enface_server.features import diagnostics, insert
from enface_server.features.commands import EXPORT, INSERT, REVIEW
from enface_server.features.cursor import translations_at
from enface_server.markdown import plain
from enface_server.notebooks import offsets
from enface_server.server import Server
from enface_server.shapes import Json
from enface_server.snapshot import Snapshot, verdict

_FIX, _REWRITE, _SOURCE = "quickfix", "refactor.rewrite", "source.enface"
_EXPORTS = {"tmx": "TMX", "xliff": "XLIFF", "html": "an HTML report"}
_ALTERNATIVES, _ALTERNATIVES_TRIED = 3, 20
_PLAUSIBLE = 0.01
_MOST_FINDINGS = 5
_CUE = 16
_OF_LINKS = ("omission", "addition", "partial", "many-to-many", "uncertain", "moved", "outdated")
"""The findings that a decision about a link can settle. A changed number is no reason to merge two sentences."""


def register(server: Server) -> None:
    @server.protocol.amendments.append
    def offer_commands(capabilities: types.ServerCapabilities) -> None:
        if not _takes_literals(server) and (provider := capabilities.execute_command_provider):
            capabilities.code_action_provider, provider.commands = True, [*provider.commands, INSERT]

    @server.feature(types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions([_FIX, _REWRITE, _SOURCE]))
    async def code_actions(params: types.CodeActionParams) -> list[Json]:
        file, context = server.translations.file_at(params.text_document.uri), params.context
        buffer = server.translations.buffers.get(file)
        translations = await translations_at(server, file, on_disk=False)
        asked = context.trigger_kind != types.CodeActionTriggerKind.Automatic
        if asked:
            await asyncio.gather(*(translation.settled() for translation in translations))
        snapshots = [one.snapshot for one in translations if one.state == "ready" and one.snapshot]
        if not buffer or server.translations.buffers.get(file) is not buffer:
            return []
        if not (selected := offsets(buffer.text, params.text_document.uri, params.range)):
            return []
        actions: list[Json] = []
        for snapshot in snapshots:
            if sides := snapshot.sides_in(file):
                side = next((side for side in sides if snapshot.page(side).touching(*selected)), sides[0])
                prefix = f"{snapshot.label('target')}: " if len(snapshots) > 1 else ""
                menu = _Menu(server, snapshot, side, prefix, server.translations.held(snapshot))
                actions += await asyncio.to_thread(list, menu.actions(*selected, asked))
        wanted = [action for action in actions if _is_wanted(action["kind"], context)]
        return wanted if _takes_literals(server) else [action["command"] for action in wanted]


def _takes_literals(server: Server) -> bool:
    """Other clients take only commands."""
    return bool(server.client.capability("text_document.code_action.code_action_literal_support"))


def _is_wanted(kind: str, context: types.CodeActionContext) -> bool:
    wanted = (only.value if isinstance(only, types.CodeActionKind) else only for only in context.only or ())
    return not context.only or any(f"{kind}.".startswith(f"{only}.") for only in wanted)


@dataclass(frozen=True)
class _Menu:
    server: Server
    snapshot: Snapshot
    side: Side
    prefix: str
    """Of each title, where a source has several translations."""
    held: frozenset[int]

    def actions(self, start: int, end: int, asked: bool) -> Iterator[Json]:
        """Unless the user has asked, a sure link without findings has none: no light bulb follows every sentence."""
        snapshot = self.snapshot
        links = snapshot.links_at(self.side, start, end)
        findings = list(self._findings_at(start, end))[:_MOST_FINDINGS]
        for number, finding in findings:
            yield from self._insert(number, finding)
        if snapshot.review:
            for number, finding in findings:
                if corrections.can_accept(snapshot, finding):
                    title = "Accept the change of the source: the translation still fits"
                    yield self._review(title, _FIX, "accept", finding=number)
                yield self._dismiss(number, finding)
            for code in dict.fromkeys(finding.code for _, finding in findings):
                yield self._review(f"Dismiss every “{code}” in this translation", _FIX, "dismiss", code=code)
            if links:
                index = next((at for at in links if sentences_of(snapshot.links[at], self.side)), links[0])
                questioned = any(finding.code in _OF_LINKS for _, finding in findings)
                if questioned or (verdict(snapshot.links[index]) == "doubtful" and not self.held):
                    yield from self._about_link(index, _FIX, asked)
                elif asked:
                    yield from self._about_link(index, _REWRITE, asked)
            for title, action, fields in cutting.offers(snapshot, self.side, start, end) if asked else ():
                yield self._review(plain(title), _REWRITE, action, **fields)
            if asked and snapshot.review.decisions:
                yield self._review("Undo the last review decision", _REWRITE, "undo")
        if asked and snapshot.target.file.path:
            for format, name in _EXPORTS.items():
                yield self._command(f"Export the alignment as {name}", _SOURCE, EXPORT, format=format)

    def _findings_at(self, start: int, end: int) -> Iterator[tuple[int, Finding]]:
        """Missing text has no width to put a cursor in, so its whole line will do."""
        text = self.snapshot.page(self.side).text
        for number, finding in diagnostics.shown_in(self.snapshot, self.side, self.held):
            first, last = diagnostics.extent(self.snapshot, finding, self.side)
            first, last = (first, last) if first < last else text.line_around(first)
            if first <= end and start <= last:
                yield number, finding

    def _about_link(self, index: int, kind: str, asked: bool) -> Iterator[Json]:
        snapshot, link = self.snapshot, self.snapshot.links[index]
        named = {"source": link.source, "target": link.target}
        paired = bool(link.source and link.target)
        if not link.confirmed:
            title = "Confirm this link" if paired else "Confirm that this sentence has no counterpart"
            yield self._review(title, kind, "confirm", link=named)
        for step, which in ((-1, "previous"), (1, "next")):
            with suppress(EnfaceError):
                corrections.merged(snapshot, index, step)
                title = f"Merge with the {which} link: {self._described(snapshot.links[index + step])}"
                yield self._review(title, kind, "merge", link=named, **{"with": which})
        if corrections.can_split(snapshot, index):
            yield self._review("Split this link", kind, "split", link=named)
        if paired:
            yield self._review("Unlink these sentences", kind, "unlink", link=named)
        if snapshot.alignment.evidence and not link.confirmed:
            with suppress(EnfaceError):
                yield from self._rivals(index, kind, asked)
        if corrections.decisions_about(snapshot, (link.source, link.target)):
            yield self._review("Take back the decisions about this link", kind, "undo", link=named)

    def _rivals(self, index: int, kind: str, asked: bool) -> Iterator[Json]:
        """The best alignments of the surroundings that do without a link. Its neighbours give way even if sure."""
        snapshot, link = self.snapshot, self.snapshot.links[index]
        around = [at for at in (index - 1, index, index + 1) if 0 <= at < len(snapshot.links)]
        free = [at for at in around if at == index or not (snapshot.links[at].confirmed or snapshot.links[at].moved)]
        gap = gaps.gap_around(snapshot, free)
        rivals = [
            alternative
            for alternative in gaps.alternatives(snapshot, gap, _ALTERNATIVES_TRIED)
            if all((other.source, other.target) != (link.source, link.target) for other in alternative.links)
        ]
        for rival in rivals[:_ALTERNATIVES]:
            if rival.probability >= _PLAUSIBLE or (asked and rival is rivals[0]):
                yield self._choose(gap, rival, kind)

    def _choose(self, gap: gaps.Gap, alternative: Alternative, kind: str) -> Json:
        changed = [link for link in alternative.links if (link.source, link.target) not in gap.present]
        parts = [f"{len(link.source)}:{len(link.target)} {self._described(link)}" for link in changed[:2]]
        share = f"{alternative.probability:.0%}" if alternative.probability >= _PLAUSIBLE else "under 1%"
        title = f"Align another way ({share}): {'; '.join(parts)}{'; …' if len(changed) > 2 else ''}"
        links = [{"source": link.source, "target": link.target} for link in changed]
        return self._review(title, kind, "set", links=links)

    def _described(self, link: Link) -> str:
        source, target = self.snapshot.source.document, self.snapshot.target.document
        return f"{_cue(source.prose(link.source))} ↔ {_cue(target.prose(link.target))}"

    def _insert(self, number: int, finding: Finding) -> Iterator[Json]:
        if not (edit := insert.workspace_edit(self.server, self.snapshot, finding)):
            return
        if _takes_literals(self.server):
            yield {
                "title": self.prefix + insert.TITLE,
                "kind": _FIX,
                "diagnostics": [diagnostics.diagnostic(self.snapshot, finding, self.side)],
                "isPreferred": True,
                "edit": edit,
            }
        elif self.server.client.capability("workspace.apply_edit"):
            yield self._command(insert.TITLE, _FIX, INSERT, finding=number, revision=self.snapshot.revision)

    def _dismiss(self, number: int, finding: Finding) -> Json:
        subject = f" ({_cue(finding.subject)})" if finding.subject else ""
        action = self._review(f"Dismiss this “{finding.code}”{subject}", _FIX, "dismiss", finding=number)
        return action | {"diagnostics": [diagnostics.diagnostic(self.snapshot, finding, self.side)]}

    def _review(self, title: str, kind: str, action: str, **fields: object) -> Json:
        return self._command(title, kind, REVIEW, action=action, revision=self.snapshot.revision, soFar=True, **fields)

    def _command(self, title: str, kind: str, command: str, **fields: object) -> Json:
        title, argument = self.prefix + title, {"textDocument": {"uri": self.snapshot.target.file.uri}, **fields}
        return {"title": title, "kind": kind, "command": {"title": title, "command": command, "arguments": [argument]}}


def _cue(text: str) -> str:
    """Enough of a passage to know it by: its start and its end, cut between words where it has spaces."""
    text = plain(text)
    if len(text) <= 2 * _CUE:
        return f"“{text}”" if text else "nothing"
    start, end = text[: _CUE + 1], text[-_CUE:]
    return f"“{start.rpartition(' ')[0] or start} … {end.partition(' ')[2] or end}”"
