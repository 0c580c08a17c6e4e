"""Findings for people and for CI."""

from dataclasses import replace

from enface.exports.findings.report import Checked, Report, ReportFormat
from enface.registry import Registry

__all__ = ["FORMATS", "Checked", "Report", "render"]

FORMATS: Registry[ReportFormat] = Registry("enface.exports.findings.formats", "FORMAT")


def render(report: Report, format: str, *, width: int = Report.width, colour: bool = False) -> bytes:
    return FORMATS[format].render(replace(report, width=width, colour=colour))
