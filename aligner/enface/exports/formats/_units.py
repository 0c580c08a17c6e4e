"""What the two versions of XLIFF share: a unit needs a source, so added text becomes a note on its neighbour."""

from dataclasses import dataclass, field

from enface.checks.finding import Finding
from enface.exports.bitext import Bitext, Row
from enface.exports.characters import for_xml


@dataclass
class Unit:
    row: Row
    findings: list[Finding]
    notes: list[str] = field(default_factory=list)


def units(bitext: Bitext) -> tuple[list[Unit], list[str]]:
    """The units, and the notes for the whole file, which has some only if it has no unit."""
    made = [Unit(row, list(row.findings)) for row in bitext.rows if row.source.strip()]
    if not made:
        return [], [f"Only in the translation: {row.target}" for row in bitext.rows if row.target.strip()]
    passed = 0
    for row in bitext.rows:
        if row.source.strip():
            passed += 1
            continue
        neighbour = made[max(0, passed - 1)]
        neighbour.findings += row.findings
        if row.target.strip():
            neighbour.notes.append(
                f"Only in the translation, {'after' if passed else 'before'} this unit: {row.target}"
            )
    return made, []


def comment(finding: Finding) -> str:
    return for_xml(f"{finding.code}: {finding.message}")
