"""Pairing by content the files that names did not pair: sketches propose, and a trial alignment decides."""

import logging
import os
from collections.abc import Iterator

from enface.batch.dispatch import Dispatcher, Order
from enface.batch.inventory import add_pair
from enface.batch.request import SOURCE, TARGET
from enface.languages.tags import primary

_ROUNDS = ((3, 0.8), (5, None))
"""How many sources to try for a translation, and how near to the most similar one they must be. The first round
settles the clear cases cheaply; the second tries harder among the few that are left."""
_LEAST_SCORE = 0.5
"""Two letters that share only their letterhead are related in part, but are no pair."""

_FREE_TARGET = "side = 1 AND NOT EXISTS (SELECT 1 FROM pairs WHERE target = name AND pairs.status IS NOT 'unrelated')"
_FREE_SOURCE = """side = 0 AND NOT EXISTS (
    SELECT 1 FROM pairs WHERE source = name AND pairs.status IS NOT 'unrelated'
    AND (target_language IS NULL OR primary_language(target_language) = primary_language(:language)))"""
"""A source may have one translation in each language."""


def match_by_content(dispatcher: Dispatcher) -> None:
    now = dispatcher.ledger.now
    now.create_function("primary_language", 1, lambda tag: tag and primary(tag))
    now.execute(
        """CREATE TABLE IF NOT EXISTS sketches (
               side INTEGER, name BLOB, language TEXT, length INTEGER, sketch TEXT, PRIMARY KEY (side, name))"""
    )
    now.execute(
        "CREATE TABLE IF NOT EXISTS trials (target BLOB, source BLOB, score REAL, PRIMARY KEY (target, source))"
    )
    _sketch(dispatcher, _FREE_TARGET, {})
    for (language,) in now.execute(
        f"SELECT DISTINCT language FROM sketches WHERE {_FREE_TARGET} ORDER BY 1"
    ).fetchall():
        _sketch(dispatcher, _FREE_SOURCE, {"language": language})
        for count, nearness in _ROUNDS:
            _propose(dispatcher, language, count, nearness)
            _try(dispatcher, language)
            _choose(dispatcher, language)


def _sketch(dispatcher: Dispatcher, free: str, parameters: dict[str, str]) -> None:
    now = dispatcher.ledger.now
    wanted = f"""FROM files WHERE status IS NULL AND {free}
                 AND NOT EXISTS (SELECT 1 FROM sketches s WHERE s.side = files.side AND s.name = files.name)"""
    (total,) = now.execute(f"SELECT count(*) {wanted}", parameters).fetchone()
    orders = (
        Order("sketch", name, name, language, language, sides=(side, side))
        for side, name, language in now.execute(f"SELECT side, name, language {wanted} ORDER BY name", parameters)
    )
    for result in dispatcher.results("reading unpaired files", orders, total):
        file, value = (result.order.sides[0], result.order.source), result.value
        if value:
            row = *file, value["language"], value["length"], value["sketch"]
            now.execute("INSERT INTO sketches VALUES (?, ?, ?, ?, ?)", row)
        else:
            logging.getLogger("enface").warning("%s", result.messages[0])
            note = os.fsencode(result.messages[0])
            now.execute("UPDATE files SET status = 'failed', note = ? WHERE side = ? AND name = ?", (note, *file))


def _propose(dispatcher: Dispatcher, language: str, count: int, nearness: float | None) -> None:
    """Put into `trials` the free sources that are most like each free translation."""
    now = dispatcher.ledger.now
    conditions = {
        SOURCE: f"{_FREE_SOURCE} AND language != :language",
        TARGET: f"{_FREE_TARGET} AND language = :language",
    }

    def sketches(side: int) -> Iterator[tuple[bytes, int, str]]:
        query = f"SELECT name, length, sketch FROM sketches WHERE length > 0 AND {conditions[side]} ORDER BY name"
        return now.execute(query, {"language": language})

    if not all(next(sketches(side), None) for side in (SOURCE, TARGET)):
        return
    from enface.batch.sketch import most_similar

    for target, sources in most_similar(lambda: sketches(TARGET), lambda: sketches(SOURCE), count):
        dispatcher.progress("comparing unpaired files", 0.0)
        for source, similarity in sources:
            if nearness is None or similarity >= nearness * sources[0][1]:
                now.execute("INSERT OR IGNORE INTO trials VALUES (?, ?, NULL)", (target, source))


def _try(dispatcher: Dispatcher, language: str) -> None:
    now = dispatcher.ledger.now
    untried = "FROM trials CROSS JOIN sketches ON side = 0 AND name = source WHERE score IS NULL"
    (total,) = now.execute(f"SELECT count(*) {untried}").fetchone()
    rows = now.execute(f"SELECT source, target, language {untried}")
    orders = (Order("trial", source, target, source_language, language) for source, target, source_language in rows)
    for result in dispatcher.results("pairing by content", orders, total):
        trial = result.value["score"] if result.value else 0.0, result.order.target, result.order.source
        now.execute("UPDATE trials SET score = ? WHERE target = ? AND source = ?", trial)


def _choose(dispatcher: Dispatcher, language: str) -> None:
    """The best trials first, so that of two versions of a source the one that was translated wins."""
    now = dispatcher.ledger.now
    trials = now.execute(
        """SELECT source, target FROM trials CROSS JOIN sketches ON side = 1 AND name = target
           WHERE language = ? AND score >= ? ORDER BY score DESC, target, source""",
        (language, _LEAST_SCORE),
    )
    for source, target in trials:
        source_language, target_language = (
            now.execute(
                f"SELECT language FROM sketches WHERE name = :name AND {free}", {"name": name, "language": language}
            ).fetchone()
            for name, free in ((source, _FREE_SOURCE), (target, _FREE_TARGET))
        )
        rejected = now.execute("SELECT 1 FROM pairs WHERE source = ? AND target = ?", (source, target)).fetchone()
        if source_language and target_language and not rejected:
            add_pair(now, source, target, source_language[0], language, basis="content")
