"""Small helpers for messages."""

from collections.abc import Sequence


def quoted(text: str, longest: int = 60) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= longest else text[: longest - 1].rstrip() + '…'}”"


def listed(parts: Sequence[str], most: int = 3) -> str:
    more = [f"and {len(parts) - most} more"] if len(parts) > most else []
    return "; ".join([*parts[:most], *more])


def sentences(count: int) -> str:
    return "1 sentence" if count == 1 else f"{count:,} sentences"
