"""Which new file continues which deleted one. Git can tell that only once both are staged."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from enface.sequences import common_start

_ALIKE = 0.5
"""The share of their lines, by length, that the two must have in common."""
_COMMON = 200
"""A line that more files have says nothing, and is passed over to keep the work linear."""


def renames(new: Mapping[str, bytes], deleted: Mapping[str, bytes]) -> dict[str, str]:
    """The earlier path of each new file that has one. A second copy has none."""
    holders: defaultdict[bytes, list[str]] = defaultdict(list)
    for path, content in deleted.items():
        for line in _lines(content):
            holders[line].append(path)
    common = {line for line, paths in holders.items() if len(paths) > _COMMON}
    sizes = {path: sum(map(len, _lines(content) - common)) for path, content in deleted.items()}
    candidates = []
    for path, content in new.items():
        lines, shared = _lines(content) - common, Counter[str]()
        for line in lines:
            shared.update(dict.fromkeys(holders.get(line, ()), len(line)))
        size = sum(map(len, lines))
        for old, length in shared.items():
            if (likeness := 2 * length / (size + sizes[old])) >= _ALIKE:
                candidates.append((likeness, common_start(path, old) + common_start(path[::-1], old[::-1]), path, old))
    found: dict[str, str] = {}
    taken = set()
    for _, _, path, old in sorted(candidates, reverse=True):
        if path not in found and old not in taken:
            found[path] = old
            taken.add(old)
    return found


def _lines(content: bytes) -> set[bytes]:
    return set(map(bytes.strip, content.splitlines())) - {b""}
