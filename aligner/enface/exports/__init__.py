"""An alignment in the formats that people and their tools read."""

from enface.exports.descriptor import FORMATS, format_for
from enface.exports.output import Exported, export, render

__all__ = ["FORMATS", "Exported", "export", "format_for", "render"]
