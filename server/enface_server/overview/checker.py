"""Checking a translation that is not open, by the steps that an open one takes. It runs in a process of its own."""

import time
from dataclasses import replace
from typing import NamedTuple

from enface.errors import EnfaceError
from enface.progress import silent
from enface.project.drift import Baseline, drift
from enface.project.folders import is_file
from enface.project.status import PageStatus, page_status
from enface_server.analysis import analyse
from enface_server.checking import checked_again
from enface_server.copies import Copies
from enface_server.files import File
from enface_server.overview import records
from enface_server.overview.lookout import Entry
from enface_server.overview.records import Record, Result
from enface_server.pages import Reader
from enface_server.setup import Order
from enface_server.snapshot import Snapshot
from enface_server.transport import explain

_TURN_SECONDS = 0.5
"""For so long the encoder works on one translation. A book takes many turns, and an edit comes between them."""
_AT_A_TIME = 16
_KEPT = 4
"""Snapshots, which lend their glossary and memory or are still being judged."""
_LINES = 10


class Job(NamedTuple):
    key: str
    entry: Entry
    order: Order
    """Without buffers it is about the files on disk, and only then is the result kept."""
    moves_baseline: bool = False


class Checker:
    def __init__(self) -> None:
        copies = Copies()
        copies.are_served = True  # so none is written
        self._reader = Reader("utf-32", copies)
        self._kept: dict[str, tuple[Snapshot, Result]] = {}

    def __call__(self, job: Job) -> Result:
        try:
            return self._turn(job)
        except Exception as error:
            return failure(job.key, job.entry, explain(error))

    def _turn(self, job: Job) -> Result:
        snapshot, result = self._kept.pop(job.key, None) or (self._aligned(job), None)
        pending = _judge_awhile(snapshot)
        if result and pending:
            result = result._replace(pending=pending)
        else:
            snapshot = checked_again(snapshot)
            record = records.load(job.entry.files)
            result, baseline = measure(job.key, job.entry, snapshot, record)
            if not job.order.buffers:
                kept = record.baseline if record and not job.moves_baseline else baseline
                records.save(job.entry.files, Record(result, kept))
        self._kept = dict([*self._kept.items(), (job.key, (snapshot, result))][-_KEPT:])
        return result

    def _aligned(self, job: Job) -> Snapshot:
        order = job.order
        if order.target.path and not is_file(order.target.path):  # reading a pipe would hold up all the others
            raise EnfaceError(f"{order.target.path}: is not a regular file")
        if not (setup := order.survey()):  # it lies outside the project that names it
            named = replace(order.choice, source=File.at(job.entry.source), target_language=job.entry.languages[1])
            setup = replace(order, choice=named).survey()
        if not setup:
            raise EnfaceError(f"{order.target.name}: no source was found")
        return analyse(self._reader, order, setup, None, [snapshot for snapshot, _ in self._kept.values()], silent)


def measure(key: str, entry: Entry, snapshot: Snapshot, record: Record | None) -> tuple[Result, Baseline]:
    alignment, page = snapshot.alignment, snapshot.target
    placed = snapshot.review.place(alignment.source, alignment.target) if snapshot.review else []
    reviewed = {number for one in placed if one.state == "outdated" for number in one.target}
    behind, baseline = drift(alignment, record.baseline if record else None, reviewed)
    firsts = [index for at, index in enumerate(behind) if not at or behind[at - 1] < index - 1]
    has_lines = page.document.has_lines and not page.file.name.endswith(".ipynb")
    lines = {page.text.place(snapshot.extent("target", index)[0])[0] + 1 for index in firsts[:_LINES] if has_lines}
    status = page_status(alignment, snapshot.findings, entry.languages[1])
    return Result(key, status, len(firsts), tuple(sorted(lines)), len(snapshot.comparison.pending)), baseline


def failure(key: str, entry: Entry, problem: str) -> Result:
    return Result(key, PageStatus(entry.source, entry.target, entry.languages[1] or "und", "failed", problem=problem))


def _judge_awhile(snapshot: Snapshot) -> int:
    """Returns how many links are left."""
    if not (judge := snapshot.alignment.judge):
        return 0
    pairs = [snapshot.comparison.pairs[index] for index in snapshot.comparison.pending]
    judge.recall(pairs)
    left, due = [pair for pair in pairs if not judge.known(pair)], time.monotonic() + _TURN_SECONDS
    while left and time.monotonic() < due:
        judge.verdicts(left[:_AT_A_TIME], silent, 1)
        del left[:_AT_A_TIME]
    return len(left)
