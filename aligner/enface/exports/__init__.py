"""An alignment in the formats that people and their tools read: a module per format."""

from enface.exports.formats import FORMATS, format_for
from enface.exports.output import Exported, export, render

__all__ = ["FORMATS", "Exported", "export", "format_for", "render"]
