from dataclasses import replace
from random import Random

import pytest

from benchmarks.speed import edited
from enface.aligners.default import aligner
from enface.aligners.default.aligner import align
from enface.alignment import Constraints
from enface.documents import read
from enface.documents.model import Document
from tests.aligners.default.texts import invented, sound, texts, with_encoder
from tests.shared_data import TEXTS

BOOK = invented(600)


@pytest.fixture(scope="module")
def before():
    return align(BOOK.source, BOOK.target)


def test_edits_redo_only_their_gaps_and_end_where_a_fresh_alignment_does(before, monkeypatch):
    rng, sides, alignment = Random(0), (texts(BOOK.source), texts(BOOK.target)), before
    with monkeypatch.context() as patch:
        patch.setattr(aligner, "_afresh", None)
        for _ in range(30):
            edited(rng.choice(sides), rng)
            alignment = align(*map(Document.of, sides), previous=alignment)
            revised = sound(alignment)
    fresh = sound(align(*map(Document.of, sides)))
    assert len(revised & fresh) >= 0.99 * len(fresh)


def test_deleting_a_sentence_and_typing_it_again(before):
    (source,), (target,) = next(link for link in BOOK.links[300:] if len(link[0]) == len(link[1]) == 1)
    lines = texts(BOOK.target)
    shorter = align(BOOK.source, Document.of(lines[:target] + lines[target + 1 :]), previous=before)
    assert ((source,), ()) in sound(shorter) and shorter.unlinked_source[source] > 0.5
    again = align(BOOK.source, BOOK.target, previous=shorter)
    assert sound(again) == sound(before) and again.unlinked_source[source] < 0.1


def deferred(previous, lines):
    return align(BOOK.source, Document.of(lines), previous=replace(previous, defers=True))


def test_a_typed_word_waits_for_the_pause_whatever_is_edited_meanwhile(before):
    _, (target,) = next(link for link in BOOK.links[300:] if len(link[0]) == len(link[1]) == 1)
    lines, waiting = texts(BOOK.target), before
    for _ in range(6):
        lines[target] = f"{lines[target][:-1]} xwqxq wqxxqw qxw."
        waiting = deferred(waiting, lines)
    assert waiting.lags and waiting.links == before.links
    lines.insert(20, "Xwq qxw wwqx xqqw xwxq qqxw.")
    waiting = deferred(waiting, lines)
    caught_up = deferred(waiting, lines)
    early, late = (next(link for link in one.links if target + 1 in link.target) for one in (waiting, caught_up))
    assert early.source and early.partial < 0.5
    assert (not late.source or late.partial > 0.5) and not caught_up.lags
    assert sound(caught_up) == sound(align(BOOK.source, Document.of(lines), previous=before))


def test_a_sentence_that_is_emptied_or_mended_does_not_wait(before):
    (source,), (target,) = next(link for link in BOOK.links[300:] if len(link[0]) == len(link[1]) == 1)
    lines = texts(BOOK.target)
    whole = lines[target]
    lines[target] = whole[: len(whole) // 3] + "."
    partial = deferred(before, lines)
    lines[target] = whole[: len(whole) // 3 + 15] + "."
    assert not deferred(partial, lines).lags

    short = [
        [*side[:at], "Ok 1234.", *side[at:]]
        for side, at in ((texts(BOOK.source), source), (texts(BOOK.target), target))
    ]
    linked = replace(align(*map(Document.of, short)), defers=True)
    assert ((source,), (target,)) in sound(linked)
    short[1][target] = ""
    assert ((source,), (target,)) not in sound(align(*map(Document.of, short), previous=linked))


def test_a_move_that_ends_with_pasting_is_seen_at_once_and_one_that_ends_with_deleting_in_the_pause(before):
    _, (target,) = next(link for link in BOOK.links[300:] if len(link[0]) == len(link[1]) == 1)
    lines = texts(BOOK.target)
    cut, doubled = lines[:target] + lines[target + 1 :], [*lines[:100], lines[target], *lines[100:]]
    final = [*cut[:100], lines[target], *cut[100:]]
    pasted, deleted = (deferred(deferred(before, first), final) for first in (cut, doubled))
    moves = [[link.target for link in one.links if link.moved] for one in (pasted, deleted, deferred(deleted, final))]
    assert moves == [[(100,)], [], [(100,)]]


def test_a_decision_and_its_undoing(before):
    for constraints in (
        Constraints(forbidden=(BOOK.links[50],)),
        Constraints(confirmed=((BOOK.links[50][0], (400,)),)),
    ):
        decided = align(BOOK.source, BOOK.target, constraints=constraints, previous=before)
        assert BOOK.links[50] not in sound(decided)
        assert sound(align(BOOK.source, BOOK.target, previous=decided)) == sound(before)


def test_another_text_is_aligned_afresh(before):
    other = invented(200, seed=1)
    assert align(other.source, other.target, previous=before).links == align(other.source, other.target).links


def test_links_that_a_decision_had_crossed_are_in_order_again_when_it_is_undone():
    source, target = (read(TEXTS / f"lighthouse.{language}.md") for language in ("en", "fr"))
    free = with_encoder(source, target)
    crossed = with_encoder(source, target, constraints=Constraints(confirmed=(((8,), (10,)),)), previous=free)
    assert any(link.moved and not link.confirmed for link in crossed.links)
    undone = with_encoder(source, target, previous=crossed)
    assert sound(undone) == sound(free) and not any(link.moved for link in undone.links)
