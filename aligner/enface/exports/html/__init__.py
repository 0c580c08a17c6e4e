"""One self-contained page: both texts side by side, the findings, and a map."""

from enface.exports.html.page import render

__all__ = ["render"]
