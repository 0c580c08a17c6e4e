"""Report what is missing, added or changed in a translation. The exit status is 1 if there is a warning or error."""

import argparse
import shutil
import sys
from collections.abc import Sequence
from functools import partial

from enface.checks.finding import SEVERITIES
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import say, wants_colour, write
from enface.exports.findings import FORMATS, Checked, Report, render
from enface.exports.findings.packing import OnDemand, pack, unpack
from enface.progress import Progress
from enface.project import CONFIG_NAME, FilePair
from enface.project.jobs import Aligned


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    parser.add_argument("--format", choices=FORMATS, default="text", help="default: text")
    parser.add_argument(
        "--min-severity",
        choices=SEVERITIES[1:],
        default="hint",
        help="leave out the lighter findings (default: hint, which shows all)",
    )
    add_common(parser)


def run(options: argparse.Namespace) -> int:
    inputs = Inputs(options)
    shown = SEVERITIES[: SEVERITIES.index(options.min_severity) + 1]
    checked = sorted((str(pair.target), *result) for pair, result in inputs.each(partial(_checked, shown)))
    report = Report(
        OnDemand(unpack, [packed for _, packed, _ in checked]),
        [(str(pair.target), f"has no source: {pair.source} does not exist") for pair in inputs.orphans],
        [(str(source), languages) for source, languages in inputs.untranslated],
    )
    on_terminal = sys.stdout is not None and sys.stdout.isatty()
    width = min(shutil.get_terminal_size().columns, report.width) if on_terminal else report.width
    write(render(report, options.format, width=width, colour=wants_colour(sys.stdout)))
    format = FORMATS[options.format]
    format.publish(report)
    if format.ends_with_count and checked:
        say(report.summary())
    return 2 if inputs.errors else int(any(fails for _, _, fails in checked))


def _checked(shown: Sequence[str], pair: FilePair, job: Aligned, progress: Progress) -> tuple[bytes, bool]:
    """The pair with its findings, packed, and whether one of them fails the check."""
    findings = [finding for finding in job.findings(progress) if finding.severity in shown]
    return pack(Checked(job.alignment.source, job.alignment.target, findings)), any(one.fails for one in findings)
