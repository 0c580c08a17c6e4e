"""The scripts that need rules of their own, each as the inside of a regular expression's character class."""

HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
KANA = "\u3040-\u30ff"
HANGUL = "\uac00-\ud7a3"
THAI = "\u0e00-\u0e7f"
_LAO, _MYANMAR, _KHMER = "\u0e80-\u0eff", "\u1000-\u109f", "\u1780-\u17ff"

UNSPACED = HAN + KANA + THAI + _LAO + _MYANMAR + _KHMER
"""The scripts that put no spaces between words."""

FULL_WIDTH = HAN + KANA + "\u2e80-\u2fdf\u3001-\u303f\uff01-\uff9f"
"""Chinese and Japanese with their radicals and punctuation, which put no spaces between sentences either."""


def is_small(letter: str) -> bool:
    """Whether a letter is in lower case, as the first of a sentence is not. Georgian prose has no capitals."""
    return letter.islower() and not "\u10d0" <= letter <= "\u10ff"
