"""Edits that work in any language. Each function gives one, or None if the sentence has no place for it."""

import re
from functools import reduce
from random import Random

from enface.meaning.training.sentences import Edit, Sentence
from enface.meaning.training.usage import Usage

_BREAKS = frozenset(',.;:!?()"“”«»—–。、，；：（）「」')
_REFILLED, _FEWEST_REFILLED = 0.6, 4
_FEWEST_INITIALS = 3


def negation_removed(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    found = usage.negations(sentence)
    return Edit(*random.choice(found), "negation") if found else None


def negation_added(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    if sentence.space:
        found = [
            (start, end)
            for at, (start, _) in enumerate(sentence.spans)
            for _, end in sentence.spans[at : at + 3]
            if sentence.text[start:end] in usage.negatives
        ]
    else:
        found = [(at, at + len(plain)) for plain in usage.negatives if (at := sentence.text.rfind(plain)) >= 0]
    taken = usage.negations(sentence)
    found = [(start, end) for start, end in found if all(end < one[0] - 4 or one[1] + 4 < start for one in taken)]
    if not found:
        return None
    # A word that is often seen, but seldom denied, is no verb.
    phrases = [sentence.text[start:end] for start, end in found]
    weights = [len(usage.negatives[phrase]) / (usage.counts[phrase.lower()] + 3) for phrase in phrases]
    if max(weights) < 0.02:
        return None
    start, end = random.choices(found, weights)[0]
    return Edit(start, end, random.choice(usage.negatives[sentence.text[start:end]]), "negation", denies=True)


def word_replaced(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    if not (content := usage.content(sentence)):
        return None
    new = _stand_in(sentence, at := random.choice(content), usage, random)
    return sentence.replace(at, new, "meaning") if new else None


def refilled(sentence: Sentence, usage: Usage, random: Random) -> str | None:
    """The frame of a sentence with other names and mostly other words, as a memory's fuzzy match would offer it."""
    content = usage.content(sentence)
    new = {range(at, at + 1): _stand_in(sentence, at, usage, random) for at in content if random.random() < _REFILLED}
    new |= {name: random.choice(usage.names) for name in sentence.names}
    edits = sorted(sentence.replace(words, other, None) for words, other in new.items() if other)
    if len(edits) < max(_FEWEST_REFILLED, len(content) / 2):
        return None
    return reduce(lambda text, edit: edit.applied(text), reversed(edits), sentence.text)


def number_changed(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    if not (digits := list(re.finditer("[0-9]", sentence.text))):
        return None
    digit = random.choice(digits)
    return Edit(*digit.span(), random.choice("123456789".replace(digit[0], "")), "meaning")


def name_changed(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    if not sentence.names:
        return None
    name, new = random.choice(sentence.names), random.choice(usage.names)
    if len(name) > 1 and sentence.space and random.random() < 0.25:
        name, new = name[-1:] if random.random() < 0.6 else name[:1], new.split()[-1]
    is_new = all(word[:3] not in sentence.text for word in new.split())
    return sentence.replace(name, new, "name") if is_new else None


def name_lost(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    if not sentence.names:
        return None
    name = random.choice(sentence.names)
    if name.start and sentence.lowered[name.start - 1] in usage.common and random.random() < 0.4:
        name = range(name.start - sentence.words[name.start - 1].isalpha(), name.stop)
    return sentence.replace(name, "", "name")


def phrase_lost(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    phrase = _phrase(sentence, usage, random)
    return sentence.replace(phrase, "", "partial") if phrase else None


def phrase_added(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    donor = random.choice(usage.sentences)
    places = [at for at, word in enumerate(sentence.words) if at and word in _BREAKS]
    phrase = _phrase(donor, usage, random)
    if not places or not phrase or not phrase.start or donor is sentence:
        return None
    return sentence.insert(random.choice(places), donor.of(phrase), "partial")


def phrase_replaced(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    """By one of a neighbouring sentence that starts with the same word, and has nothing else in common."""
    for donor in usage.near(sentence) * 2:
        old, new = _phrase(sentence, usage, random), _phrase(donor, usage, random)
        if old and new and sentence.lowered[old.start] == donor.lowered[new.start]:
            ours, theirs = (
                [one.lowered[at] for at in words[1:] if usage.is_content(one.lowered[at])]
                for one, words in ((sentence, old), (donor, new))
            )
            if len(ours) > 1 and len(theirs) > 1 and all(word[:4] not in sentence.text.lower() for word in theirs):
                return sentence.replace(old[1:], donor.of(new[1:]), "meaning")
    return None


def word_lost(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    content = usage.content(sentence)
    paired = [at for at in content if at - 1 in content or at + 1 in content]
    return sentence.replace(random.choice(paired), "", "partial") if paired else None


def word_added(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    places = [at for at in usage.content(sentence) if sentence.lowered[at] in usage.before]
    if not places:
        return None
    at = random.choice(places)
    new = random.choice(usage.before[sentence.lowered[at]])
    return sentence.insert(at, new, "partial") if new[:4] not in sentence.text else None


def grammar_slipped(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    """No fault of meaning. It keeps the head from taking every clumsy sentence for one."""
    denied = {word for start, end, _ in usage.negations(sentence) for word in sentence.text[start:end].lower().split()}
    small = [at for at, word in enumerate(sentence.lowered) if word in usage.common and len(word) < 4]
    if not small or denied or not usage.negatives:
        return None
    return sentence.replace(random.choice(small), "", None)


def abbreviated(sentence: Sentence, usage: Usage, random: Random) -> Edit | None:
    """No fault: a long name as its initials."""
    if not (names := [name for name in sentence.names if len(name) >= _FEWEST_INITIALS]):
        return None
    name = random.choice(names)
    initials = "".join(sentence.words[at][0] for at in name)
    return sentence.replace(name, initials, None) if initials.isupper() else None


def _stand_in(sentence: Sentence, at: int, usage: Usage, random: Random) -> str | None:
    """A word that has been seen beside the same neighbour, and that ends alike if possible."""
    old, following = sentence.words[at], sentence.lowered[(at + 1) % len(sentence.words)]
    seen = usage.after.get(sentence.lowered[at - 1], []) + usage.before.get(following, [])
    drawn = random.sample(seen, min(len(seen), 60))
    others = [word for word in drawn if word[:2] != old[:2] and word[0].isupper() == old[0].isupper()]
    return max(others, key=lambda word: (word[-1] == old[-1]) + (word[-2:] == old[-2:]), default=None)


def _phrase(sentence: Sentence, usage: Usage, random: Random) -> range | None:
    """A few words that start and end where phrases tend to: at a mark, or before a word of grammar."""
    words = sentence.lowered
    edges = [
        at
        for at in range(len(words))
        if at == 0
        or {words[at], words[at - 1]} & _BREAKS
        or (words[at] in usage.common) > (words[at - 1] in usage.common)
    ]
    for _ in range(6 if len(edges) > 2 else 0):
        first = random.randrange(len(edges) - 1)
        phrase = range(edges[first], edges[min(first + random.choice((1, 1, 2, 2, 3, 4)), len(edges) - 1)])
        inside = words[phrase.start : phrase.stop]
        if 1 < len(inside) < 0.55 * len(words) and inside[0] not in _BREAKS and any(map(usage.is_content, inside)):
            return phrase
    return None
