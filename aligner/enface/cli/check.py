"""Report what is missing, added or changed in a translation. The exit status is 1 if there is a warning or error."""

from __future__ import annotations

import argparse
import shutil
import sys
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import TYPE_CHECKING

from enface.checks.finding import SEVERITIES
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import say, wants_colour, write
from enface.exports.findings import FORMATS, Checked, Report, render
from enface.exports.findings.packing import OnDemand, pack, unpack
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair
from enface.project.jobs import Aligned

if TYPE_CHECKING:
    from enface.project.changes import Earlier


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    parser.add_argument("--format", choices=FORMATS, default="text", help="default: text")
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
    inputs = Inputs(options)
    shown = SEVERITIES[: SEVERITIES.index(options.min_severity) + 1]
    with ExitStack() as stack:
        earlier = None
        if options.since is not None:
            from enface.cli.since import narrowed

            earlier = stack.enter_context(narrowed(inputs, options))
        # A pair's new findings must not depend on what else has changed, so there is no learning from other pairs.
        results = stack.enter_context(closing(inputs.each(partial(_checked, shown, earlier), pooling=earlier is None)))
        checked = sorted((str(pair.target), *result) for pair, result in results)
    report = Report(
        OnDemand(unpack, [packed for _, packed, _ in checked]),
        [(str(pair.target), f"has no source: {pair.source} does not exist") for pair in inputs.orphans],
        [(str(source), languages) for source, languages in inputs.untranslated],
        options.since,
    )
    on_terminal = sys.stdout is not None and sys.stdout.isatty()
    width = min(shutil.get_terminal_size().columns, report.width) if on_terminal else report.width
    write(render(report, options.format, width=width, colour=wants_colour(sys.stdout)))
    format = FORMATS[options.format]
    format.publish(report)
    if format.ends_with_count and (checked or (options.since and not inputs.errors)):
        say(report.summary())
    return 2 if inputs.errors else int(any(fails for _, _, fails in checked))


def _checked(
    shown: Sequence[str], earlier: Mapping[FilePair, Earlier] | None, pair: FilePair, job: Aligned, progress: Progress
) -> tuple[bytes, bool]:
    """The pair with its findings, packed, and whether one of them fails the check."""
    findings = job.findings(progress)
    if earlier and pair in earlier and findings:
        from enface.project.novelty import new_findings

        findings = new_findings(pair, job, findings, earlier[pair])
    findings = [finding for finding in findings if finding.severity in shown]
    return pack(Checked(job.alignment.source, job.alignment.target, findings)), any(one.fails for one in findings)
