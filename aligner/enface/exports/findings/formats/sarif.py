"""SARIF 2.1.0, which code-scanning services read."""

import json
import os
import re
from collections import Counter
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from enface.checks import CHECKS
from enface.checks.finding import Finding, Place
from enface.documents.model import Document
from enface.exports.findings.report import Checked, Report, ReportFormat, excerpt, source_line
from enface.exports.findings.repository import from_root

_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
_UNPAIRED = "unpaired"
_UNPAIRED_RULE = (
    "A source has no translation, or a translation has no source",
    "The project's enface.toml names both files of a pair, and only one of them exists.",
    "Add the other file, or leave this one out with the key exclude.",
)


def render(report: Report) -> bytes:
    report, seen = from_root(report), Counter[str]()
    results = [_result(pair, finding, seen) for pair, finding in report]
    results += [
        {
            "ruleId": _UNPAIRED,
            "level": "note",
            "message": _message(f"{file} {message}"),
            "locations": [{"physicalLocation": {"artifactLocation": _artifact(file), "region": {"startLine": 1}}}],
            "partialFingerprints": _fingerprint(seen, _UNPAIRED, file),
        }
        for file, message in report.lone_files()
    ]
    rules = [_rule(code, check.meaning, check.explanation, check.advice) for code, check in CHECKS.items()]
    rules.append(_rule(_UNPAIRED, *_UNPAIRED_RULE))
    run = {
        "tool": {"driver": {"name": "Enface", "version": version("enface"), "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": results,
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    return f"{json.dumps(log, indent=2)}\n".encode()


def _rule(code: str, meaning: str, explanation: str, advice: str) -> dict[str, object]:
    return {
        "id": code,
        "shortDescription": _message(f"{meaning}."),
        "fullDescription": _message(explanation),
        "help": _message(f"{explanation} {advice}"),
    }


def _result(pair: Checked, finding: Finding, seen: Counter[str]) -> dict[str, object]:
    passage = excerpt(pair.source, finding.source) or excerpt(pair.target, finding.target)
    return {
        "ruleId": finding.code,
        "level": _LEVELS[finding.severity],
        "message": _message(f"{finding.message}. {source_line(pair, finding)}".rstrip()),
        "locations": [_location(pair.target, finding.target)],
        "relatedLocations": [_location(pair.source, finding.source) | {"id": 0, "message": {"text": "The source"}}],
        "partialFingerprints": _fingerprint(seen, finding.code, pair.target.name, finding.subject, passage),
        "properties": {"confidence": round(finding.confidence, 4)},
    }


def _fingerprint(seen: Counter[str], *identity: str) -> dict[str, str]:
    """What a result is about, whatever its line, and which of its like it is. GitHub reads no other key."""
    digest = sha256(json.dumps([part.split() for part in identity]).encode()).hexdigest()[:16]
    seen[digest] += 1
    return {"primaryLocationLineHash": f"{digest}:{seen[digest]}"}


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


FORMAT = ReportFormat(render, (".sarif",))
