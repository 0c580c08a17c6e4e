"""Findings for people and for CI: a module per format."""

from importlib import import_module

from enface.exports.findings.report import Checked, Report

__all__ = ["FORMATS", "Checked", "Report", "render"]

FORMATS = ("text", "json", "sarif", "github")


def render(report: Report, format: str, *, width: int = 120, colour: bool = False) -> bytes:
    """`width` and `colour` apply to `text`."""
    module = import_module(f"{__name__}.{format}")
    content: bytes = module.render(report, width, colour) if format == "text" else module.render(report)
    return content
