"""GitHub Actions' workflow commands, which show each finding on its line in a pull request."""

from enface.exports.characters import for_terminal
from enface.exports.findings.report import Report, source_line

_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}


def render(report: Report) -> bytes:
    commands = []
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
    return "".join(commands).encode()


def _command(level: str, properties: dict[str, object], *lines: str) -> str:
    settings = (
        f"{key}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}" for key, value in properties.items()
    )
    return f"::{level} {','.join(settings)}::{'%0A'.join(_escaped(line) for line in lines if line)}\n"


def _escaped(text: str) -> str:
    return for_terminal(text).replace("%", "%25")
