"""Links and alignments, and what all aligners share: arrays, the band, ordering, and scores against gold links.

Importing the package itself loads no numeric library.
"""

from enface.alignment.links import Alignment, Alternative, Constraints, Evidence, Link, Pair, Side, Span, WordLink

__all__ = ["Alignment", "Alternative", "Constraints", "Evidence", "Link", "Pair", "Side", "Span", "WordLink"]
