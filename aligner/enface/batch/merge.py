"""One translation memory from all exported pairs, streamed from the ledger."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from enface.batch.dispatch import Dispatcher
from enface.batch.ledger import key_of, pack
from enface.batch.verdict import translated
from enface.checks.finding import Finding
from enface.exports.bitext import Bitext
from enface.exports.characters import for_xml
from enface.exports.formats import tmx
from enface.exports.inline import Code, Content
from enface.storage import replacing

_EXPORTED = "FROM pairs WHERE status = 'exported'"


class Merged(NamedTuple):
    units: int
    duplicates: int
    doubtful: int


def for_memory(bitext: Bitext, findings: Sequence[Finding]) -> Iterator[tuple[object, ...]]:
    """What a pair gives to the merged memory, as the ledger keeps it. Nobody reads that, so doubt leaves a link out."""
    originals = bitext.alignment.originals.of if bitext.alignment.originals else {}
    reported = (finding.target.sentences for finding in findings if finding.code == "untranslated")
    untranslated = {number for numbers in reported if originals.keys().isdisjoint(numbers) for number in numbers}
    for row in bitext.rows:
        link = row.link
        if link.confirmed or (translated(link) and row.source != row.target and untranslated.isdisjoint(link.target)):
            yield row.source, row.target, link.confidence, link.confirmed, *(row.content or ())


def merge(dispatcher: Dispatcher, path: Path) -> Merged:
    ledger = dispatcher.ledger
    exports = hashlib.sha256()
    for (key,) in ledger.now.execute(f"SELECT key {_EXPORTED} ORDER BY target"):
        exports.update(key)
    recipe = "merged", exports.digest(), dispatcher.request.merge_confidence
    if counts := ledger.recall(key_of(recipe, ledger.digest(path))):
        return Merged(*counts)
    languages = ledger.now.execute(f"SELECT DISTINCT source_language {_EXPORTED} LIMIT 2").fetchall()
    units = _Units(dispatcher)
    with replacing(path) as file:
        file.writelines(tmx.stream(units, languages[0][0] if len(languages) == 1 else "*all*"))
    merged = Merged(units.written, units.duplicates, units.doubtful)
    ledger.remember(key_of(recipe, ledger.digest(path)), pack(merged))
    return merged


class _Units:
    """Each pair of texts once for its languages, from the first file that has it."""

    def __init__(self, dispatcher: Dispatcher) -> None:
        self._dispatcher = dispatcher
        self.written = self.duplicates = self.doubtful = 0

    def __iter__(self) -> Iterator[tmx.Unit]:
        dispatcher = self._dispatcher
        now = dispatcher.ledger.now
        now.execute("CREATE TABLE merged (digest BLOB PRIMARY KEY) WITHOUT ROWID")
        (total,) = now.execute(f"SELECT count(*) {_EXPORTED}").fetchone()
        pairs = now.execute(f"SELECT key, target, source_language, target_language {_EXPORTED} ORDER BY target")
        for done, (key, name, source_language, target_language) in enumerate(pairs):
            dispatcher.progress(f"merging: {done:,} of {total:,}", done / total)
            origin = {"x-document": for_xml(os.fsdecode(name))}
            for source, target, confidence, confirmed, *tagged in dispatcher.ledger.recall(key)["memory"]:
                if confidence < dispatcher.request.merge_confidence and not confirmed:
                    self.doubtful += 1
                    continue
                digest = key_of(source_language, source.split(), target_language, target.split())[:16]
                if not now.execute("INSERT OR IGNORE INTO merged VALUES (?)", (digest,)).rowcount:
                    self.duplicates += 1
                    continue
                self.written += 1
                properties = tmx.properties(f"{confidence:.2f}", confirmed) | origin
                content = (_content(tagged[0]), _content(tagged[1])) if tagged else None
                yield tmx.Unit(str(self.written), source_language, source, target_language, target, properties, content)


def _content(stored: list[Any]) -> Content:
    return [piece if isinstance(piece, str) else Code(*piece) for piece in stored]
