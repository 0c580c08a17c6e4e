"""Small helpers for messages."""

from collections.abc import Sequence

from enface.sequences import common_start


def quoted(text: str, longest: int = 60) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= longest else text[: longest - 1].rstrip() + '…'}”"


def contrasted(old: str, new: str, longest: int = 60) -> tuple[str, str]:
    """Two versions of a text, quoted from shortly before their first difference."""
    old, new = " ".join(old.split()), " ".join(new.split())
    same = common_start(old, new)
    if same < longest * 2 // 3 or max(len(old), len(new)) <= longest:
        return quoted(old, longest), quoted(new, longest)
    return quoted(f"…{old[same - longest // 3 :]}", longest), quoted(f"…{new[same - longest // 3 :]}", longest)


def listed(parts: Sequence[str], most: int = 3) -> str:
    *first, last = [*parts[:most], f"{len(parts) - most} more"] if len(parts) > most else parts
    return f"{', '.join(first)} and {last}" if first else last


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
