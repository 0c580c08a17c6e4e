"""How the training text uses a language, so that a seeded fault can fit its context."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from enface.languages import language
from enface.meaning.training.sentences import Sentence

_COMMON = 70
"""So many of the commonest words are taken for grammar."""
_NEAR = 6
_GRAMMAR = re.compile(r"[\u3040-\u309f]+|[^\u3400-\ud7a3]{1,3}|.")
"""Hiragana, and short words."""


class Usage:
    def __init__(self, sentences: Sequence[Sentence], denials: Sequence[Sentence]) -> None:
        """`denials` are those of the sentences whose English has a negation."""
        self.sentences = sentences
        self._places = {one: at for at, one in enumerate(sentences)}
        self.counts = Counter(word for one in sentences for word in one.lowered)
        self.common = {word for word, _ in self.counts.most_common(_COMMON)}
        self.names = [one.of(name) for one in sentences for name in one.names]
        after, before = defaultdict(set), defaultdict(set)
        for one in sentences:
            for at in self.content(one):
                after[one.lowered[at - 1]].add(one.words[at])
                before[one.lowered[(at + 1) % len(one.words)]].add(one.words[at])
        self.after: dict[str, list[str]] = {word: sorted(found) for word, found in after.items()}
        self.before: dict[str, list[str]] = {word: sorted(found) for word, found in before.items()}
        """By a word, the content words that have been seen next to it."""
        self._rules = [(re.compile(rule), new) for rule, new in language(sentences[0].language).negations]
        self.negatives: dict[str, list[str]] = {}
        """By an affirmative phrase, the ways in which it has been denied."""
        for one in denials:
            for start, end, plain in self.negations(one):
                self.negatives.setdefault(plain, []).append(one.text[start:end])

    def near(self, sentence: Sentence) -> list[Sentence]:
        """In a story, these are on the same topic."""
        at = self._places[sentence]
        return [one for one in self.sentences[max(at - _NEAR, 0) : at + _NEAR + 1] if one is not sentence]

    def content(self, sentence: Sentence) -> list[int]:
        """The words that are neither grammar nor names."""
        named = {at for name in sentence.names for at in name}
        return [at for at, word in enumerate(sentence.lowered) if at not in named and at and self.is_content(word)]

    def is_content(self, word: str) -> bool:
        return word[0].isalpha() and word not in self.common and not _GRAMMAR.fullmatch(word)

    def negations(self, sentence: Sentence) -> list[tuple[int, int, str]]:
        """Where it has a negated phrase, and that phrase without the negation."""
        found = [(*one.span(), one.expand(new)) for rule, new in self._rules for one in rule.finditer(sentence.text)]
        # What is left of a word must be a word, or its start only looked like a negator.
        return [
            (start, end, plain)
            for start, end, plain in found
            if not sentence.space or plain.lower() in self.counts or not sentence.text[start:end].isalpha()
        ]
