"""What the texts say of a language that a name only suggests."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

from enface import documents
from enface.errors import EnfaceError
from enface.languages.tags import standard
from enface.project.folders import size

Item = TypeVar("Item")

_SAMPLES = 8
_LARGEST = 300_000
_FEW_LETTERS, _MANY_LETTERS = 15, 80
"""Below the first, a text says nothing against a name. From the second, its language is believed by itself."""


class Texts:
    """Reads a few files of each group that it is asked about, and none twice."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._read: dict[str, tuple[str, int]] = {}

    def are_translated(self, pairs: Sequence[tuple[str, str]], language: str, source_language: str) -> bool | None:
        """Whether any target is in that language, or one that it is taken for. None if there is too little text."""
        changed = [pair for pair in _spread(pairs, 4 * _SAMPLES) if self._differ(*pair)]
        verdict = None
        for source, target in _spread(changed, _SAMPLES) or pairs[:1]:
            found, letters = self._language(target)
            if found == standard(language):
                return True
            if letters < _FEW_LETTERS:
                continue
            if found in ("en", standard(source_language), self._language(source)[0]):
                verdict = False
            elif letters >= _MANY_LETTERS:
                return True
        return verdict

    def language(self, names: Sequence[str]) -> str | None:
        """The language of most of these files, if that is clear."""
        votes: Counter[str] = Counter()
        for found, letters in map(self._language, _spread(names, _SAMPLES)):
            votes[found] += letters >= _MANY_LETTERS
            if votes[found] == 3:
                return found
        return next((found for found, count in votes.items() if 2 * count > votes.total()), None)

    def _differ(self, source: str, target: str) -> bool:
        return size(self._root / source) != size(self._root / target)

    def _language(self, name: str) -> tuple[str, int]:
        if name not in self._read:
            self._read[name] = _language(self._root / name)
        return self._read[name]


def _spread(items: Sequence[Item], count: int) -> Sequence[Item]:
    return items[:: max(1, len(items) // count)][:count]


def _language(path: Path) -> tuple[str, int]:
    """With the number of its letters, of which an ideograph or a syllable is worth three."""
    if not 0 < size(path) <= _LARGEST:
        return "und", 0
    try:
        document = documents.read(path)
    except EnfaceError:
        return "und", 0
    letters = (letter for sentence in document.sentences[:50] for letter in sentence.text if letter.isalpha())
    return standard(document.language), sum(3 if letter >= "\u3040" else 1 for letter in letters)
