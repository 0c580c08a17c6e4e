"""What someone who is translating a long text does to it, and how much the engine then redoes."""

import pytest

from enface.aligners.default import aligner
from enface.aligners.default.aligner import align
from enface.aligners.default.lexicon import tokens
from enface.aligners.default.linking.windows import WindowAligner
from enface.documents.model import Document
from tests.aligners.default.texts import invented, sound, texts

BOOK = invented(600)
TARGET = texts(BOOK.target)
DONE = next(target[0] for source, target in BOOK.links[150:] if len(source) == len(target) == 1)


@pytest.fixture(scope="module")
def unfinished():
    return align(BOOK.source, Document.of(TARGET[:DONE]))


def test_keystrokes_at_the_end_redo_neither_the_book_nor_its_untranslated_rest(unfinished, monkeypatch):
    sentence, solve, sizes = TARGET[DONE], WindowAligner.solve, []
    alignment = align(BOOK.source, Document.of([*TARGET[:DONE], sentence[0]]), previous=unfinished)
    monkeypatch.setattr(aligner, "_afresh", None)
    monkeypatch.setattr(
        WindowAligner, "solve", lambda self, numbers: sizes.append(len(numbers[0])) or solve(self, numbers)
    )
    typed = [sentence[:end] for end in range(2, len(sentence) + 1) if sentence[end - 1] != " "]
    assert len(typed) > 0.1 * DONE
    for text in typed:
        alignment = align(BOOK.source, Document.of([*TARGET[:DONE], text]), previous=alignment)
    assert next(link for link in BOOK.links if link[1] == (DONE,)) in sound(alignment)
    assert sorted(sizes)[len(sizes) * 3 // 4] < 150


def test_a_passage_from_the_middle_of_the_rest_is_found_in_place(unfinished):
    links = BOOK.links[400:405]
    passage = [TARGET[number] for _, target in links for number in target]
    alignment = align(BOOK.source, Document.of(TARGET[:DONE] + passage), previous=unfinished)
    sound(alignment)
    found = [link for link in alignment.links if link.target and link.target[0] >= DONE]
    assert [(link.source, link.moved) for link in found] == [(source, False) for source, _ in links]


def test_a_passage_that_is_cut_and_later_pasted_elsewhere_has_moved():
    links = BOOK.links[100:104]
    start, stop = links[0][1][0], links[-1][1][-1] + 1
    cut = TARGET[:start] + TARGET[stop:]
    alignment = align(BOOK.source, BOOK.target)
    for target in (cut, cut[:400] + TARGET[start:stop] + cut[400:]):
        alignment = align(BOOK.source, Document.of(target), previous=alignment)
    sound(alignment)
    assert [link.source for link in alignment.links if link.moved] == [source for source, _ in links]


@pytest.mark.parametrize("size", [30, DONE], ids=["aligned afresh", "revised"])
def test_words_are_described_once_for_an_alignment_and_its_revisions(size, monkeypatch):
    source, describe, described = Document.of(texts(BOOK.source)[:size]), tokens.describe, []
    before = align(source, Document.of(TARGET[:size]))
    monkeypatch.setattr(tokens, "describe", lambda token: described.append(token) or describe(token))
    edited = Document.of([*TARGET[: size - 1], TARGET[size - 1] + " Unheard."])
    align(source, edited, previous=before)
    assert described == ["Unheard"]
    align(source, edited)
    assert described.count("Unheard") == 2
