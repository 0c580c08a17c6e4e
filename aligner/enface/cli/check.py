"""Report what is missing, added or changed in a translation. The exit status is 1 if there is a warning or error."""

from __future__ import annotations

import argparse
import shutil
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from enface.checks import across
from enface.checks.finding import SEVERITIES, Finding
from enface.checks.renderings import Renderings
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import say, wants_colour, write
from enface.errors import EnfaceError
from enface.exports.descriptor import named_by
from enface.exports.findings import FORMATS, Checked, Report, render
from enface.exports.findings.packing import OnDemand, pack, unpack
from enface.exports.findings.scores import scored
from enface.exports.output import refuse_to_overwrite
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair, Pipeline, find_project
from enface.project.jobs import Aligned
from enface.project.orphans import review_file
from enface.storage import write_atomically

if TYPE_CHECKING:
    from enface.project.changes import Earlier


class _Wishes(NamedTuple):
    shown: Sequence[str]
    """The severities."""
    earlier: Mapping[FilePair, Earlier] | None
    with_links: bool


class _Part(NamedTuple):
    """What is kept of one pair among many."""

    packed: bytes
    fails: bool
    renderings: Renderings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    parser.add_argument("-o", "--output", metavar="FILE", help="write here instead of to standard output")
    parser.add_argument("--format", choices=FORMATS, help="default: by the extension of -o, else text")
    parser.add_argument(
        "--min-severity",
        choices=SEVERITIES[1:],
        default="hint",
        help="leave out the lighter findings (default: hint, which shows all)",
    )
    parser.add_argument(
        "--since", metavar="REV", help="only the findings that the files at this Git revision did not have"
    )
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    output = Path(options.output) if options.output not in (None, "-") else None
    name = options.format or (named_by(output, FORMATS) if output else "text")
    format, on_terminal = FORMATS[name], not output and sys.stdout is not None and sys.stdout.isatty()
    if format.binary and on_terminal:
        raise EnfaceError(f"the {name} format cannot be printed: name a file with -o")
    inputs = Inputs(options)
    read = _files_read(inputs) if output or format.is_sent else []
    if output:
        refuse_to_overwrite(output, read)
        if not output.parent.is_dir():
            raise EnfaceError(f"{output.parent}: no such folder")
    shown = SEVERITIES[: SEVERITIES.index(options.min_severity) + 1]
    with ExitStack() as stack:
        earlier = None
        if options.since is not None:
            from enface.cli.since import narrowed

            earlier = stack.enter_context(narrowed(inputs, options))
        pairs, fails = _check(inputs, _Wishes(shown, earlier, format.with_links))
    report = Report(
        pairs,
        [(str(pair.target), f"has no source: {pair.source} does not exist") for pair in inputs.orphans],
        [(str(source), languages) for source, languages in inputs.untranslated],
        options.since,
        unread=sorted((str(pair.target), str(error)) for pair, error in inputs.errors.items()),
        files=read,
    )
    width = min(shutil.get_terminal_size().columns, report.width) if on_terminal else report.width
    content = render(report, name, width=width, colour=not output and wants_colour(sys.stdout))
    if output:
        write_atomically(output, content)
    else:
        write(content)
    format.publish(report)
    if format.ends_with_count and (pairs or (options.since and not inputs.errors)):
        say(report.summary())
    return 2 if inputs.errors else int(fails)


def _files_read(inputs: Inputs) -> list[Path]:
    files = [source for source, _ in inputs.untranslated]
    for pair in (*inputs.pairs, *inputs.orphans):
        files += [pair.source, pair.target, review_file(pair.target)]
    for settings, pairs in inputs.groups:
        for language in {settings.target_language or pair.target_language or "und" for pair in pairs}:
            files += Pipeline(settings).inputs(language)
        if pairs and (project := find_project(pairs[0].target)):
            files.append(project.path)
    return list(dict.fromkeys(files))


def _check(inputs: Inputs, wishes: _Wishes) -> tuple[Sequence[Checked], bool]:
    """The pairs with their findings, and whether one of these fails the check."""
    if len(inputs.pairs) == 1:
        pairs = [checked for _, checked in inputs.each(partial(_checked, wishes, None))]
        return pairs, any(one.fails for one in pairs[0].findings)
    # A pair's new findings must not depend on what else has changed, so then nothing is taken from other pairs.
    with closing(inputs.each(partial(_packed, wishes), pooling=wishes.earlier is None)) as results:
        parts = [part for _, part in sorted(results, key=lambda result: str(result[0].target))]
    found = across([part.renderings for part in parts])
    late = [[one for one in found.get(number, ()) if one.severity in wishes.shown] for number in range(len(parts))]
    fails = any(part.fails for part in parts) or any(one.fails for findings in late for one in findings)
    return OnDemand(_completed, [(part.packed, more) for part, more in zip(parts, late, strict=True)]), fails


def _checked(
    wishes: _Wishes,
    renderings: Renderings | None,
    pair: FilePair,
    job: Aligned,
    progress: Progress,
) -> Checked:
    findings = job.findings(progress, renderings)
    if wishes.earlier and pair in wishes.earlier and findings:
        from enface.project.novelty import new_findings

        findings = new_findings(pair, job, findings, wishes.earlier[pair])
    findings = [finding for finding in findings if finding.severity in wishes.shown]
    alignment = job.alignment
    units = alignment.keys.units if alignment.keys else job.units
    links = scored(alignment, job.differences(progress), units) if wishes.with_links else []
    return Checked(alignment.source, alignment.target, findings, units, links)


def _packed(wishes: _Wishes, pair: FilePair, job: Aligned, progress: Progress) -> _Part:
    renderings = Renderings()
    checked = _checked(wishes, renderings if wishes.earlier is None else None, pair, job, progress)
    return _Part(pack(checked, not renderings.members), any(one.fails for one in checked.findings), renderings)


def _completed(part: tuple[bytes, list[Finding]]) -> Checked:
    checked = unpack(part[0])
    return replace(checked, findings=sorted([*checked.findings, *part[1]], key=lambda finding: finding.order))
