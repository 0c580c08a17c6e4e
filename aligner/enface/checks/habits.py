"""What a translator does throughout a program's messages is one decision, and gets one warning."""

import re
from dataclasses import replace

from enface.checks import wording
from enface.checks.context import Context
from enface.checks.finding import Finding

_OFTEN = 3
_CODES = ("name", "number", "placeholder", "tag", "url")
_FATAL = re.compile(r"%\D|%\d+[$.]")
"""A wrong argument of `printf` can crash a program, however often it is wrong."""


def merged(findings: list[Finding], context: Context) -> list[Finding]:
    """The same change to the same thing, on at least half of the occasions, is information after the first time."""
    alike: dict[tuple[str, str, str], list[int]] = {}
    for at, finding in enumerate(findings):
        if finding.fails and finding.subject and finding.code in _CODES and not _FATAL.match(finding.subject):
            alike.setdefault((finding.code, finding.subject, finding.message), []).append(at)
    findings = list(findings)
    for (_, subject, message), (first, *others) in alike.items():
        if len(others) + 1 < _OFTEN or not context.is_interface or _is_declared(context, findings[first]):
            continue
        if 2 * (len(others) + 1) >= sum(subject in text for text in context.texts["source"]) > 0:
            likewise = f"{message}; likewise in {wording.counted(len(others), 'more place')}"
            findings[first] = replace(findings[first], message=likewise)
            for at in others:
                findings[at] = replace(findings[at], severity="info")
    return findings


def _is_declared(context: Context, finding: Finding) -> bool:
    """Whether the file itself says that it is a fault."""
    units = (context.places.unit("source", number) for number in finding.source.sentences)
    return finding.code == "placeholder" and any(unit.details.formats for unit in units)
