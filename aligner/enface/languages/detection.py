"""Telling which language a text is in."""

import re
from collections import Counter

from enface.memo import Memo

_WIDESPREAD = frozenset(
    "ar cs da de el en es fa fi fr he hi hu id it ja ko nl no pl pt ro ru sv th tr uk vi zh".split()  # noqa: SIM905
)
# The model takes standard text for these varieties too often for them to be believed.
_STANDARD = {"wuu": "zh", "yue": "zh", "ary": "ar", "arz": "ar", "pcm": "en", "hbo": "he"}
_RARE_PENALTY = 12.0
_SURE_LEAD = 40.0
"""In log odds. English titles were taken for another language by up to 6, and a list of firms by 23."""
_SAMPLES = 12
_SAMPLE_LENGTH = 300
_NOT_WORDS = re.compile(r"\S*[/@_=\\]\S*|[\d\s|*#+<>]+")


def detect(text: str, memo: Memo | None = None) -> str:
    """The language of some prose, or `und`. Passages from all over the text vote."""
    if not any(map(str.isalpha, text)):
        return "und"
    from enface.languages.identifier import release

    count = max(1, min(_SAMPLES, len(text) // _SAMPLE_LENGTH))
    step = len(text) // count
    length = min(step, 2 * _SAMPLE_LENGTH) if count < _SAMPLES else _SAMPLE_LENGTH
    # Starting at a sentence, a passage stays the same after an edit elsewhere, and need not be judged again.
    starts = (max(at, text.find(". ", at, at + step - length)) for at in range(0, count * step, step or 1))
    passages = [text[start : start + length] for start in starts]
    judge = (memo or Memo()).of(_language_of, 4 * _SAMPLES)
    votes = Counter(map(judge, passages[1::3] if count == _SAMPLES else passages))
    if count == _SAMPLES and (len(votes) > 1 or "und" in votes):  # four that agree are enough
        votes = Counter(map(judge, passages))
    release()
    del votes["und"]
    # English is what unfinished translations, commands and quotations are in: it needs more than a majority.
    return max(votes, key=lambda language: votes[language] * (0.45 if language == "en" else 1), default="und")


def is_foreign(text: str, language: str) -> bool:
    """Whether a sentence is surely in another language. A few words never are."""
    from enface.languages.identifier import scores

    found = scores(_NOT_WORDS.sub(" ", text[: 2 * _SAMPLE_LENGTH]))
    best = max(found, key=found.__getitem__, default=language)
    return best in _WIDESPREAD and language in found and found[best] - found[language] > _SURE_LEAD


def _language_of(passage: str) -> str:
    words = _NOT_WORDS.sub(" ", passage) if " " in passage else passage
    if sum(map(str.isalpha, words)) < 2:
        return "und"
    from enface.languages.identifier import scores

    found = {
        language: score - (0 if language in _WIDESPREAD else _RARE_PENALTY)
        for language, score in scores(words).items()
        if language != "zxx"
    }
    best = max(found, key=found.__getitem__, default="und")
    return _STANDARD.get(best, best)
