"""Tables drawn with characters in plain text."""

from enface.documents.blocks import Layout


def is_row(line: str) -> bool:
    return line.lstrip().startswith(("|", "+-", "│"))


def is_grid(text: str) -> bool:
    return False


def layout(text: str) -> Layout:
    return Layout()
