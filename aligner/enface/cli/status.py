"""Show for each language how many pages there are, how much is translated, and what is outdated or faulty."""

import argparse
import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from enface.cli.inputs import Inputs
from enface.cli.options import add_common, add_jobs
from enface.cli.terminal import write
from enface.errors import EnfaceError
from enface.exports.characters import display_width, for_terminal
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair, find_project
from enface.project.jobs import Aligned
from enface.project.status import LanguageStatus, PageStatus, by_language, page_status

_VERSION = 1
_STATES = {"missing": "no translation", "orphan": "no source", "failed": "failed"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, metavar="FOLDER", help=f"default: all that {CONFIG_NAME} names, or this folder"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text", help="default: text")
    parser.add_argument("--pages", action="store_true", help="also list each page; JSON always does")
    add_jobs(parser)
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    if options.folder and not options.folder.is_dir():
        raise EnfaceError(f"{options.folder}: {'is not a' if options.folder.exists() else 'no such'} folder")
    inputs = Inputs(options, [options.folder] if options.folder else [] if find_project(Path()) else [Path()])
    pages = [page for _, page in inputs.each(_status)]
    for pair, problem in (*inputs.errors.items(), *((orphan, None) for orphan in inputs.orphans)):
        names = str(pair.source), str(pair.target), pair.target_language or "und"
        pages.append(PageStatus(*names, "failed", problem=str(problem)) if problem else PageStatus(*names, "orphan"))
    for source, lacking in inputs.untranslated:
        pages += [PageStatus(str(source), None, language, "missing") for language in lacking or ["und"]]
    pages.sort(key=lambda page: (page.language, page.source, page.target or ""))
    languages = by_language(pages)
    if options.format == "json":
        report = {"version": _VERSION, "languages": list(map(asdict, languages)), "pages": list(map(asdict, pages))}
        write(json.dumps(report, indent=2, ensure_ascii=False) + "\n")
    else:
        write((f"{_of_pages(pages)}\n" if options.pages else "") + _of_languages(languages))
    return 2 if inputs.errors else 0


def _status(pair: FilePair, job: Aligned, progress: Progress) -> PageStatus:
    return page_status(job.alignment, job.findings(progress), pair.target_language)


def _of_languages(languages: Sequence[LanguageStatus]) -> str:
    columns = {
        "Language": [one.language for one in languages],
        "Pages": [f"{one.pages - one.missing:,} of {one.pages:,}" for one in languages],
        "Translated": [_percent(one.translated) for one in languages],
        "Outdated": [f"{one.outdated:,}" for one in languages],
        "Warnings": [f"{one.warnings:,}" for one in languages],
    }
    for title, field in (("Errors", "errors"), ("Without source", "orphans"), ("Failed", "failed")):
        if any(counts := [getattr(one, field) for one in languages]):
            columns[title] = [f"{count:,}" for count in counts]
    return _table(columns, left=1)


def _of_pages(pages: Sequence[PageStatus]) -> str:
    columns = {
        "Language": [page.language for page in pages],
        "Page": [for_terminal(page.target or page.source) for page in pages],
        "Translated": [_STATES.get(page.state) or _percent(page.translated) for page in pages],
        "Outdated": ["yes" * page.outdated for page in pages],
        "Warnings": [f"{page.warnings:,}" * bool(page.warnings) for page in pages],
    }
    if any(page.errors for page in pages):
        columns["Errors"] = [f"{page.errors:,}" * bool(page.errors) for page in pages]
    return _table(columns, left=2)


def _percent(share: float) -> str:
    """Only all is 100%, and only nothing 0%."""
    return f"{min(max(share, 0.01), 0.99) if 0 < share < 1 else share:.0%}"


def _table(columns: dict[str, list[str]], left: int) -> str:
    """The first `left` columns are flush left."""
    padded = []
    for number, (title, cells) in enumerate(columns.items()):
        width = max(map(display_width, [title, *cells]))
        spaces = {cell: " " * (width - display_width(cell)) for cell in (title, *cells)}
        padded.append([cell + spaces[cell] if number < left else spaces[cell] + cell for cell in (title, *cells)])
    return "".join("  ".join(row).rstrip() + "\n" for row in zip(*padded, strict=True))
