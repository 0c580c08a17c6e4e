"""Guessing the encoding of text that is not Unicode.

Three tests narrow the readings down: words must be well formed, the code page must be one for the text's language,
and chardet's statistics must clearly prefer one of those that remain. Otherwise the user is asked.
"""

import codecs
import re
import unicodedata
from typing import NamedTuple

import chardet

from enface.documents.faults import Binary, Unreadable
from enface.languages.detection import detect
from enface.languages.scripts import HAN, HANGUL, KANA
from enface.languages.tags import primary

_WESTERN = "af br ca cy da de en es et eu fi fo fr ga gd gl id is it la lb ms nb nl nn no oc pt sq sv sw tl"
_CENTRAL = "bs cs hr hu pl ro sk sl sr"
_CYRILLIC = "be bg kk ky mk mn ru sr uk"
# Codec, the name that users know, and the languages that are written in it.
_CODE_PAGES = (
    ("cp1252", "windows-1252", _WESTERN),
    ("cp1250", "windows-1250", _CENTRAL),
    ("cp1251", "windows-1251", _CYRILLIC),
    ("cp1253", "windows-1253", "el grc"),
    ("cp1254", "windows-1254", "az ku tr"),
    ("cp1255", "windows-1255", "he"),
    ("cp1256", "windows-1256", "ar fa ur"),
    ("cp1257", "windows-1257", "et lt lv"),
    ("cp874", "cp874", "th"),
    ("cp932", "shift-jis", "ja"),
    ("gb18030", "gb18030", "zh"),
    ("big5hkscs", "big5", "zh"),
    ("cp949", "euc-kr", "ko"),
    ("euc_jis_2004", "euc-jp", "ja"),
    ("iso8859-2", "iso-8859-2", _CENTRAL),
    ("koi8-r", "koi8-r", "ru"),
    ("cp866", "cp866", "ru"),
    ("mac-roman", "mac-roman", _WESTERN),
    ("cp850", "cp850", _WESTERN),
)
_SELDOM = frozenset({"mac-roman", "cp850", "iso8859-2"})

_SAMPLE = 20_000
_PUNCTUATION = frozenset("\xa0\xad‘’“”„«»–—…•°§©®™€£¿¡·×№،؟؛־")
_JOINING = frozenset("\xa0\xad’–—…·«»“”„°×،؟؛־")
_FEW = 6
"""So few bytes beyond ASCII do not prove a rare encoding."""
_CLEAR_LEAD = 1.3
_WORST = 0.3
"""The share of malformed places among the characters beyond ASCII, past which a reading is not text."""


class _Reading(NamedTuple):
    codec: str
    name: str
    languages: list[str]
    sample: str
    faults: float


def guess(data: bytes, language: str | None) -> str:
    if len(re.findall(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]", data[:_SAMPLE])) > 1 + min(len(data), _SAMPLE) // 50:
        raise Binary
    sample = _sample(data)
    readings = _readings(data, sample)
    high = len(sample) - len(sample.decode("ascii", "ignore"))
    fewest = min((reading.faults for reading in readings), default=high)
    if fewest > max(1, _WORST * high):
        raise Unreadable("is a binary file, or text in an unusual encoding: if so, name it with --encoding")
    # Any bytes make well-formed words in a script without capitals, so where most letters are in doubt, allow more.
    allowed = 1.2 * fewest + high / (15 if high > len(sample) / 4 else 200) - 0.25
    runners_up = sorted(readings, key=lambda reading: reading.faults)
    readings = [reading for reading in readings if reading.faults <= max(fewest, allowed)]
    hinted = [reading for reading in readings if primary(language or "en") in set(reading.languages) - {"en"}]
    alphabetic = [reading for reading in readings if reading.faults <= fewest and _is_alphabetic_in_east(reading)]
    if len(readings := _distinct(hinted or alphabetic or readings)) > 1:
        readings = [reading for reading in readings if detect(reading.sample) in reading.languages] or readings
    if len(readings) > 1:
        readings = _likeliest(readings, sample)
    if len(readings) == 1 and high < _FEW and readings[0].codec in _SELDOM | {"cp866", "koi8-r"}:
        readings += [reading for reading in runners_up if reading.sample != readings[0].sample]
    if len(readings) > 1:
        first, second = readings[:2]
        raise Unreadable(
            f"its encoding is ambiguous: it reads {_difference(first, second)!r} as {first.name} and "
            f"{_difference(second, first)!r} as {second.name}: choose with --encoding"
        )
    return data.decode(readings[0].codec)


def _sample(data: bytes) -> bytes:
    """Lines that the code pages disagree on. A long one is cut after a byte that cannot start a character."""
    lines, size = [], 0
    for line in data.splitlines():
        if not line.isascii():
            lines.append(line)
            if (size := size + len(line)) > _SAMPLE:
                break
    sample = b"\n".join(lines)
    if len(sample) <= 2 * _SAMPLE:
        return sample
    start = max(0, next(found.start() for found in re.finditer(rb"[\x80-\xff]", sample)) - 200)
    end = sample.find(b" ", start + _SAMPLE, start + 2 * _SAMPLE)
    return sample[start : end if end > 0 else start + _SAMPLE]


def _readings(data: bytes, sample: bytes) -> list[_Reading]:
    readings = []
    for codec, name, languages in _CODE_PAGES:
        try:
            data.decode(codec)
        except UnicodeDecodeError:
            continue
        text = sample.decode(codec, "ignore")
        # Between otherwise equal readings, the encoding that is still in daily use wins.
        readings.append(_Reading(codec, name, languages.split(), text, _faults(text) + 0.5 * (codec in _SELDOM)))
    return readings


def _distinct(readings: list[_Reading]) -> list[_Reading]:
    """One for each text, standing for the languages of all the code pages that give it."""
    by_text: dict[str, _Reading] = {}
    for reading in readings:
        first = by_text.setdefault(reading.sample, reading)
        by_text[reading.sample] = first._replace(languages=first.languages + reading.languages)
    return list(by_text.values())


def _is_alphabetic_in_east(reading: _Reading) -> bool:
    """East Asian code pages hold accented, Greek and Cyrillic letters too, in so few codes that chance misses them."""
    if reading.languages[0] not in ("zh", "ja", "ko"):
        return False
    letters = [letter for letter in reading.sample if letter.isalpha() and not letter.isascii()]
    return sum(_script(letter) != "east" for letter in letters) >= max(2, 0.4 * len(letters))


def _script(letter: str) -> str:
    if letter < "\u0250":
        return "latin"
    return "east" if letter >= "\u2e80" else unicodedata.name(letter, "").partition(" ")[0]


def _faults(text: str) -> int:
    """How many of the characters beyond ASCII stand where no language would put them."""
    text, faults = f"  {text}  ", 0
    is_eastern = re.search(f"[{KANA}{HAN}{HANGUL}]{{3}}", text) is not None
    for found in re.finditer(r"[^\x00-\x7f]", text):
        earlier, before, character, after = list(text[found.start() - 2 : found.end() + 1])
        category = unicodedata.category(character)
        if character in "\xa0\xad" or "\u2000" <= character <= "\u2026" or character in _PUNCTUATION:
            inside = before.isalpha() and after.isalpha() and _script(after) != "east" != _script(before)
            faults += (inside and character not in _JOINING) or character in "†‡‚"
        elif (
            category[0] == "C"
            or character in "ˆˇ˜"
            or "\uff61" <= character <= "\uff9f"
            or "\u2500" <= character <= "\u259f"
        ):
            faults += 1
        elif category[0] in "LM":
            faults += not (is_eastern and _script(character) == "east") and _is_misplaced(
                earlier, before, character, after
            )
        elif character < "\u2e80":
            faults += (before.isalpha() or after.isalpha()) and "east" not in (_script(before), _script(after))
    return faults


def _is_misplaced(earlier: str, before: str, letter: str, after: str) -> bool:
    script = _script(letter)
    if script == "east":  # an accented letter and its neighbour, taken for one character
        return before.isascii() and before.islower() and after.isascii() and (after.islower() or not after.isalpha())
    if script == "THAI":
        return before.isascii() and before.isalpha()
    if any(other.isalpha() and _script(other) not in (script, "east") for other in (before, after)):
        return True
    if before.islower() and (letter.isupper() or (after.isupper() and script != "latin")):
        return True
    if letter.isupper() and before.isupper() and after.islower():
        return True
    return script == "latin" and all(other.isalpha() and not other.isascii() for other in (earlier, before, after))


def _likeliest(readings: list[_Reading], sample: bytes) -> list[_Reading]:
    """The readings that chardet cannot clearly rule out, best first."""
    candidates = [reading.codec for reading in readings]
    results = chardet.detect_all(
        sample, ignore_threshold=True, include_encodings=candidates, compat_names=False, no_match_encoding=candidates[0]
    )
    found = {codecs.lookup(result["encoding"]).name: result["confidence"] for result in results if result["encoding"]}
    ranked = sorted(readings, key=lambda reading: -found.get(reading.codec, 0))
    return [reading for reading in ranked if _CLEAR_LEAD * found.get(reading.codec, 0) >= found.get(ranked[0].codec, 0)]


def _difference(reading: _Reading, other: _Reading) -> str:
    words = zip(reading.sample.split(), other.sample.split(), strict=False)
    return next((word for word, rival in words if word != rival), reading.sample)[:24]
