"""A report as it is sent to a translator: counts, and an entry for each finding, without this machine's folders."""

import os
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import PurePath
from typing import NamedTuple

from enface.checks import CHECKS
from enface.checks.finding import SEVERITIES, Finding
from enface.exports.characters import for_page
from enface.exports.findings.excerpts import Excerpt, excerpts, whole
from enface.exports.findings.report import Checked, Report, Scored

_MOST_NAMED = 100
_LONGEST_MESSAGE = 2000
_MOST_RISKS = 2000


class Language(NamedTuple):
    tag: str
    direction: str


class File(NamedTuple):
    name: str
    source: Language
    target: Language
    counts: Counter[str]
    """Its findings, by severity."""


class Entry(NamedTuple):
    file: File
    finding: Finding
    message: str
    excerpts: list[Excerpt]
    rest: str
    """A line on the segments for which there is no room, or nothing."""


class Risk(NamedTuple):
    file: File
    difference: float
    excerpt: Excerpt


class Delivery:
    def __init__(self, report: Report, most_excerpts: int) -> None:
        lone = [*report.unread, *report.lone_files()]
        known = [*map(str, report.files), *(file for file, _ in lone)]
        self._names = _short_names(known if report.files else [*known, *(pair.target.name for pair in report.pairs)])
        paths = sorted((path for path, name in self._names.items() if path != name), key=len, reverse=True)
        self._paths = re.compile(rf"(?<![\w/\\])(?:{'|'.join(map(re.escape, paths)) or '(?!)'})")
        self.files: list[File] = []
        self.entries: list[Entry] = []
        """In the order in which they are shown. Each says all about itself, so any order will do."""
        links: list[tuple[File, Scored]] = []
        for pair in report.pairs:
            sides = (Language(side.language, side.direction) for side in (pair.source, pair.target))
            file = File(self._name(pair.target.name), next(sides), next(sides), Counter())
            file.counts.update(finding.severity for finding in pair.findings)
            self.files.append(file)
            self.entries += (self._entry(file, pair, finding, most_excerpts) for finding in pair.findings)
            links += ((file, link) for link in pair.links if not link.is_confirmed)
        links.sort(key=lambda one: -one[1].difference)
        self.risks = [_risk(*one) for one in links[: min(-(-len(links) // 10), _MOST_RISKS)] if one[1].difference]
        """The tenth of the unconfirmed links whose sides differ most, the riskiest first."""
        self.unchecked = [(self._name(file), self._text(message.removeprefix(f"{file}: "))) for file, message in lone]
        """The files that could not be read or lack their other half, each with the reason."""
        self.totals = Counter[str](entry.finding.severity for entry in self.entries)
        self.severities = [severity for severity in SEVERITIES if self.totals[severity]]
        self.since = report.since and for_page(report.since)

    def by_code(self) -> list[tuple[str, str, Counter[str]]]:
        """Each code with its meaning and its findings by severity, the gravest first."""
        counts: dict[str, Counter[str]] = {}
        for entry in self.entries:
            counts.setdefault(entry.finding.code, Counter())[entry.finding.severity] += 1
        codes = sorted(counts, key=lambda code: ([-counts[code][severity] for severity in SEVERITIES], code))
        return [(code, CHECKS[code].meaning if code in CHECKS else "", counts[code]) for code in codes]

    def _entry(self, file: File, pair: Checked, finding: Finding, most: int) -> Entry:
        shown, rest = excerpts(pair, finding, most)
        # The segment has a column of its own.
        named = (f" ({noun} {shown[0].segment})" for noun in ("unit", "segment"))
        message = next((finding.message.removesuffix(end) for end in named if finding.message.endswith(end)), None)
        rest = [name[:120] for name in dict.fromkeys(rest)]
        more = f"And {len(rest):,} more: {', '.join(rest[:_MOST_NAMED])}{', …' * (len(rest) > _MOST_NAMED)}"
        shown = [excerpt._replace(segment=for_page(excerpt.segment[:500])) for excerpt in shown]
        return Entry(file, finding, self._text(message or finding.message), shown, for_page(more) if rest else "")

    def _name(self, path: str) -> str:
        return for_page(self._names.get(path) or PurePath(path).name)

    def _text(self, message: str) -> str:
        if "/" in message or "\\" in message:
            message = self._paths.sub(lambda path: self._names[path[0]], message)
        return for_page(message if len(message) <= _LONGEST_MESSAGE else f"{message[:_LONGEST_MESSAGE]}…")


def _risk(file: File, link: Scored) -> Risk:
    number = next(side[0] for side in reversed(link.sentences) if side)
    segment = link.unit or (f"line {link.lines[1]}" if link.lines[1] else f"sentence {number}")
    source, target = (whole(text) for text in link.texts)
    return Risk(file, link.difference, Excerpt(for_page(segment[:500]), source, target))


def _short_names(paths: Iterable[str]) -> dict[str, str]:
    """For each path, as given and absolute, its file's name with as few folders as tell it from the others."""
    whole = {path: os.path.abspath(path) for path in paths}  # noqa: PTH100 (a link must not be followed)
    whole |= {path: path for path in whole.values()}
    parts = {path: PurePath(path).parts[1:] for path in whole.values()}
    ends = Counter(own[-size:] for own in parts.values() for size in range(1, len(own) + 1))
    names = {
        path: next((own[-size:] for size in range(1, len(own)) if ends[own[-size:]] == 1), own)
        for path, own in parts.items()
    }
    return {path: "/".join(names[absolute]) for path, absolute in whole.items()}
