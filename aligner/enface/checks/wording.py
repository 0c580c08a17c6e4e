"""Small helpers for messages."""

from collections.abc import Sequence


def quoted(text: str, longest: int = 60) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= longest else text[: longest - 1].rstrip() + '…'}”"


def listed(parts: Sequence[str], most: int = 3) -> str:
    *first, last = [*parts[:most], f"{len(parts) - most} more"] if len(parts) > most else parts
    return f"{', '.join(first)} and {last}" if first else last


def sentences(count: int) -> str:
    return "1 sentence" if count == 1 else f"{count:,} sentences"
