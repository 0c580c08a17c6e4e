"""JSON: every finding with its two sides, and every link with its difference."""

from enface.checks.finding import Place
from enface.documents.model import Document
from enface.exports.findings.report import Checked, Report, ReportFormat, Scored, excerpt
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
    if lone := report.lone_files():
        findings = _joined(
            findings, listing("unpaired", ({"file": file, "message": message} for file, message in lone))
        )
    return _joined(findings, listing("links", (_link(pair, link) for pair in report.pairs for link in pair.links)))


def _joined(one: bytes, other: bytes) -> bytes:
    return one.rstrip().removesuffix(b"}") + other[other.index(b",") :]


def _link(pair: Checked, link: Scored) -> dict[str, object]:
    source, target = (
        {"sentences": list(sentences), "line": line, "file": document.name}
        for sentences, line, document in zip(link.sentences, link.lines, (pair.source, pair.target), strict=True)
    )
    return {"difference": link.difference, "unit": link.unit, "source": source, "target": target}


def _side(document: Document, place: Place) -> dict[str, object]:
    return side(document, place.sentences, place.start) | {
        "text": excerpt(document, place),
        "column": document.position(place.start)[1] if document.has_lines else None,
        "file": document.name,
    }


FORMAT = ReportFormat(render, (".json",), with_links=True)
