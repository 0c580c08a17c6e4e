import pytest

import enface
from enface.checks import thresholds
from enface.documents.model import Document
from tests.aligners.default.texts import texts, with_encoder
from tests.shared_data import ROOT


@pytest.fixture(scope="module")
def example():
    return [enface.read(ROOT / f"examples/lighthouse.{language}.md") for language in ("en", "fr")]


def link_with(alignment, words):
    return next(link for link in alignment.links if words in alignment.source.prose(link.source))


def quoted(document, span):
    return document.sentences[span.sentence].text[span.start : span.end]


def test_words_are_linked_to_their_translations(example):
    alignment = with_encoder(*example)
    words = alignment.evidence.words(link_with(alignment, "Children must"))
    pairs = {(quoted(example[0], pair.source), quoted(example[1], pair.target)) for pair in words}
    assert {("Children", "enfants"), ("accompanied", "accompagnés"), ("adult", "adulte")} <= pairs


def test_a_cut_clause_is_found_and_pointed_at(example):
    clause = ", et la traversée dure environ dix minutes"
    alignment = with_encoder(example[0], Document.of([text.replace(clause, "") for text in texts(example[1])], "fr"))
    link = link_with(alignment, "A boat leaves")
    side, span = alignment.evidence.unmatched(link)
    assert (side, quoted(example[0], span)) == ("source", "and the crossing takes about ten minutes")
    assert link.partial == max(each.partial for each in alignment.links) > thresholds.PARTIAL.close.info


def test_a_cut_clause_is_still_pointed_at_after_an_edit_before_it(example):
    filler = [f"Room {n} is open." for n in range(120)], [f"La salle {n} est ouverte." for n in range(120)]
    cut = "Un bateau quitte le port toutes les heures."
    source = [*filler[0], *texts(example[0])]
    target = Document.of([*filler[1], *(cut if "Un bateau" in text else text for text in texts(example[1]))], "fr")
    before = with_encoder(Document.of(source, "en"), target)
    _, was = before.evidence.unmatched(link_with(before, "A boat leaves"))
    after = with_encoder(Document.of(source[1:], "en"), target, previous=before)
    _, span = after.evidence.unmatched(link_with(after, "A boat leaves"))
    assert after.evidence.earlier and span.sentence == was.sentence - 1
    assert quoted(after.source, span) == quoted(before.source, was)


def test_clues_speak_for_a_right_link_and_against_a_wrong_one(example):
    alignment = with_encoder(*example)
    right, other = link_with(alignment, "built in 1874"), link_with(alignment, "Dogs must")
    good, bad = alignment.evidence.clues([right, enface.Link(other.source, right.target, 0.0)])
    assert all(good[name] > bad[name] for name in ("length", "cognates", "vectors"))


def test_alternatives_differ_and_start_with_the_alignment(example):
    alignment = with_encoder(*example)
    found = alignment.evidence.alternatives(range(4, 9), range(4, 8), 4)
    paths = [tuple((link.source, link.target) for link in each.links) for each in found]
    assert len(set(paths)) == 4
    assert paths[0] == tuple((link.source, link.target) for link in alignment.links[4:9])
    assert 0.9 < sum(each.probability for each in found) <= 1.001
