"""Align every document in one folder with its translation in another. After any stop, the same command resumes."""

from __future__ import annotations

import argparse
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from enface.batch.request import Request
from enface.checks.wording import counted
from enface.cli.options import add_common, add_export_choices, add_jobs, add_min_confidence, settings_from
from enface.cli.terminal import progress_line, write
from enface.errors import EnfaceError
from enface.exports import FORMATS
from enface.exports.characters import for_terminal
from enface.exports.output import require_tags

if TYPE_CHECKING:
    from enface.batch.cluster import ClusterWorkers
    from enface.batch.local import LocalWorkers
    from enface.batch.run import Report
    from enface.batch.summary import Entry

_SHOWN = {"exported": 5, "skipped": 5}
_SHOWN_OTHERWISE = 50
"""How many entries of a status are printed. The summary's file has all."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=Path, metavar="SOURCE_DIR")
    parser.add_argument("target", type=Path, metavar="TARGET_DIR", help="the translations; may be the same folder")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="gets a file for each pair, and summary.tsv"
    )
    parser.add_argument(
        "--format", choices=FORMATS, default="tmx", metavar="F", help=f"one of: {', '.join(FORMATS)} (default: tmx)"
    )
    parser.add_argument(
        "--merge",
        type=Path,
        metavar="FILE.tmx",
        help=f"also write one memory without duplicates, of links above --min-confidence or {Request.merge_confidence}",
    )
    add_min_confidence(parser)
    parser.set_defaults(min_confidence=None)
    add_export_choices(parser)
    parser.add_argument("--fresh", action="store_true", help="redo everything, instead of resuming")
    where = parser.add_mutually_exclusive_group()
    add_jobs(where, "one for each core")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on a Dask cluster, such as tcp://head:8786")
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    from enface.batch.run import run_batch

    request = Request(
        options.source,
        options.target,
        options.output,
        settings_from(options, options.target),
        options.format,
        options.min_confidence or 0.0,
        options.merge,
        Request.merge_confidence if options.min_confidence is None else options.min_confidence,
        options.fresh,
        options.tags,
        options.confirmed,
    )
    if options.tags and not options.merge:
        require_tags(options.format)
    with (
        closing(_workers(options)) as workers,
        progress_line() as progress,
        run_batch(request, workers, progress) as report,
    ):
        counts = _print(request, report)
    if counts["failed"] and not counts["exported"]:
        raise EnfaceError(f"{request.target}: nothing was exported")
    return 0


def _workers(options: argparse.Namespace) -> LocalWorkers | ClusterWorkers:
    if options.scheduler:
        from enface.batch.cluster import ClusterWorkers

        return ClusterWorkers(options.scheduler)
    from enface.batch.local import LocalWorkers

    return LocalWorkers(options.jobs)


def _print(request: Request, report: Report) -> Counter[str]:
    from enface.batch import summary

    counts: Counter[str] = Counter()
    lines = []
    for entry in report.entries:
        counts[entry.status] += 1
        beyond = counts[entry.status] - _SHOWN.get(entry.status, _SHOWN_OTHERWISE)
        if beyond <= 1:
            lines.append(f"{entry.status:<13}{'...' if beyond == 1 else _describe(request, entry)}")
    totals = f"Exported {counted(counts['exported'], 'pair')} to {request.output}"
    if before := counts["exported"] - report.aligned:
        totals += f" ({before:,} done before)"
    others = "".join(f"; {count:,} {status}" for status, count in counts.items() if status != "exported")
    lines += ["", f"{totals}{others}."]
    if merged := report.merged:
        lines.append(
            f"Merged {counted(merged.units, 'unit')} into {request.merge}; left out "
            f"{counted(merged.duplicates, 'duplicate')} and {merged.doubtful:,} below {request.merge_confidence:g}."
        )
    lines.append(f"Every file is listed, the worst first, in {request.output / summary.NAME}.")
    write("".join(f"{for_terminal(line)}\n" for line in lines))
    return counts


def _describe(request: Request, entry: Entry) -> str:
    if entry.status == "failed":
        return entry.note
    names = zip(request.folders, (entry.source, entry.target), strict=True)
    files = " and ".join(str(folder / name) for folder, name in names if name)
    if entry.status != "exported":
        return f"{files}: {entry.note}"
    basis = ", paired by content" if entry.paired_by == "content" else ""
    return f"{files}: score {entry.score:.2f}, {counted(entry.findings or 0, 'finding')}{basis}"
