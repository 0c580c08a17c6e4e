"""Report what is missing, added or changed in a translation. The exit status is 1 if there is a warning or error."""

import argparse
import shutil
import sys

from enface.checks.finding import SEVERITIES
from enface.cli.inputs import Inputs, add_files
from enface.cli.options import add_common
from enface.cli.terminal import progress_line, say, wants_colour, write
from enface.exports import findings as printers
from enface.exports.findings import Checked, Report
from enface.project import CONFIG_NAME

_WIDEST = 120


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser, f"every pair that {CONFIG_NAME} names")
    parser.add_argument("--format", choices=printers.FORMATS, default="text", help="default: text")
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
    width = min(shutil.get_terminal_size().columns, _WIDEST) if on_terminal else _WIDEST
    write(printers.render(report, options.format, width=width, colour=wants_colour(sys.stdout)))
    if options.format in ("text", "github") and checked:
        say(report.summary())
    return 2 if inputs.failed else int(any(finding.fails for one in checked for finding in one.findings))
