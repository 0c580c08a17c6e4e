"""Edits that take a knowledge of English: faults that read well, and rewordings that are none.

The head sees the same states for all languages and treats both sides alike, so what it learns here carries over.
"""

import re
from collections.abc import Callable
from random import Random

from enface.alignment.verdicts import Kind
from enface.meaning.training.sentences import Edit, Sentence
from enface.meaning.training.usage import Usage
from enface.meaning.training.wordnet import Form, WordNet

_PREPOSITIONS = frozenset(
    "about across after against along among around as at because before between by despite during for from in "  # noqa: SIM905
    "including into near of on over since through throughout to under until when which while who with within".split()
)
_AUXILIARIES = frozenset("am are can could had has have is may might must should was were will would".split())  # noqa: SIM905
_ARTICLES = frozenset(("a", "an", "the", "his", "her", "its", "their", "this", "of", "in"))
_EXCLUSIVE = [
    frozenset(words.split())
    for words in (
        *("before after", "above below", "more less", "most least", "over under", "inside outside", "up down"),
        *("many few", "all some", "always rarely", "first last", "despite through", "with against", "must may"),
        *("since until", "next previous", "better worse", "best worst", "and or", "north south east west"),
        "two three four five six seven eight nine ten eleven twelve twenty thirty forty fifty",
        "first second third fourth fifth sixth",
        "hundred thousand million billion",
        "minutes hours days weeks months years",
        "minute hour day week month year century",
        "yesterday today tomorrow",
    )
]
_REWORDINGS = [
    (re.compile(rf"\b{old}\b"), new.split("|"))
    for old, new in {
        "did(?: not|n't)": "failed to|neglected to",
        "does(?: not|n't)": "fails to",
        "do(?: not|n't)": "fail to",
        "(?:failed|refused|declined) to": "did not|would not",
        "(?:has no|does(?: not|n't) have)": "lacks|is without",
        "(?:have no|do(?: not|n't) have)": "lack|are without",
        "(?:had no|did(?: not|n't) have)": "lacked|was without",
        "could(?: not|n't)": "was unable to|failed to|found it impossible to",
        "can(?:not|'t)": "is unable to|is powerless to",
        "(?:must|should) not": "is forbidden to|must refuse to",
        "(?:has|have|had) not(?: yet)? been": "has yet to be|remains to be",
        "not yet": "yet to be",
        "no longer": "ceased to be",
        "without": "with no|lacking|in the absence of|free of",
        "(?<=s )not": "far from|anything but",
        "only": "nothing but|no more than|none but",
        "at least": "no less than|no fewer than",
        "(?:at most|up to)": "no more than|not more than",
        "(?:less|fewer) than": "not even|not quite",
        "few": "not many",
        "(?:rarely|seldom)": "not often|almost never",
        "(?:often|frequently)": "not infrequently|not seldom",
        "always": "never otherwise than|without exception",
        "(?:soon|shortly)": "not long|in no time",
        "near": "not far from",
        "(?:certainly|clearly|definitely)": "no doubt|without doubt",
        "immediately": "without delay",
        "must": "cannot but|has no choice but to",
        "(?:instead of|rather than)": "and not",
        "(?:except|excluding)": "but not|not counting",
        "(?:despite|in spite of)": "notwithstanding|no matter",
        "regardless of": "no matter",
        "(?:remains|continues to be)": "has not ceased to be",
        "continued to": "did not cease to",
        "remember": "not forget",
        "(?:rejected|refused)": "did not accept",
        "denied": "did not admit",
        "prevented": "did not allow",
        "ignored": "paid no attention to",
        "avoid": "not get into",
        "lack of": "not having",
        "unless": "if not",
    }.items()
]
_LONGEST_HEADING = 13
_FILLERS = ("also", "actually", "indeed", "just", "already", "then", "however", "still", "now", "really", "even", "so")


class English:
    """Its methods are like the functions of `faults`."""

    def __init__(self, wordnet: WordNet, usage: Usage) -> None:
        self._wordnet = wordnet
        forms = [(word, wordnet.form(word)) for word, count in usage.counts.items() if count > 1]
        self._modifiers = {
            part: [word for word, form in forms if form == (word, part, "") and usage.is_content(word)] for part in "ar"
        }
        self._modifiers["r"] = [word for word in self._modifiers["r"] if word.endswith("ly")]

    def negation_added(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        words, found = [*sentence.words, ""], []
        for at, form in self._forms(sentence, every=True):
            word, before = words[at], sentence.lowered[at - 1]
            if not at or {"not", "no", "never", "'", "’"} & {before, words[at + 1]}:
                continue
            if word in _AUXILIARIES and before not in _AUXILIARIES and before != "to":
                short = {"will": "won't", "can": "can't", "am": "am not", "may": "may not"}.get(word, f"{word}n't")
                found.append((at, random.choice((f"{word} not", f"{word} not", short, f"{word} no longer"))))
            elif form and form.part == "v" and form.ending != "ing" and before not in _AUXILIARIES | _ARTICLES:
                helper = {"": "do", "s": "does", "ed": "did"}[form.ending]
                if before == "to":
                    found += [(at, f"not {word}")] * (random.random() < 0.2)
                elif words[at + 1] != "by" and before not in ("be", "been"):
                    ways = f"{helper} not {form.lemma}", f"{helper}n't {form.lemma}", f"never {word}"
                    found.append((at, random.choices(ways, (6, 2, 1))[0]))
        return sentence.replace(*random.choice(found), "negation")._replace(denies=True) if found else None

    def opposite(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        return self._swapped(sentence, random, lambda form: self._wordnet.antonyms(form, indirect=True), "meaning")

    def cousin(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        def cousins(form: Form) -> list[str]:
            return self._wordnet.cousins(form) if form.part == "n" else []

        return self._swapped(sentence, random, cousins, "meaning")

    def exclusive(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        """A word for another of a closed set, such as the numbers."""
        found = [(at, one - {word}) for at, word in enumerate(sentence.lowered) for one in _EXCLUSIVE if word in one]
        found = [
            (at, others) for at, others in found if sentence.lowered[at] not in usage.common or random.random() < 0.15
        ]
        if not found:
            return None
        at, others = random.choice(found)
        return sentence.replace(at, random.choice(sorted(others)), "meaning")

    def modifier_added(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        places = [
            (at, "a" if form.part == "n" else "r")
            for at, form in self._forms(sentence)
            if form and at and (form.part == "n" or (form.part == "v" and random.random() < 0.3))
        ]
        if not places:
            return None
        at, part = random.choice(places)
        return sentence.insert(at, random.choice(self._modifiers[part]), "partial") if self._modifiers[part] else None

    def modifier_lost(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        forms = dict(self._forms(sentence))
        parts = {at: form.part for at, form in forms.items() if form and usage.is_content(sentence.lowered[at])}
        found = [at for at, part in parts.items() if part in "an" and parts.get(at + 1) == "n"]
        return sentence.replace(random.choice(found), "", "partial") if found else None

    def phrase_lost(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        """From a preposition to the next, or to a mark."""
        words = sentence.lowered
        if not (starts := [at for at, word in enumerate(words) if word in _PREPOSITIONS]):
            return None
        start = random.choice(starts)
        ends = [at for at in range(start + 2, len(words)) if words[at] in ',.;:!?()"“”']
        if not ends:
            return None
        end = random.choice([ends[0], *[at for at in starts if start + 1 < at < ends[0]][:1]])
        is_fit = end - start < 0.55 * len(words) and any(map(usage.is_content, words[start + 1 : end]))
        return sentence.replace(range(start, end), "", "partial") if is_fit else None

    def synonym(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        return self._swapped(sentence, random, self._wordnet.synonyms, None)

    def litotes(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        """ "Is rare" for "is not common", or the reverse."""
        found = []
        for at, form in self._forms(sentence):
            if form and form.part == "a" and not form.ending and (opposites := self._wordnet.antonyms(form)):
                if sentence.lowered[at - 1] == "not":
                    found += 9 * [sentence.replace(range(at - 1, at + 1), opposites[0], None)]
                elif sentence.lowered[at - 1] in ("is", "are", "was", "were") or form.lemma.endswith(opposites[0]):
                    found.append(sentence.replace(at, f"not {opposites[0]}", None))
        return random.choice(found) if found else None

    def reworded(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        """With a negation where there was none, or the reverse, and the same meaning."""
        found = [(match, ways) for rule, ways in _REWORDINGS if (match := rule.search(sentence.text))]
        if not found:
            return None
        match, ways = random.choice(found)
        return Edit(*match.span(), random.choice(ways), None)

    def filler(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        if found := [at for at, word in enumerate(sentence.lowered) if word in _FILLERS]:
            return sentence.replace(random.choice(found), "", None)
        found = [at + 1 for at, word in enumerate(sentence.lowered) if word in _AUXILIARIES]
        return sentence.insert(random.choice(found), random.choice(_FILLERS), None) if found else None

    def heading(self, sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
        """Capitals make no names of its words."""
        titled = re.sub(r"\b[a-z](?=[a-z]{3})", lambda letter: letter[0].upper(), sentence.text).rstrip(".")
        return Edit(0, len(sentence.text), titled, None) if len(sentence.words) <= _LONGEST_HEADING else None

    def _swapped(
        self, sentence: Sentence, random: Random, others: Callable[[Form], list[str]], kind: Kind | None
    ) -> Edit | None:
        found = [(at, words) for at, form in self._forms(sentence) if form and (words := others(form))]
        if not found:
            return None
        at, words = random.choice(found)
        return sentence.replace(at, random.choice(words), kind)

    def _forms(self, sentence: Sentence, *, every: bool = False) -> list[tuple[int, Form | None]]:
        """Of the words that are no names; unless `every` is asked for, of the longer ones that are no grammar."""
        named = {at for name in sentence.names for at in name}
        return [
            (at, self._wordnet.form(word) if word not in _PREPOSITIONS else None)
            for at, word in enumerate(sentence.lowered)
            if at not in named
            and (every or (len(word) > 2 and word not in _AUXILIARIES and word not in ("not", "been")))
        ]
