"""What became of every file, the worst first."""

import os
from collections.abc import Iterator
from sqlite3 import Connection
from typing import NamedTuple

from enface.exports.formats.tsv import cell

NAME = "summary.tsv"
STATUSES = ("failed", "unrelated", "untranslated", "empty", "unpaired", "exported", "skipped")


class Entry(NamedTuple):
    status: str
    score: float | None
    source: str
    target: str
    source_language: str | None
    target_language: str | None
    paired_by: str | None
    links: int | None
    left_out: int | None
    findings: int | None
    output: str
    note: str


def entries(now: Connection) -> Iterator[Entry]:
    rank = " ".join(f"WHEN '{status}' THEN {place}" for place, status in enumerate(STATUSES))
    rows = now.execute(
        f"""SELECT * FROM (
                SELECT status, score, source, target, source_language, target_language, basis,
                       links, left_out, findings, outputs, note
                FROM pairs
                UNION ALL
                SELECT coalesce(status, 'unpaired'), NULL,
                       CASE side WHEN 0 THEN name END, CASE side WHEN 1 THEN name END,
                       NULL, NULL, NULL, NULL, NULL, NULL, NULL,
                       coalesce(note, CASE side WHEN 0 THEN 'no translation found' ELSE 'no source found' END)
                FROM files
                WHERE CASE side WHEN 0 THEN NOT EXISTS (SELECT 1 FROM pairs WHERE source = name)
                                ELSE NOT EXISTS (SELECT 1 FROM pairs WHERE target = name) END
            ) ORDER BY CASE status {rank} END, score, source IS NULL, source, target"""
    )
    for status, score, source, target, *middle, output, note in rows:
        source, target, output, note = (os.fsdecode(text or "") for text in (source, target, output, note))
        yield Entry._make((status, score, source, target, *middle, output, note))


def table(now: Connection) -> Iterator[bytes]:
    yield ("\t".join(Entry._fields) + "\n").encode()
    for entry in entries(now):
        values = (
            "" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value) for value in entry
        )
        yield ("\t".join(map(cell, values)) + "\n").encode()
