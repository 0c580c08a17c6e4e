"""Which pairs the head is trained on, and how many of each kind."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from enface.encoder.layers import Layers
from enface.encoder.publisher import WIDTH, WINDOW
from enface.meaning import spelling
from enface.meaning.training import drafts, faults, names
from enface.meaning.training.corpus import PIVOT, Line
from enface.meaning.training.english import English
from enface.meaning.training.examples import Example, labelled
from enface.meaning.training.sentences import Edit, Sentence
from enface.meaning.training.store import Store
from enface.meaning.training.usage import Usage
from enface.meaning.training.wordnet import WordNet
from enface.progress import Progress

Maker = Callable[[Sentence, Usage, Random], Edit | None]
Row = dict[str, Sentence]
"""By language."""

_REUSE = 5
"""An English sentence with many translations is edited so many times as often as another."""
_PARTNERS = 2
"""And each edit is paired with so many of them."""
_NEAREST = 4
_REFILLED = 0.14


class _Change(NamedTuple):
    sentence: Sentence
    edit: Edit
    partners: list[str]


def _rates(english: English) -> list[tuple[Maker, float, float]]:
    """How often an edit is tried on an English sentence, and on another."""
    return [
        (faults.negation_removed, 1, 1),
        (faults.negation_added, 0.02, 0.2),
        (faults.word_replaced, 0.07, 0.08),
        (faults.number_changed, 0.08, 0.02),
        (faults.name_changed, 0.25, 0.1),
        (faults.name_lost, 0.28, 0.08),
        (faults.phrase_lost, 0.06, 0.12),
        (faults.phrase_added, 0.04, 0.04),
        (faults.phrase_replaced, 0.4, 0.1),
        (faults.word_lost, 0, 0.04),
        (faults.word_added, 0.03, 0.05),
        (faults.grammar_slipped, 0.02, 0.03),
        (faults.abbreviated, 0.3, 0.1),
        (english.negation_added, 0.17, 0),
        (english.opposite, 0.42, 0),
        (english.cousin, 0.05, 0),
        (english.exclusive, 0.2, 0),
        (english.modifier_added, 0.36, 0),
        (english.modifier_lost, 0.1, 0),
        (english.phrase_lost, 0.38, 0),
        (english.synonym, 0.15, 0),
        (english.litotes, 1, 0),
        (english.reworded, 0.7, 0),
        (english.heading, 0.2, 0),
        (english.filler, 0.05, 0),
    ]


def examples(lines: Sequence[Line], wordnet: Path, store: Store, progress: Progress) -> list[Example]:
    store.add((text for line in lines for text in line.texts.values()), progress)
    lines = [line for line in lines if all(text in store for text in line.texts.values())]
    progress("seeding faults", 0)
    rows = [
        {language: Sentence(language, text, store[text].word_spans()) for language, text in line.texts.items()}
        for line in lines
    ]
    usages = _usages(rows, store)
    rates = _rates(English(WordNet(wordnet, usages[PIVOT].counts), usages[PIVOT]))
    changes = [one for row in rows for one in _changes(row, usages, rates)]
    changes += [one for line, row in zip(lines, rows, strict=True) for one in _real(line, row, usages, store.layers)]
    refilled = list(_refilled(rows, usages[PIVOT]))
    texts = [*(one.edit.applied(one.sentence.text) for one in changes), *(one.texts[0] for one in refilled)]
    store.add(texts, progress)
    changes = [one for one in changes if one.edit.applied(one.sentence.text) in store]
    progress("labelling the faults", 0)
    edited = (labelled(one.sentence.text, one.edit, partner, store) for one in changes for partner in one.partners)
    found = [*filter(None, edited), *_sound(rows), *_unrelated(rows, store), *refilled]
    return [one for one in found if all(store[text].size <= WINDOW for text in one.texts)]


def _usages(rows: list[Row], store: Store) -> dict[str, Usage]:
    as_written = Counter(word for row in rows for word in row[PIVOT].words[1:])
    every, denials = (defaultdict[str, list[Sentence]](list) for _ in range(2))
    for row in rows:
        names.mark_english(row[PIVOT], as_written)
        for language, sentence in row.items():
            if language != PIVOT:
                names.project(row[PIVOT], sentence, store)
            every[language].append(sentence)
            denials[language] += [sentence] * _denies(row)
    return {language: Usage(sentences, denials[language]) for language, sentences in every.items()}


def _denies(row: Row) -> bool:
    return not {"not", "t", "never", "no", "cannot", "without", "nothing"}.isdisjoint(row[PIVOT].lowered)


def _changes(row: Row, usages: dict[str, Usage], rates: list[tuple[Maker, float, float]]) -> Iterator[_Change]:
    for language, sentence in row.items():
        others = [one.text for one in row.values() if one is not sentence]
        is_reused = language == PIVOT and len(others) > _PARTNERS
        for maker, of_english, of_others in rates:
            if maker is faults.negation_removed and not _denies(row):
                continue
            # A seed for each, so that a change to one kind of edit leaves the others as they were.
            random = Random(f"{maker.__qualname__} {sentence.text}")
            for _ in range(_REUSE if is_reused else 1):
                is_tried = random.random() < (of_english if language == PIVOT else of_others)
                if is_tried and (edit := maker(sentence, usages[language], random)):
                    is_any = language == PIVOT or random.random() < 0.3
                    partners = random.sample(others, _PARTNERS if is_reused else 1) if is_any else [row[PIVOT].text]
                    yield _Change(sentence, edit, partners)


def _real(line: Line, row: Row, usages: dict[str, Usage], layers: Layers) -> Iterator[_Change]:
    if line.draft:
        language, text = line.draft
        tokens = layers.tokens(text)
        draft = Sentence(language, text, spelling.word_spans(tokens, spelling.word_numbers(text, tokens)))
        if edit := drafts.uncorrected(row[language], draft, usages[language], Random(text)):
            yield _Change(row[language], edit, [one.text for one in row.values() if one.language != language])


def _sound(rows: list[Row]) -> Iterator[Example]:
    """Two translations of one sentence stand for a free translation."""
    random = Random(0)
    for row in rows:
        others = [one.text for one in row.values() if one.language != PIVOT]
        yield from (Example((row[PIVOT].text, text)) for text in others)
        random.shuffle(others)
        yield from map(Example, zip(others[::2], others[1::2], strict=False))


def _refilled(rows: list[Row], usage: Usage) -> Iterator[Example]:
    random = Random(0)
    for row in rows:
        if random.random() < _REFILLED and (text := faults.refilled(row[PIVOT], usage, random)):
            partner = random.choice([one.text for one in row.values() if one.language != PIVOT])
            yield Example((text, partner), is_unrelated=True)


def _unrelated(rows: list[Row], store: Store) -> Iterator[Example]:
    """A sentence with the translation of another, mostly of one on the same topic."""
    random = Random(0)
    means = np.array([store[row[PIVOT].text].gist[-WIDTH:] for row in rows], np.float32)
    means /= np.linalg.norm(means, axis=1, keepdims=True)
    for row, mean in zip(rows, means, strict=True):
        if not (count := int(len(row) ** 0.5 - 1 + random.random())):
            continue
        cosines = means @ mean
        nearest = np.argsort(np.where(cosines < 0.85, -cosines, 1))[:_NEAREST]  # a higher one may be a paraphrase
        for _ in range(count):
            other = rows[random.choice(nearest.tolist())] if random.random() < 0.85 else random.choice(rows)
            if other[PIVOT].text != row[PIVOT].text:
                text = random.choice([one.text for one in other.values() if one.language != PIVOT])
                yield Example((row[PIVOT].text, text), is_unrelated=True)
