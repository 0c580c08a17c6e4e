"""Listing the two folders, and pairing their files by name."""

import os
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby
from pathlib import Path, PurePosixPath
from sqlite3 import Connection, Row

from enface.batch.request import SOURCE, TARGET, Request
from enface.documents import is_catalogue, is_document
from enface.documents.sides import content_of
from enface.errors import EnfaceError
from enface.project import CONFIG_NAME
from enface.project.conventions import named_languages
from enface.project.folders import absolute
from enface.project.kinds import MESSAGE_EXTENSIONS, has_pages, is_settings, is_translatable, is_workbook
from enface.project.names import Reading, covers, language_of, readings
from enface.review import REVIEW_SUFFIX

_NO_SIDE = {
    **dict.fromkeys(("translation", "glossary"), "holds both languages already"),
    "report": "is a report of Enface",
    "figures": "holds mostly numbers",
}
_NEWER = {".doc": ".docx", ".rtf": ".docx", ".xls": ".xlsx", ".ppt": ".pptx", ".indd": ".idml"}


def take_stock(request: Request, now: Connection) -> None:
    """Fill `files` and `pairs`."""
    now.execute("CREATE TABLE readings (side INT, name BLOB, rest BLOB, language TEXT, cuts INT, shelved INT)")
    shared = request.source.samefile(request.target)
    named = named_languages(request.source / "a.txt", request.target / "a.txt")
    given = request.settings.source_language, request.settings.target_language
    for side in (SOURCE,) if shared else (SOURCE, TARGET):
        for name, status, note in _walk(request, side):
            found = readings(PurePosixPath(name), loosely=True)
            its_side = _side_by_name(found, given[SOURCE] or "en") if shared else side
            stored, language = os.fsencode(name), given[its_side] or named[its_side]
            now.execute("INSERT INTO files VALUES (?, ?, ?, ?, ?)", (its_side, stored, language, status, note))
            if not status:
                kind = b"/" if PurePosixPath(name).suffix.lower() in MESSAGE_EXTENSIONS else b""  # never with a page
                rows = ((its_side, stored, os.fsencode(rest) + kind, *more) for rest, *more in found)
                now.executemany("INSERT INTO readings VALUES (?, ?, ?, ?, ?, ?)", rows)
    for side, folder in enumerate(request.folders):
        if not now.execute("SELECT 1 FROM readings WHERE side = ?", (side,)).fetchone():
            wanted = (
                "whose name has a language, as in guide.fr.md" if shared and side else "in a format that Enface reads"
            )
            skipped = now.execute("SELECT name, note FROM files WHERE side = ? AND status = 'skipped'", (side,))
            notes = ((PurePosixPath(os.fsdecode(name)), note.decode()) for name, note in skipped)
            old = (f": for {name}, {note}" for name, note in notes if name.suffix.lower() in _NEWER)
            raise EnfaceError(f"{folder}: holds no document {wanted}{next(old, '')}")
    now.execute("CREATE INDEX readings_by_rest ON readings (rest, side)")
    _pair(now, given, named)


def _walk(request: Request, side: int) -> Iterator[tuple[str, str | None, bytes | None]]:
    """Each file's name within its folder, with a status and a reason if it cannot be used."""
    root = request.folders[side]
    elsewhere = {request.output.resolve(), request.folders[1 - side].resolve()}
    waiting, pages_in = [""], lru_cache(maxsize=1)(has_pages)
    while waiting:
        folder = waiting.pop()
        try:
            with os.scandir(root / folder) as entries:
                for entry in entries:
                    name = f"{folder}{entry.name}"
                    if _is_clutter(entry.name):
                        continue
                    if entry.is_dir(follow_symlinks=False):
                        if Path(entry.path).resolve() not in elsewhere:
                            waiting.append(f"{name}/")
                    elif reason := _reason_to_skip(Path(entry.path), request.settings.lines, pages_in, not folder):
                        yield name, "skipped", reason.encode()
                    else:
                        yield name, None, None
        except OSError as error:
            problem = f"{root / folder}: cannot read: {error.strerror or error}"
            if not folder:
                raise EnfaceError(problem) from error
            yield folder, "failed", os.fsencode(problem)


def _is_clutter(name: str) -> bool:
    """Hidden files, Word's lock files, and Enface's own."""
    return (
        name.startswith((".", "~$")) or name.endswith(REVIEW_SUFFIX) or name in (CONFIG_NAME, "__MACOSX", "Thumbs.db")
    )


def _reason_to_skip(path: Path, lines: bool, pages_in: Callable[[Path], bool], is_on_top: bool) -> str | None:
    extension = path.suffix.lower()
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for a link that leads out of reach)
        return "not a plain file; links to folders are not followed"
    if is_workbook(path.name) and (reason := _NO_SIDE.get(content_of(path) or "")):
        return reason
    if is_translatable(absolute(path), pages_in) or (lines and language_of(extension[1:])):
        return None
    if is_document(path):
        is_meant = is_on_top and not is_settings(path.name) and not pages_in(absolute(path).parent)
        return None if is_meant else "neither its name nor its folder is that of a message file"
    if is_catalogue(path):
        return _NO_SIDE["translation"]
    return f"save it as {_NEWER[extension]}" if extension in _NEWER else "not in a format that Enface reads"


def _side_by_name(found: list[Reading], source_language: str) -> int:
    """Where one folder holds both sides, a translation is what bears another language."""
    languages = [reading.language for reading in found if reading.language]
    return TARGET if languages and not any(covers(language, source_language) for language in languages) else SOURCE


def _pair(now: Connection, given: tuple[str | None, ...], named: tuple[str | None, ...]) -> None:
    matches = now.execute(
        """SELECT t.name AS target, s.name AS source, t.language AS target_language, s.language AS source_language,
                  s.cuts AS source_cuts, t.cuts AS target_cuts, t.shelved
           FROM readings t CROSS JOIN readings s ON s.rest = t.rest AND s.side = 0 AND NOT s.shelved
           WHERE t.side = 1 ORDER BY t.name"""
    )
    for target, group in groupby(matches, key=lambda match: match["target"]):
        for match in sorted(group, key=lambda match: _preference(match, given[SOURCE] or "en")):
            found = match["source_language"], match["target_language"]
            if found[SOURCE] and found[SOURCE] == found[TARGET]:
                found = None, None  # a word that only looks like a language
            strays = [side for side in (SOURCE, TARGET) if _contradicts(found[side], given[side])]
            for side in strays:
                note = f"named as {found[side]}, and the batch is for {given[side]}".encode()
                now.execute(
                    "UPDATE files SET status = 'skipped', note = ? WHERE side = ? AND name = ?",
                    (note, side, target if side else match["source"]),
                )
            if TARGET in strays:
                break
            if not strays:
                languages = (given[side] or found[side] or named[side] for side in (SOURCE, TARGET))
                add_pair(now, match["source"], target, *languages, basis="name")
                break


def _contradicts(named: str | None, given: str | None) -> bool:
    return bool(named and given and not covers(named, given))


def _preference(match: Row, source_language: str) -> tuple[object, ...]:
    source, target = (PurePosixPath(os.fsdecode(match[side])) for side in ("source", "target"))
    return (
        match["shelved"],
        not covers(match["source_language"] or source_language, source_language),
        match["target_cuts"],
        not (match["source_language"] and match["target_language"]),  # index.fr.html is of index.en.html, if it exists
        match["source_cuts"],
        source != target,
        source.suffix.lower() != target.suffix.lower(),
        match["source"],
    )


def add_pair(now: Connection, source: bytes, target: bytes, *languages: str | None, basis: str) -> None:
    now.execute(
        "REPLACE INTO pairs (source, target, source_language, target_language, basis) VALUES (?, ?, ?, ?, ?)",
        (source, target, *languages, basis),
    )
