"""Report what is missing, added or changed in a translation. The exit status is 1 if there is a warning or error."""

import argparse
import shutil
import sys

from enface.checks.finding import SEVERITIES
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import progress_line, say, wants_colour, write
from enface.exports.findings import FORMATS, Checked, Report, render
from enface.project import CONFIG_NAME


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
    checked = []
    with progress_line() as progress:
        for job in inputs.aligned(progress):
            findings = [finding for finding in job.findings(progress) if finding.severity in shown]
            checked.append(Checked(job.alignment.source, job.alignment.target, findings))
    report = Report(sorted(checked, key=lambda one: one.target.name), inputs.unpaired)
    on_terminal = sys.stdout is not None and sys.stdout.isatty()
    width = min(shutil.get_terminal_size().columns, report.width) if on_terminal else report.width
    write(render(report, options.format, width=width, colour=wants_colour(sys.stdout)))
    format = FORMATS[options.format]
    format.publish(report)
    if format.ends_with_count and checked:
        say(report.summary())
    return 2 if inputs.failed else int(any(finding.fails for one in checked for finding in one.findings))
