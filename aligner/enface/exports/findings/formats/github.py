"""GitHub Actions' workflow commands, which show each finding on its line in a pull request, and a job summary."""

import logging
import os
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from enface.checks.finding import SEVERITIES
from enface.exports.characters import for_terminal
from enface.exports.findings.formats import text
from enface.exports.findings.report import Checked, Report, ReportFormat, source_line
from enface.exports.findings.repository import from_root

_SUMMARY_BYTES = 1024 * 1024
"""Actions discards the summary of a step that is longer."""
_LEFT_OUT = b"\nThere is no room for the rest, which is in the step's log.\n"
_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}


def render(report: Report) -> bytes:
    report, commands = from_root(report), []
    for pair, finding in report:
        properties: dict[str, object] = {"file": pair.target.name}
        if pair.target.has_lines:
            start, end = finding.target.start, max(finding.target.end - 1, finding.target.start)
            (line, column), (last_line, last_column) = pair.target.position(start), pair.target.position(end)
            properties |= {"line": line, "endLine": last_line}
            if line == last_line:  # GitHub takes columns only within one line
                properties |= {"col": column, "endColumn": last_column}
        properties["title"] = f"Enface: {finding.code}"
        commands.append(_command(_LEVELS[finding.severity], properties, finding.message, source_line(pair, finding)))
    for file, message in report.unpaired:
        commands.append(_command("notice", {"file": file, "title": "Enface"}, f"{file} {message}"))
    commands += [_command("notice", {"title": "Enface"}, line) for line in report.lacking()]
    return "".join(commands).encode()


def write_summary(report: Report) -> None:
    """Actions shows only ten annotations of a level for a step, so the job's page gets them all."""
    if not (name := os.environ.get("GITHUB_STEP_SUMMARY")):
        return
    try:
        with Path(name).open("ab") as file:
            room = _SUMMARY_BYTES - os.fstat(file.fileno()).st_size - len(_LEFT_OUT)
            for part in _summary(from_root(report)):
                if len(part) > room:
                    file.write(_LEFT_OUT if room >= 0 else b"")
                    break
                room -= file.write(part)
    except OSError as error:
        logging.getLogger("enface").warning(f"{name}: cannot write the job summary: {error.strerror or error}")


def _summary(report: Report) -> Iterator[bytes]:
    """The gravest findings first, as a code block: nothing in one is Markdown, and no line can end an indented one."""
    yield f"\n### Enface\n\n    {for_terminal(report.summary())}\n\n".encode()
    parts = (
        Report([Checked(pair.source, pair.target, [finding])])
        for severity in SEVERITIES
        for pair, finding in report
        if finding.severity == severity
    )
    lone = (Report((), [file]) for file in report.unpaired)
    for part in chain(parts, [Report((), untranslated=report.untranslated)], lone):
        yield b"".join(b"    " + line for line in text.render(part).splitlines(keepends=True))


def _command(level: str, properties: dict[str, object], *lines: str) -> str:
    settings = (
        f"{key}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}" for key, value in properties.items()
    )
    return f"::{level} {','.join(settings)}::{'%0A'.join(_escaped(line) for line in lines if line)}\n"


def _escaped(value: str) -> str:
    return for_terminal(value).replace("%", "%25")


FORMAT = ReportFormat(render, ends_with_count=True, publish=write_summary)
