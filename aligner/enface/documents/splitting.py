"""Splitting a block of clean prose into sentences.

Every stop is a candidate and is judged by its neighbours alone, by rules that mean the same in each language. Quotation
marks count only around a short title, so a long quotation splits like other text and an unmatched mark harms nothing.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from enface.languages import LANGUAGES, Language, language
from enface.languages.common import COMMON
from enface.languages.descriptor import is_listed
from enface.languages.scripts import FULL_WIDTH, is_small

Span = tuple[int, int]

_WIDE_STOPS = "。｡．！？"
_OTHER_STOPS = "؟۔।॥።፧။។"
_NEED_NO_SPACE = _WIDE_STOPS + _OTHER_STOPS + "፡"  # Amharic's full stop is mostly typed as two of its word spaces
STOPS = ".!?…‼⁇⁈⁉։" + _WIDE_STOPS + _OTHER_STOPS
_GREEK = "\u0370-\u03ff\u1f00-\u1fff"
_STOP = re.compile(rf"(?:[{STOPS}]|፡፡)(?:[{STOPS}]|\s[.!?…](?![\w/])|(?<=\. \.) \.)*")
_STOP_OR_SEMICOLON = re.compile(rf"[{STOPS};](?:[{STOPS};]|\s[.!?…](?![\w/])|(?<=\. \.) \.)*")
_has_greek_question = re.compile(rf"[{_GREEK}];").search

_CLOSERS = r")\]}”’」』）］】〉》〕\u200e\u200f\u202c\u2069"
_EMOJI = "\u2600-\u27bf\U0001f300-\U0001faff\ufe0f\u200d"
_TAIL = re.compile(
    rf"""(?: [{_CLOSERS}"'»›“‘«‹*_¹²³⁰⁴-⁹†‡]   # attached, whichever way they face
           | \[\^?\d{{1,3}}\]                  # a note's number
           | </\w+>                            # in a message, markup is text
           | (?<=[a-zà-ÿ]{{2}}\.)\d{{1,2}}(?=\s[A-ZÀ-Ý])   # the same, once it has lost its raised place
           | \s[»›”’)\]](?!\w)(?!(?<=[»›])[.…„]+\w)   # set off by a space, as in French
           | \s?[{_EMOJI}]+(?=\s|$)
        )*""",
    re.VERBOSE,
)
_UNSPACED_TAIL = re.compile(rf"(?:[{_CLOSERS}»]|\[\^?\d{{1,3}}\]|</\w+>)*")
_NEW_LINE = re.compile(r"<(?:p|para|li|nl/|br ?/?)>")
_LAST_TAGS = re.compile(rf"(?:(?:</\w+>|{_NEW_LINE.pattern})\s?)+$")
_LONE_QUOTE = re.compile(r'\s?"(?=\s|$)')
_NEXT = re.compile(r"""([\s"'“”‘’„‚«»‹›(\[¿¡*_—–―\-.…\u200e\u200f]{0,12})(\w+|.|$)""")
_LAST_WORD = re.compile(
    r"(?<![\w°])(?:[\w°\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670\u0900-\u0dff]|(?<=\w)[.-]{1,2}(?=\w))+$"
)
_DOTTED = re.compile(r"(?:[^\W\d_]{1,2}\.-?)+[^\W\d_]{1,2}")
_NUMBER = r"(?:(?:\d{1,3}|[A-Z])(?:\.\d{1,3})*|[IVXLC]{1,7}|[a-z])"
_ENUMERATOR = re.compile(rf"[\s*•(\[#§-]*(?:([^\W\d]+)\.?\s?)??({_NUMBER})\s?")
_ROMAN = re.compile(r"[IVX]{1,6}")
_BRACKET = re.compile(r"[()\[\]（）]")
_LONGEST_ASIDE = 400
_TITLE = re.compile(
    rf"""(?:(?<=\w\s)|(?<=[{FULL_WIDTH}])(?<=\w))
    (?: "\w[^".]{{1,80}}" | [“„][^“”„.。]{{1,80}}[”“] | «[^«».]{{1,80}}» | »\w[^«».]{{1,80}}«
      | [「『《][^」』》。]{{1,40}}[」』》] )""",
    re.VERBOSE,
)
"""A short quotation that the sentence runs into without a comma or a colon."""
_has_inner_stop = re.compile(rf"[{STOPS};፡][\W_]{{0,99}}+.|[ก-๎]", re.DOTALL).search
_has_word = re.compile(r"[^\W_]").search
_is_unspaced = re.compile(f"[{FULL_WIDTH}]").match
_has_no_vowel = re.compile("(?![hm]+$)[b-df-hj-np-tv-xzčćďřšťžбвгджзклмнпрстфхцчшщ]+").fullmatch  # but "Hm"

# Thai marks the end of a sentence with a space, which it also puts between clauses and around names and numbers.
_THAI_SPACE = re.compile(r"(?<=[ก-ฮะ-ๅ็-๎])\s(?=[ก-ฮเ-ไ])")
_THAI_SHORTEST = 35
"""Thai puts a space between clauses as well as between sentences. A piece of fewer characters is taken for a clause."""


def split(text: str, tag: str, *, code: Sequence[Span] = (), heading: bool = False) -> list[Span]:
    """The spans of the sentences. Only white space lies between them, and no span of `code` is cut."""
    if not _has_inner_stop(text):
        return [(0, len(text))] if text.strip() else []
    return _Splitter(text, language(tag), code, heading).spans()


class _Splitter:
    def __init__(self, text: str, language: Language, code: Sequence[Span], heading: bool) -> None:
        self.text, self.language, self.heading = text, language, heading
        self.code = sorted(code)
        self.asides = _asides(text)
        self.start = 0

    @cached_property
    def titles(self) -> list[Span]:
        return [title.span() for title in _TITLE.finditer(self.text)]

    def spans(self) -> list[Span]:
        text, spans = self.text, []
        for end in self._ends():
            spans.append((self.start, end))
            self.start = end + text[end].isspace()
        if text[self.start :].strip():
            spans.append((self.start, len(text)))
        return spans

    def _ends(self) -> Iterator[int]:
        text = self.text
        greek = ";" in text and (";" in self.language.question_marks or _has_greek_question(text))
        stops = [stop.span() for stop in (_STOP_OR_SEMICOLON if greek else _STOP).finditer(text)]
        if not text.isascii():
            stops = sorted(stops + [(space.start(), space.start()) for space in _THAI_SPACE.finditer(text)])
        tags = _LAST_TAGS.search(text, max(len(text) - 80, 0)) if text[-1] == ">" else None
        last_word = next((at for at in range(tags.start() if tags else len(text), 0, -1) if text[at - 1].isalnum()), 0)
        for first, last in stops:
            if first < self.start or _around(self.code, first):
                continue
            end = self._tail(last) if first < last else last
            if end < last_word and self._ends_sentence(first, last, end):
                yield end

    def _tail(self, last: int) -> int:
        """Where the quotation marks and brackets that close a sentence end."""
        text = self.text
        unspaced = text[last - 1] in _WIDE_STOPS or _is_unspaced(text[max(0, last - 2)])
        tail = (_UNSPACED_TAIL if unspaced else _TAIL).match(text, last)
        end = tail.end() if tail else last
        straight = end + 1 if unspaced and text.startswith('"', end) else 0
        if not straight and (lone := _LONE_QUOTE.match(text, end)):
            straight = lone.end()
        # Only here does a mark's side not show, and the count before it must decide.
        return straight if straight and text.count('"', max(0, end - 2000), end) % 2 else end

    def _ends_sentence(self, first: int, last: int, end: int) -> bool:
        text, stop = self.text, self.text[first:last]
        if _around(self.code, end - 1) and _around(self.code, end):
            return False
        aside = _around(self.asides, first)
        if aside and self._has_words_before(aside[0]) and (end < aside[1] or stop not in (".", "。")):
            return False
        if stop[-1:] in tuple("!?！？") and (title := _around(self.titles, first)) and end < title[1]:
            return False
        if not stop:
            return self._thai_space_ends(first)
        if _NEW_LINE.match(text, end):
            return self._has_words_before(first)
        if not text[end].isspace() and not self._needs_no_space(first, last, end):
            return False
        following = _NEXT.match(text, end)
        assert following is not None
        opening, word = following.groups()
        if word in ",;:、，；：)）|" or not (self._has_words_before(first) or (stop == "……" and end > last)):
            return False
        if stop != "." and end > last and re.compile("|".join(self.language.speech_tags)).match(text, end):
            return False
        if stop[-1] in _NEED_NO_SPACE:
            return stop != "．" or not self._is_enumerator(first)
        lower = is_small(word[0])
        if lower and (word != word.lower() or _around(self.code, following.start(2))):
            lower = False  # a name such as iPhone, or code
        if stop == ".":
            return self._full_stop_ends(first, word, lower, bare=end == last and opening.isspace())
        if text[first - 1] == " " and stop in ("...", "…") and word.isupper() and len(word) > 1:
            return False  # it stands for words between two keywords
        if stop.endswith(("..", "…", " .")) and end == last and word == self.language.capital_pronoun:
            return False
        return not lower

    def _has_words_before(self, index: int) -> bool:
        return _has_word(self.text, max(self.start, index - 200), index) is not None

    def _needs_no_space(self, first: int, last: int, end: int) -> bool:
        text, mark = self.text, self.text[last - 1]
        if mark in "．.":
            return bool(first and _is_unspaced(text[first - 1]) and _is_unspaced(text[end])) and last - first == 1
        if mark == "…":
            return end > last and bool(_is_unspaced(text[end]) or text[end] == "“")
        if mark in "!?":
            return bool(_is_unspaced(text[end]) or (first and _is_unspaced(text[first - 1])))
        return mark in _NEED_NO_SPACE

    def _is_enumerator(self, stop: int) -> bool:
        """Whether all before the stop is like "2.1" or "Table 3"."""
        found = _ENUMERATOR.fullmatch(self.text, self.start, stop) if stop - self.start < 40 else None
        if found is None:
            return False
        label = found[1]
        if label is None:
            return True
        if found.end(1) == found.start(2) and not _is_unspaced(label):
            return False
        # A page that is translated only in its labels is taken for English, so those of every language count.
        languages = chain([self.language], LANGUAGES.values())
        return bool(self.heading or _is_unspaced(label)) or any(
            is_listed(label.lower(), one.labels) for one in languages
        )

    def _full_stop_ends(self, stop: int, following: str, lower: bool, bare: bool) -> bool:
        language = self.language
        if self._is_enumerator(stop):
            return False
        found = _LAST_WORD.search(self.text, max(self.start, stop - 24), stop)
        if found is None or _around(self.code, stop - 1):
            return bare or not lower
        word = found[0]
        if _is_leading(word, language):
            return False
        if following[0].isdigit() and is_listed(word.lower(), language.before_number):
            return False
        starts = is_listed(following, language.starters) and not (len(following) == 1 and self._is_initial_after(stop))
        if language.ordinal_stop and self._is_ordinal(word):
            return starts if language.capitals_within or word.isalpha() else not lower
        if language.ordinal_stop and word.isdigit() and lower:
            return False
        if word == language.capital_pronoun and self.text[max(0, stop - 3)].islower() and not lower:
            return starts or not self._is_initial_after(stop)
        if _is_initial(word) or (_DOTTED.fullmatch(word) and (word.count(".") > 1 or len(word) < 5)):
            return starts
        if is_listed(word, language.trailing):
            return starts or (word == "etc" and following[0].isupper() and not language.capitals_within)
        if lower:  # as commands and programs are written at the start of a sentence
            return bare and len(word) > 3 and not _may_be_abbreviation(word)
        if following[0].isdigit() or language.leading == COMMON.leading:
            return starts or len(word) > 4 or not _may_be_abbreviation(word)
        return True

    def _is_ordinal(self, word: str) -> bool:
        return (word.isdigit() and len(word) < 4) or _ROMAN.fullmatch(word) is not None

    def _is_initial_after(self, stop: int) -> bool:
        return self.text[stop + 3 : stop + 4] == "."

    def _thai_space_ends(self, space: int) -> bool:
        text, thai = self.text, language("th")
        if text.endswith(tuple(thai.ends_sentence.split()), 0, space):
            return True
        opening, linking = tuple(thai.ends_no_sentence.split()), tuple(thai.starts_no_sentence.split())
        if text.endswith(opening, 0, space) or text.startswith(linking, space + 1):
            return False
        after = text[space + 1 : space + 1 + _THAI_SHORTEST]
        return space - self.start >= _THAI_SHORTEST and len(after) == _THAI_SHORTEST and " " not in after[:8]


def _is_leading(word: str, language: Language) -> bool:
    return is_listed(word, language.leading) or is_listed(word[:1].lower() + word[1:], language.leading)


def _may_be_abbreviation(word: str) -> bool:
    """Of a word that its own language does not list: it has no vowel and is no acronym, or English lists it."""
    english = language("en")
    is_english = _is_leading(word, english) or is_listed(word, english.trailing)
    return is_english or _has_no_vowel(word[:1].lower() + word[1:]) is not None


def _is_initial(word: str) -> bool:
    """Whether this is one letter, of a script in which a letter is not a word."""
    letter = word.rpartition("-")[2] if word[0].isupper() and word[-1].isupper() and len(word) < 4 else word
    return len(letter) == 1 and letter.isalpha() and letter < "\u0e00"


def _asides(text: str) -> list[Span]:
    """The outermost matched brackets that are short enough to be a remark within a sentence."""
    spans: list[Span] = []
    opened: list[int] = []
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in "([（":
            opened.append(bracket.start())
        elif opened and bracket.end() - (first := opened.pop()) <= _LONGEST_ASIDE:
            while spans and spans[-1][0] > first:
                spans.pop()
            spans.append((first, bracket.end()))
    return spans


def _around(spans: Sequence[Span], index: int) -> Span | None:
    if spans and (after := bisect_right(spans, (index + 1, 0))) and index < spans[after - 1][1]:
        return spans[after - 1]
    return None
