"""Which of the encoder's doubts are worth a reviser's time. It sees one pair at a time, and here the page is known."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from enface.alignment import Link, Side
from enface.alignment.sides import SIDES, sentences_of
from enface.alignment.verdicts import Doubt, Stretch, Texts, Verdict
from enface.checks import odds
from enface.checks.comparison import is_label, spans
from enface.checks.context import Context
from enface.checks.finding import Place, Severity
from enface.checks.messages import is_scripted
from enface.checks.text import WORD, blanked
from enface.languages import language
from enface.languages.scripts import UNSPACED

_HABIT = 3
"""What is doubted this often in one text is the translator's way of putting it."""
_ALIKE = 2.0
"""The difference of odds within which two doubts may be about the same words."""
_CHOICE = re.compile(r"\{\w+,\s*(?:plural|select)")
"""ICU's, of whose branches each language has its own number."""
_UNSPACED_WORD = re.compile(f"[{UNSPACED}]{{1,3}}")
_ACRONYM = re.compile(r"[A-ZА-Я]{2,6}s?")
_BRACKETED = re.compile(r"[(（][^()（）]*[)）]")


class Doubted(NamedTuple):
    doubt: Doubt
    severity: Severity
    confidence: float
    places: tuple[Place, Place]
    words: Texts


class Doubts:
    def __init__(self, context: Context) -> None:
        self._context, self._comparison = context, context.comparison
        self.leeway = context.scope.overall("leeway", context.comparison.leeway)

    def of(self, index: int, texts: Texts, verdict: Verdict) -> Iterator[Doubted]:
        """Those of one link, the gravest first."""
        context, link = self._context, self._context.alignment.links[index]
        for doubt in verdict.doubts:
            if not odds.may_count(doubt, link, self.leeway):
                continue
            levels, weight = odds.levels(doubt), odds.weight(doubt, link)
            allowance = partial(odds.allowance, self.leeway, doubt, max(map(size, _faulted(texts, doubt))))
            if weight - allowance(False) < levels.info or not self._is_prose(link, texts, doubt):
                continue
            places = places_of(context, link, doubt.stretches)
            if context.is_reported(*places) or self._is_habit(texts, doubt):
                continue
            left = weight - allowance(context.is_technical)
            is_sure = left >= levels.warning and not self._is_excused(index, texts, doubt)
            confidence = odds.chance((left - levels.warning) / 2)
            yield Doubted(doubt, "warning" if is_sure else "info", confidence, places, words_of(texts, doubt.stretches))

    def _is_prose(self, link: Link, texts: Texts, doubt: Doubt) -> bool:
        """Figures, code, addresses and placeholders have checks of their own."""
        if (is_label(texts) and doubt.kind != "negation") or is_scripted(texts[0]) or _CHOICE.search(texts[0]):
            return False
        for side, text, stretch, is_at_fault in zip(SIDES, texts, doubt.stretches, doubt.at_fault, strict=True):
            sentences = self._context.places.documents[side].sentences
            code = [piece for number in sentences_of(link, side) for piece in sentences[number].code]
            if is_at_fault and not WORD.search(blanked(text, code), *stretch):
                return False
        return True

    def _is_excused(self, index: int, texts: Texts, doubt: Doubt) -> bool:
        link = self._context.alignment.links[index]
        if doubt.kind == "negation":
            return is_label(texts) or self._faces_negation(texts, doubt)
        return (
            self._context.source.sentences[link.source[0]].kind == "heading"
            or _is_gloss(texts, doubt)
            or _is_written_out(texts, doubt)
            or (not all(doubt.at_fault) and self._may_be_next_door(index, doubt))
        )

    def _faces_negation(self, texts: Texts, doubt: Doubt) -> bool:
        """Whether the word that seems to lack one is denied after all, by the rules of its language. In technical text,
        a negation anywhere in its sentence will do.
        """
        other = doubt.at_fault.index(False)
        (start, end), rules = doubt.stretches[other], language(self._context.languages[SIDES[other]]).negations
        found = (one for rule, _ in rules for one in re.finditer(rule, texts[other], re.IGNORECASE))
        return any(self._context.is_technical or (one.start() < end and start < one.end()) for one in found)

    def _may_be_next_door(self, index: int, doubt: Doubt) -> bool:
        """Translators move words across sentence ends. The next link of the paragraph then has some to spare."""
        links, other = self._context.alignment.links, doubt.at_fault.index(False)
        sentences = self._context.places.documents[SIDES[other]].sentences
        block = sentences[sentences_of(links[index], SIDES[other])[0]].block
        for near in (index - 1, index + 1):
            theirs = sentences_of(links[near], SIDES[other]) if 0 <= near < len(links) else ()
            if theirs and sentences[theirs[0]].block == block:
                verdict = self._comparison.verdicts[near]
                doubts = [one for one in (verdict.doubts if verdict else ()) if one.odds > doubt.odds - _ALIKE]
                if not links[near].source or not links[near].target or any(one.at_fault[other] for one in doubts):
                    return True
        return False

    def _is_habit(self, texts: Texts, doubt: Doubt) -> bool:
        if doubt.kind == "negation":
            return False
        return self._context.scope.overall("doubted words", self._habits)[_faulted(texts, doubt)] >= _HABIT

    def _habits(self) -> Counter[Texts]:
        faulted = self._context.memo.of(_faulted)
        return Counter(faulted(texts, one) for _, texts, verdict in self._comparison.judged() for one in verdict.doubts)


def places_of(context: Context, link: Link, stretches: tuple[Stretch, Stretch]) -> tuple[Place, Place]:
    def place(side: Side, stretch: Stretch) -> Place:
        places, numbers = context.places, sentences_of(link, side)
        parts = [places.within(side, numbers, one) for one in spans(places.documents[side], numbers, stretch)]
        return Place(numbers, parts[0].start, max(parts[0].end, parts[-1].end))

    return place("source", stretches[0]), place("target", stretches[1])


def words_of(texts: Texts, stretches: tuple[Stretch, Stretch]) -> Texts:
    return texts[0][slice(*stretches[0])], texts[1][slice(*stretches[1])]


def _faulted(texts: Texts, doubt: Doubt) -> Texts:
    source, target = words_of(texts, doubt.stretches)
    return source.casefold() * doubt.at_fault[0], target.casefold() * doubt.at_fault[1]


def size(words: str) -> int:
    """In words, of which three characters of a script without spaces make one."""
    return len(_UNSPACED_WORD.sub(" a ", words).split())


def _is_written_out(texts: Texts, doubt: Doubt) -> bool:
    """Whether an acronym has become several common words, or the reverse. The encoder knows few acronyms."""
    short, long = sorted(words_of(texts, doubt.stretches), key=len)
    return all(doubt.at_fault) and bool(_ACRONYM.fullmatch(short)) and long.islower() and " " in long


def _is_gloss(texts: Texts, doubt: Doubt) -> bool:
    """Whether the translator has added an explanation in brackets, or written out what they abbreviate."""
    source, target = (list(_BRACKETED.finditer(text)) for text in texts)
    start, end = doubt.stretches[1]
    touches = any(one.start() <= end + 1 and start < one.end() for one in target)
    return doubt.at_fault[1] and len(target) > len(source) and touches
