"""What the encoder says of the links of one alignment, as far as it has judged them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from enface.alignment import Alignment, Link, Span
from enface.alignment.verdicts import Stretch, Texts, Verdict
from enface.background import give_way
from enface.checks import odds
from enface.checks.change import Splice
from enface.checks.text import is_short
from enface.documents.model import Document
from enface.encoder.publisher import covers
from enface.encoder.store import UNCHECKED
from enface.languages import language
from enface.languages.scripts import HAN
from enface.progress import Progress, silent

CODES = ("negation", "meaning")
"""With both turned off, the encoder's layers do not run."""
_LABEL_WORDS = 4
_IN_ONE_GO = 256
_HAN_WORD = re.compile(f"[{HAN}]{{2}}")
_WEAKEST = 0.33
"""Of the aligner's pairs of words. Weaker ones are mostly chance, and a wrong word in bold is worse than none."""


def is_wanted(severities: Mapping[str, str]) -> bool:
    return any(severities.get(code) != "off" for code in CODES)


class Comparison:
    """Unless it may `wait` for the encoder, it holds only what the alignment's judge knows already."""

    def __init__(self, alignment: Alignment, progress: Progress = silent, *, wait: bool = True) -> None:
        self._alignment, self._progress, self._wait = alignment, progress, wait
        self.first: Callable[[], object] = lambda: None
        """What to do when the verdicts are first needed, such as to wait a little for another thread."""
        self._edit: tuple[list[Verdict | None], Splice] | None = None

    def renewed(self) -> Comparison:
        """With all that the judge has learnt since."""
        renewed = Comparison(self._alignment, self._progress, wait=self._wait)
        renewed.texts = self.texts
        return renewed

    def edited(self, alignment: Alignment, links: Splice) -> Comparison:
        """Of an alignment in which only these links differ. Only about them is the judge asked again."""
        edited = Comparison(alignment, self._progress, wait=self._wait)
        edited.texts = links.applied(self.texts, edited.texts_of(alignment.links[links.new]))
        edited._edit = self.verdicts, links
        return edited

    def texts_of(self, links: Sequence[Link]) -> list[Texts | None]:
        """None for a link that cannot be judged."""
        source, target = self._alignment.source, self._alignment.target
        if not self._alignment.judge or self.why_off:
            return [None] * len(links)
        pairs = ((source.prose(link.source), target.prose(link.target)) for link in links)
        return [
            pair if link.source and link.target and pair[0] != pair[1] else None
            for link, pair in zip(links, pairs, strict=True)
        ]

    @cached_property
    def texts(self) -> list[Texts | None]:
        return self.texts_of(self._alignment.links)

    @cached_property
    def pairs(self) -> dict[int, Texts]:
        """By the index of their link, the texts that can be judged."""
        return {index: pair for index, pair in enumerate(self.texts) if pair}

    @cached_property
    def why_off(self) -> str | None:
        """A notice for the user, if the checks are wanted but cannot be made."""
        alignment, start = self._alignment, "negations and changes of meaning are not checked"
        if not alignment.judge:
            return None
        for tag in (alignment.source.language, alignment.target.language):
            if tag == "und":
                return f"{start} where the language is unknown"
            if not covers(tag):
                return f"{start} in the language {tag!r}, which the encoder was not trained on"
        return None if alignment.judge.is_ready(self._progress) else UNCHECKED

    def _verdicts_on(self, texts: Sequence[Texts | None]) -> list[Verdict | None]:
        if not (judge := self._alignment.judge):
            return [None] * len(texts)
        known = judge.verdicts(filter(None, texts), self._progress).get if self._wait else judge.known
        return [known(pair) if pair else None for pair in texts]

    @cached_property
    def verdicts(self) -> list[Verdict | None]:
        """For each link."""
        self.first()
        if self._edit:
            earlier, links = self._edit
            return links.applied(earlier, self._verdicts_on(self.texts[links.new]))
        return self._verdicts_on(self.texts)

    def judged(self, indexes: Iterable[int] | None = None) -> Iterator[tuple[int, Texts, Verdict]]:
        """Of these links or of all, those that have a verdict."""
        for index in range(len(self.texts)) if indexes is None else indexes:
            if not index % _IN_ONE_GO:
                give_way()
            if (verdict := self.verdicts[index]) and (texts := self.texts[index]):
                yield index, texts, verdict

    @cached_property
    def pending(self) -> list[int]:
        """The links that are still to be judged."""
        return [index for index, verdict in enumerate(self.verdicts) if verdict is None and self.texts[index]]

    def leeway(self) -> float:
        return odds.leeway(self._of_sentences().values())

    def _of_sentences(self) -> dict[int, Verdict]:
        return {index: one for index, texts, one in self.judged() if not is_label(texts)}

    @cached_property
    def differences(self) -> list[float]:
        verdicts = self._of_sentences()
        return [_difference(link, verdicts.get(index)) for index, link in enumerate(self._alignment.links)]

    def words(self, index: int) -> list[tuple[Span, Span]]:
        """The words of a link that translate each other: by the encoder's states, or else as the aligner has it."""
        alignment, link = self._alignment, self._alignment.links[index]
        if not (verdict := self.verdicts[index]):
            found = alignment.evidence.words(link) if alignment.evidence else []
            return [(one.source, one.target) for one in found if one.strength >= _WEAKEST]
        return [
            (spans(alignment.source, link.source, ours)[0], spans(alignment.target, link.target, theirs)[0])
            for ours, theirs in verdict.word_pairs()
        ]


def is_label(texts: Texts) -> bool:
    """The head was trained on sentences, and takes a few words for a fault far too often."""
    return texts[0].count(" ") < 2 * _LABEL_WORDS and is_short(_HAN_WORD.sub(" a ", texts[0][:200]), _LABEL_WORDS)


def spans(document: Document, numbers: Sequence[int], stretch: Stretch) -> list[Span]:
    """A stretch of the prose of some sentences, as a part of each sentence that it touches."""
    found, at, space = [], 0, len(language(document.language).space)
    for number in numbers:
        size = len(document.sentences[number].text)
        if stretch[0] < at + size and at < stretch[1]:
            found.append(Span(number, max(stretch[0] - at, 0), min(stretch[1] - at, size)))
        at += size + space
    return found


def estimates(alignment: Alignment) -> list[float]:
    """The differences as far as the aligner sees them, without the encoder's layers."""
    return [_difference(link, None) for link in alignment.links]


def _difference(link: Link, verdict: Verdict | None) -> float:
    """From 0 to 1: how far the sides of a link differ. It ranks the links, and is no probability."""
    if not (link.source and link.target):
        return round(0.5 + link.confidence / 2, 4)
    if not verdict:
        return round(max(link.mismatch, link.partial), 4)
    either = max(verdict.odds + odds.backing(link.partial, -0.5), verdict.unrelated + odds.STRANGERS_LEAD)
    return odds.chance((either - odds.HALFWAY) / 2)
