"""JSON: every finding with its two sides."""

from enface.checks.finding import Place
from enface.documents.model import Document
from enface.exports.findings.report import Report, ReportFormat, excerpt
from enface.exports.formats.json import listing, side


def render(report: Report) -> bytes:
    findings = listing(
        "findings",
        (
            {
                "code": finding.code,
                "severity": finding.severity,
                "message": finding.message,
                "confidence": round(finding.confidence, 4),
                "unit": next((unit.id for unit in pair.units_of(finding)), None),
                "source": _side(pair.source, finding.source),
                "target": _side(pair.target, finding.target),
            }
            for pair, finding in report
        ),
    )
    if not (lone := report.lone_files()):
        return findings
    unpaired = listing("unpaired", ({"file": file, "message": message} for file, message in lone))
    return findings.rstrip().removesuffix(b"}") + unpaired[unpaired.index(b",") :]


def _side(document: Document, place: Place) -> dict[str, object]:
    return side(document, place.sentences, place.start) | {
        "text": excerpt(document, place),
        "column": document.position(place.start)[1] if document.has_lines else None,
        "file": document.name,
    }


FORMAT = ReportFormat(render, (".json",))
