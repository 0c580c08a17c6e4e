"""SARIF 2.1.0, which code-scanning services read."""

import json
import os
import re
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from enface.checks import CHECKS
from enface.checks.finding import Finding, Place
from enface.documents.model import Document
from enface.exports.findings.report import Checked, Report, source_line

_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
_UNPAIRED = "unpaired"
_RULES = {code: check.meaning for code, check in CHECKS.items()} | {
    _UNPAIRED: "A source has no translation, or a translation has no source"
}


def render(report: Report) -> bytes:
    results = [_result(pair, finding) for pair, finding in report]
    results += [
        {
            "ruleId": _UNPAIRED,
            "level": "note",
            "message": _message(f"{file} {message}"),
            "locations": [{"physicalLocation": {"artifactLocation": _artifact(file), "region": {"startLine": 1}}}],
        }
        for file, message in report.unpaired
    ]
    rules = [{"id": code, "shortDescription": {"text": f"{meaning}."}} for code, meaning in _RULES.items()]
    run = {
        "tool": {"driver": {"name": "Enface", "version": version("enface"), "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": results,
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return f"{json.dumps(log, indent=2)}\n".encode()


def _result(pair: Checked, finding: Finding) -> dict[str, object]:
    return {
        "ruleId": finding.code,
        "level": _LEVELS[finding.severity],
        "message": _message(f"{finding.message}. {source_line(pair, finding)}".rstrip()),
        "locations": [_location(pair.target, finding.target)],
        "relatedLocations": [_location(pair.source, finding.source) | {"id": 0, "message": {"text": "The source"}}],
        "properties": {"confidence": round(finding.confidence, 4)},
    }


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, square brackets make a link and braces an argument."""
    return {"text": re.sub(r"[\\\[\]]", r"\\\g<0>", text).replace("{", "{{").replace("}", "}}")}


def _location(document: Document, place: Place) -> dict[str, object]:
    region = {"startLine": 1}
    if document.has_lines:
        numbers = (*document.position(place.start), *document.position(place.end))
        region = dict(zip(("startLine", "startColumn", "endLine", "endColumn"), numbers, strict=True))
    return {"physicalLocation": {"artifactLocation": _artifact(document.name), "region": region}}


def _artifact(name: str) -> dict[str, str]:
    path = Path(name)
    return {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}
