"""The steps of a batch."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from sqlite3 import Connection
from typing import Any, NamedTuple

from enface.batch import summary
from enface.batch.dispatch import Dispatcher, Order, Result
from enface.batch.inventory import take_stock
from enface.batch.jobs import Workers
from enface.batch.ledger import open_ledger
from enface.batch.matching import match_by_content
from enface.batch.merge import Merged, merge
from enface.batch.outputs import BadName, Outputs
from enface.batch.pooling import Pools
from enface.batch.request import Request
from enface.errors import EnfaceError
from enface.exports.output import refuse_to_overwrite
from enface.progress import Progress, silent
from enface.project import Pipeline

_log = logging.getLogger("enface")


class Report(NamedTuple):
    entries: Iterator[summary.Entry]
    aligned: int
    """The exported pairs that this run did, rather than found done."""
    merged: Merged | None


@contextmanager
def run_batch(request: Request, workers: Workers, progress: Progress = silent) -> Iterator[Report]:
    """Do the batch. The report's entries can be read inside the block."""
    request.validate()
    _check_other_inputs(request)
    with open_ledger(request) as ledger:
        dispatcher, outputs = Dispatcher(request, ledger, workers, progress), Outputs(request, ledger)
        pools = Pools(dispatcher)
        take_stock(request, ledger.now)
        _detect_languages(dispatcher)
        match_by_content(dispatcher)
        aligned = _export(dispatcher, pools, outputs)
        if ledger.now.execute("SELECT 1 FROM pairs WHERE status = 'unrelated'").fetchone():  # the names misled
            match_by_content(dispatcher)
            aligned += _export(dispatcher, pools, outputs)
        outputs.remove_stale()
        outputs.write(summary.NAME.encode(), summary.table(ledger.now))
        merged = merge(dispatcher, request.merge) if request.merge else None
        ledger.forget_unused()
        yield Report(summary.entries(ledger.now), aligned, merged)


def _check_other_inputs(request: Request) -> None:
    """Before hours are spent, or every pair fails for one reason."""
    pipeline = Pipeline(request.settings)
    inputs = pipeline.inputs(request.settings.target_language or "und")
    for path in inputs:
        if not path.is_file():
            raise EnfaceError(f"{path}: no such file")
    for output in filter(None, (request.merge, request.output / summary.NAME)):
        refuse_to_overwrite(output, inputs)
    pipeline.model()


def _detect_languages(dispatcher: Dispatcher) -> None:
    now = dispatcher.ledger.now
    unknown = "FROM pairs WHERE source_language IS NULL OR target_language IS NULL"
    (total,) = now.execute(f"SELECT count(*) {unknown}").fetchone()
    rows = now.execute(f"SELECT source, target, source_language, target_language {unknown} ORDER BY target")
    for result in dispatcher.results("reading", (Order("languages", *row) for row in rows), total):
        if result.value:
            source_language, target_language = result.value["languages"]
            _update(now, result.order, source_language=source_language, target_language=target_language)
        else:
            _fail(now, result.order, result.messages[0])


def _export(dispatcher: Dispatcher, pools: Pools, outputs: Outputs) -> int:
    """Align and write the pairs that have no status yet, one language pair after the other."""

    def is_written(order: Order, value: Any) -> bool:
        files = value["outputs"].items()
        return all(outputs.is_intact(order.target + suffix.encode(), bytes.fromhex(digest)) for suffix, digest in files)

    now, aligned = dispatcher.ledger.now, 0
    waiting = "FROM pairs WHERE status IS NULL"
    groups = now.execute(f"SELECT source_language, target_language, count(*) {waiting} GROUP BY 1, 2").fetchall()
    for source_language, target_language, total in groups:
        languages = source_language, target_language
        pool = pools.of(*languages)
        query = f"SELECT source, target {waiting} AND source_language = ? AND target_language = ? ORDER BY target"
        orders = (Order("export", source, target, *languages, pool) for source, target in now.execute(query, languages))
        for result in dispatcher.results(f"aligning {'-'.join(languages)}", orders, total, is_written):
            try:
                _record(now, result, outputs)
                aligned += bool(result.files)
            except BadName as error:
                _fail(now, result.order, str(error))
    return aligned


def _record(now: Connection, result: Result, outputs: Outputs) -> None:
    order, value = result.order, result.value
    if value is None:
        _fail(now, order, result.messages[0])
    elif value["status"] != "exported":
        _update(now, order, status=value["status"], note=value["reason"].encode())
    else:
        for suffix, content in result.files.items():
            outputs.write_pair(order.target + suffix.encode(), content, order.target_language or "und")
        names = [order.target + suffix.encode() for suffix in value["outputs"]]
        for name in names:
            outputs.keep(name)
        figures = {name: value[name] for name in ("status", "score", "links", "left_out", "findings")}
        note = os.fsencode("; ".join(result.messages))
        _update(now, order, **figures, outputs=b", ".join(names), note=note, key=result.key)


def _fail(now: Connection, order: Order, message: str) -> None:
    _log.warning("%s", message)
    _update(now, order, status="failed", note=os.fsencode(message))


def _update(now: Connection, order: Order, **columns: object) -> None:
    changes = ", ".join(f"{name} = ?" for name in columns)
    now.execute(f"UPDATE pairs SET {changes} WHERE target = ?", (*columns.values(), order.target))
