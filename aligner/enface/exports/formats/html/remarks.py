"""A finding as the page shows it in its list, its table and its map."""

import re
from dataclasses import dataclass
from html import escape

from enface.checks import its_type
from enface.checks.finding import Finding
from enface.exports.bitext import Bitext
from enface.exports.characters import for_xml

_TONES = {"omission": "omitted", "addition": "added"}
_QUOTED = re.compile(r"(?<=“)[^“”]+(?=”)")


@dataclass(frozen=True)
class Remark:
    number: int
    finding: Finding
    rows: list[int]
    """The numbers of the rows that it concerns, of those on the page."""
    where: str
    """Its first row, and its line in the translation."""

    @property
    def tone(self) -> str:
        """The class that gives it its colour."""
        return _TONES.get(its_type(self.finding.code), "flagged" if self.finding.fails else "noted")

    @property
    def label(self) -> str:
        return f'<b class="code">{escape(self.finding.code)}</b> <span class="severity">{self.finding.severity}</span>'

    @property
    def message(self) -> str:
        return isolated(self.finding.message)


def isolated(message: str) -> str:
    """As HTML, with quoted text isolated so that it keeps its own direction."""
    return _QUOTED.sub(r"<bdi>\g<0></bdi>", escape(for_xml(message)))


def remarks_on(bitext: Bitext) -> list[Remark]:
    of_source = {number: row.number for row in bitext.rows for number in row.link.source}
    of_target = {number: row.number for row in bitext.rows for number in row.link.target}
    starts = {finding: row.number for row in bitext.rows for finding in row.findings}
    remarks = []
    for number, finding in enumerate(bitext.findings):
        rows = {
            starts.get(finding),
            *map(of_source.get, finding.source.sentences),
            *map(of_target.get, finding.target.sentences),
        }
        shown = sorted(filter(None, rows))
        where = [f"no. {shown[0]}"] if shown else []
        if (target := bitext.alignment.target).has_lines:
            where.append(f"line {target.position(finding.target.start)[0]}")
        remarks.append(Remark(number, finding, shown, ", ".join(where)))
    return remarks
