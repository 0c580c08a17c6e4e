"""Speaking of the source and the translation alike."""

from enface.alignment.links import Link, Side

SIDES: tuple[Side, Side] = ("source", "target")


def other_side(side: Side) -> Side:
    return "target" if side == "source" else "source"


def sentences_of(link: Link, side: Side) -> tuple[int, ...]:
    return link.source if side == "source" else link.target
