"""Links and alignments, and what all aligners share. Importing this loads no numeric library."""

from enface.alignment.links import Alignment, Alternative, Constraints, Evidence, Link, Pair, Side, Span, WordLink

__all__ = ["Alignment", "Alternative", "Constraints", "Evidence", "Link", "Pair", "Side", "Span", "WordLink"]
