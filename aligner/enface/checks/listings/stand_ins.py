"""Names that a reader is meant to replace, such as `my-project`, and that a translator may therefore translate."""

import re
from difflib import SequenceMatcher

from enface.languages.common import NONSENSE_NAMES, STAND_IN_ENDS, STAND_IN_STARTS
from enface.languages.descriptor import any_of

_START, _END = any_of(STAND_IN_STARTS), any_of(STAND_IN_ENDS)
_STAND_IN = re.compile(
    rf"""<[^<>]+> | \{{.+\}}
       | (?i:(?:.*[-_])?{_START}[-_].+ | {_START}{_END}s? | (?:\w+-)+(?:name|here) | examples?)\d*
       | (?i:{_START})[A-Z][a-z]\w*
       | (?i:{any_of(NONSENSE_NAMES)})+\d*""",
    re.VERBOSE,
)
_ANY_PATH = re.compile(r"(?i)(?:^|/)(?:path|some)/(?:to|path)\b|^/?(?:some|my|your)/")
_SEPARATOR = re.compile(r"[./:@]")
_DIGITS = re.compile(r"\d+")


def is_renamed(old: str, new: str) -> bool:
    """Whether two names or paths differ in their stand-ins alone."""
    if old.startswith("-") or new.startswith("-") or _DIGITS.findall(old) != _DIGITS.findall(new):
        return False
    if old[0] == new[0] == "<" or _ANY_PATH.search(old) or _ANY_PATH.search(new):
        return not _is_slip(old, new)
    before, after = _SEPARATOR.split(old), _SEPARATOR.split(new)
    return len(before) == len(after) and all(
        one == other or (is_stand_in(one, other) and not _is_slip(one, other))
        for one, other in zip(before, after, strict=True)
    )


def is_stand_in(*names: str) -> bool:
    return any(len(name) < 80 and _STAND_IN.fullmatch(name) for name in names)


def _is_slip(old: str, new: str) -> bool:
    """A letter or two are wrong, in a name that starts as it did: `myVar` may become `maVar`, but not `myVra`."""
    if old[0] in "<{" or old[:2] != new[:2]:
        return False
    same = sum(block.size for block in SequenceMatcher(None, old[:80], new[:80]).get_matching_blocks())
    return max(len(old), len(new)) - same <= 1 or sorted(old) == sorted(new)
