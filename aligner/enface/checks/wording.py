"""Small helpers for messages."""

from collections.abc import Sequence


def quoted(text: str, longest: int = 60) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= longest else text[: longest - 1].rstrip() + '…'}”"


def listed(parts: Sequence[str], most: int = 3) -> str:
    *first, last = [*parts[:most], f"{len(parts) - most} more"] if len(parts) > most else parts
    return f"{', '.join(first)} and {last}" if first else last


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
