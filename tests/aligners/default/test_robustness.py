import re
from dataclasses import replace
from itertools import product
from random import Random

import pytest

from benchmarks import rearranging
from benchmarks.robustness import in_another_script, thinned
from enface.aligners.default import threads
from enface.aligners.default.aligner import align
from enface.aligners.default.lexicon.knowledge import Knowledge
from enface.aligners.default.search import passes
from enface.alignment import Constraints
from enface.alignment.scoring import pairs_of
from enface.documents.model import Document
from enface.errors import Cancelled
from tests.aligners.default.texts import f1, invented, sound, texts, with_encoder
from tests.batch.texts import TEXTS

BOOK = invented(360)
PREFACE = invented(1000, seed=1)


def sentences_of(name):
    return re.split(r"(?<=[.?!]) ", " ".join(TEXTS[name].split()))


def prefaced(gold, side):
    own, foreign = ((each.source, each.target)[side] for each in (gold, PREFACE))
    return rearranging.rearranged(gold, side, [*texts(foreign)[:1000], *range(len(own.sentences))])


@pytest.mark.parametrize(
    ("change", "least"),
    [
        pytest.param(lambda gold: gold, 99, id="unchanged"),
        pytest.param(thinned, 92, id="30% of the source removed"),
        pytest.param(lambda gold: prefaced(gold, 0), 99, id="preface in the source"),
        pytest.param(lambda gold: prefaced(gold, 1), 99, id="preface in the translation"),
        pytest.param(lambda gold: rearranging.without(gold, 1, 0.4, 0.6), 99, id="missing chapter"),
        pytest.param(lambda gold: rearranging.without(gold, 1, 1 / 3, 1), 99, id="first third only"),
        pytest.param(in_another_script, 98, id="no shared script"),
    ],
)
def test_damaged_texts_align(change, least):
    assert f1(change(BOOK)) >= least


@pytest.mark.parametrize("change", [lambda gold: rearranging.with_moves(gold, Random(0), 10), rearranging.with_swaps])
def test_moved_and_swapped_sentences_are_linked_where_they_are(change):
    gold, numbers = change(BOOK)
    sought = {link for link in gold.links if link[0][0] in numbers}
    alignment = align(gold.source, gold.target)
    assert len(sought & sound(alignment)) >= 0.9 * len(sought) > 0
    assert {link.source[0] for link in alignment.links if link.moved} <= set(numbers)


@pytest.mark.parametrize("subject", ["bread", "bicycle", "library", "storm"])
def test_any_two_neighbours_of_a_real_text_may_change_places(subject):
    source, target = (sentences_of(f"{subject}.{language}") for language in ("en", "fr"))
    for at in range(len(target) - 1):
        swapped = [*target[:at], target[at + 1], target[at], *target[at + 2 :]]
        links = sound(with_encoder(Document.of(source, "en"), Document.of(swapped, "fr")))
        assert {((at,), (at + 1,)), ((at + 1,), (at,))} <= links


@pytest.mark.parametrize("sizes", [(0, 0), (0, 1), (1, 0), (0, 30), (1, 30), (30, 1)])
def test_a_side_may_have_no_sentence_or_one(sizes):
    source, target = (
        Document.of(texts(side)[:size]) for side, size in zip((BOOK.source, BOOK.target), sizes, strict=True)
    )
    assert sum(all(link) for link in sound(align(source, target))) <= min(sizes)


def test_one_sentence_on_each_side():
    source, target = Document.of(["The door is open."], "en"), Document.of(["La porte est ouverte."], "fr")
    assert sound(align(source, target)) == {((0,), (0,))}


def test_identical_sentences_are_linked_in_order():
    source, target = Document.of(["Press the button."] * 150, "en"), Document.of(["Appuyez sur le bouton."] * 150, "fr")
    assert sound(align(source, target)) == {((n,), (n,)) for n in range(150)}


def test_a_sentence_of_100_000_characters():
    gold = invented(40)
    long = [" ".join(texts(side)).replace(".", ",")[:100_000] for side in (PREFACE.source, PREFACE.target)]
    long = [(text * 2)[:100_000] for text in long]
    source, target = (
        Document.of([text, *texts(side)]) for text, side in zip(long, (gold.source, gold.target), strict=True)
    )
    shifted = {tuple(tuple(n + 1 for n in side) for side in link) for link in gold.links}
    assert sound(align(source, target)) == {((0,), (0,))} | shifted


def test_blank_lines_and_bare_marks_keep_their_numbers():
    source = Document.of(["", "The door is open.", "", "* * *", "Come in and sit by the fire.", ""], "en")
    target = Document.of(["La porte est ouverte.", "", "* * *", "Entrez et asseyez-vous près du feu."], "fr")
    assert {((1,), (0,)), ((3,), (2,)), ((4,), (3,))} <= sound(align(source, target))


def test_exchanging_the_sides_mirrors_the_links():
    gold = thinned(BOOK)
    forward, backward = sound(align(gold.source, gold.target)), sound(align(gold.target, gold.source))
    assert len(forward & {(target, source) for source, target in backward}) >= 0.99 * len(forward)


def test_a_sentence_a_paragraph_aligns_as_bare_lines_do():
    gold = thinned(BOOK)
    spaced = [
        replace(side, sentences=tuple(replace(sentence, block=n) for n, sentence in enumerate(side.sentences)))
        for side in (gold.source, gold.target)
    ]
    assert align(*spaced).links == align(gold.source, gold.target).links


def test_two_threads_give_the_result_of_one(monkeypatch):
    monkeypatch.setattr(passes, "_CHUNK", 256)
    monkeypatch.setattr(threads, "WORTHWHILE", 10**9)
    alone = align(BOOK.source, BOOK.target).links
    monkeypatch.setattr(threads, "WORTHWHILE", 0)
    assert align(BOOK.source, BOOK.target).links == alone


@pytest.mark.parametrize("align", [align, with_encoder])
def test_unrelated_texts_are_told_from_related_ones(align):
    assert (
        align(BOOK.source, invented(360, seed=2).target).relatedness < 0.5 < align(BOOK.source, BOOK.target).relatedness
    )


def test_short_unrelated_texts_are_mostly_told_from_related_ones():
    """Eight sentences say little, so a wrong pair may be left in doubt, but never pass for sure."""

    def document(name):
        return Document.of(sentences_of(name), name[-2:])

    subjects = ["bread", "bicycle", "library", "storm"]
    pairs = product(subjects, subjects)
    found = {(a, b): with_encoder(document(f"{a}.en"), document(f"{b}.fr")).relatedness for a, b in pairs}
    wrong = [relatedness for (a, b), relatedness in found.items() if a != b]
    assert min(found[subject, subject] for subject in subjects) > 0.99
    assert max(wrong) < 0.9 and sum(relatedness < 0.5 for relatedness in wrong) >= 9


def test_a_memory_finds_what_a_short_text_cannot_teach():
    golds = [in_another_script(thinned(thinned(invented(15, seed)))) for seed in range(10, 16)]
    foreign = in_another_script(PREFACE)
    memory = Knowledge(trusted=[(foreign.source.prose(s), foreign.target.prose(t)) for s, t in foreign.links])
    assert sum(f1(gold, knowledge=memory) - f1(gold) for gold in golds) / len(golds) > 10


def test_a_glossary_shows_which_of_some_like_sentences_is_missing():
    rng = Random(0)
    glossary = [("".join(rng.choices("abdeiklmo", k=6)), "".join(rng.choices("აბგდევზთი", k=6))) for _ in range(48)]
    source, target = (
        [" ".join(term[side] for term in glossary[n::12]).capitalize() + "." for n in range(12)] for side in (0, 1)
    )
    for gone in (2, 5, 9):
        shorter = Document.of(target[:gone] + target[gone + 1 :])
        assert ((gone,), ()) in sound(align(Document.of(source), shorter, knowledge=Knowledge(trusted=glossary)))


def test_confirmed_and_forbidden_links_are_hard_constraints():
    rng = Random(0)
    for _ in range(8):
        gold = invented(60, rng.randrange(3))
        sources, targets = rng.sample(range(0, 56, 2), 3), rng.sample(range(0, 56, 2), 3)
        confirmed = (((sources[0],), (targets[0], targets[0] + 1)), ((sources[1],), ()), ((sources[2],), (targets[2],)))
        forbidden = tuple(link for link in rng.sample(gold.links, 5) if link not in confirmed)
        found = sound(align(gold.source, gold.target, constraints=Constraints(confirmed, forbidden)))
        assert set(confirmed) <= found and found.isdisjoint(forbidden)
        assert len(found & set(gold.links)) > 35


def test_no_link_crosses_a_cut():
    gold = invented(40)
    cuts = ((10, 14), (20, 14), (30, 31))
    for source, target in filter(all, sound(align(gold.source, gold.target, constraints=Constraints(cuts=cuts)))):
        assert len({sum(n >= cut[side] for cut in cuts) for side, own in enumerate((source, target)) for n in own}) == 1


def test_progress_rises_and_can_cancel():
    shares = []
    align(BOOK.source, BOOK.target, progress=lambda _, done: shares.append(done))
    assert shares == sorted(shares) and len(set(shares)) > 4 and shares[-1] == 1

    def cancel(_, done):
        if done > 0.5:
            raise Cancelled

    with pytest.raises(Cancelled):
        align(BOOK.source, BOOK.target, progress=cancel)


def test_spaces_round_punctuation_make_no_difference():
    source = ["Well, it's late!", 'She said: "No (not yet)."', "Who knows?"]
    target = ["Eh bien, il est tard !", "Elle a dit : « Non (pas encore). »", "Qui sait ?"]
    tokenised = ["Well , it 's late !", 'She said : " No ( not yet ) . "', "Who knows ?"]
    plain, spaced = (align(Document.of(lines, "en"), Document.of(target, "fr")) for lines in (source, tokenised))
    assert plain.links == spaced.links
    assert pairs_of(plain.links) == {((n,), (n,)) for n in range(3)}
