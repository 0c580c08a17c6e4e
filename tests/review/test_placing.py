"""Decisions are tied to content. In the fixtures each letter is a sentence, and its capital is its translation."""

import random

import pytest

from enface.alignment import Alignment, Constraints, Link
from enface.documents.model import Document
from enface.errors import EnfaceError
from enface.review import Review


def documents(source, target=None):
    return Document.of(source), Document.of(source.upper() if target is None else target)


def diagonal(letters):
    links = tuple(Link((n,), (n,), 0.9) for n in range(len(letters)))
    return Alignment(*documents(letters), links, [], [])


@pytest.fixture
def review(tmp_path):
    return Review.load(tmp_path / "fr.md")


@pytest.mark.parametrize(
    ("before", "at", "after", "expected"),
    [
        ("abc", 1, "xyabc", 3),
        ("abc", 1, "cab", 2),
        ("abc", 1, "babcb", 2),
        ("aybyc", 3, "yyaybyc", 5),
        ("aybyc", 3, "abyc", 2),
        ("aybyc", 3, "aybc", None),
        ("aybyc", 1, "abyc", None),
        ("aybyc", 3, "ayxyc", 3),
        ("aybyc", 3, "pyqyr", 3),
        ("ayyyb", 2, "axyyyb", 3),
        ("ayyyb", 2, "ayxyb", None),
        ("ayyyb", 3, "ayxyb", 3),
        ("xyzxyz", 4, "axyzbxyz", 6),
    ],
)
def test_a_link_is_found_again_among_repeated_sentences(review, before, at, after, expected):
    review = review.confirm(diagonal(before), [((at,), (at,))])
    confirmed = review.constraints(*documents(after)).confirmed
    assert confirmed == (() if expected is None else (((expected,), (expected,)),))


def test_accepted_links_survive_random_insertions_and_show_just_the_edited_source(tmp_path):
    generator = random.Random(5)
    for attempt in range(40):
        texts = [generator.choice(["yes", "no", f"s{n}"]) for n in range(30)]
        links = tuple(Link((n,), (n,), 0.9) for n in range(30))
        target = Document.of(text.upper() for text in texts)
        review = Review.load(tmp_path / str(attempt)).accept(Alignment(Document.of(texts), target, links, [], []))
        edited = list(enumerate(texts))
        for _ in range(3):
            edited.insert(generator.randrange(31), (None, f"new{generator.random()}"))
        placed = review.place(Document.of(text for _, text in edited), target)
        assert [edited[one.source[0]][0] for one in placed] == list(range(30))

        changed = generator.randrange(30)
        placed = review.place(Document.of([*texts[:changed], "other", *texts[changed + 1 :]]), target)
        assert [(one.state, one.target) for one in placed if one.state != "holds"] == [("outdated", (changed,))]


@pytest.mark.parametrize(
    ("source", "target", "state"),
    [("abc", "ABC", "holds"), ("axc", "ABC", "outdated"), ("abc", "AXC", "lapsed"), ("axc", "AXC", "lapsed")],
)
def test_states(review, source, target, state):
    review = review.confirm(diagonal("abc"), [((1,), (1,))])
    assert [one.state for one in review.place(*documents(source, target))] == [state]


@pytest.mark.parametrize(("target", "holds"), [("AC", True), ("XACY", True), ("AX", True), ("ABC", False)])
def test_a_null_link_gives_way_when_its_translation_is_typed(review, target, holds):
    links = (Link((0,), (0,), 1.0), Link((1,), (), 1.0), Link((2,), (1,), 1.0))
    review = review.confirm(Alignment(*documents("abc", "AC"), links, [], []), [((1,), ())])
    assert review.constraints(*documents("abc", target)).confirmed == ((((1,), ()),) if holds else ())


def test_a_later_decision_overrides_and_undoing_it_restores(review):
    alignment, pair = diagonal("abcd"), documents("abcd")
    accepted = review.accept(alignment)
    merged = accepted.confirm(alignment, [((1, 2), (1,)), ((), (2,))])
    assert merged.constraints(*pair).confirmed == (((), (2,)), ((0,), (0,)), ((1, 2), (1,)), ((3,), (3,)))
    forbidden = merged.forbid(alignment, ((0,), (0,)))
    assert forbidden.constraints(*pair).forbidden == (((0,), (0,)),)
    assert ((0,), (0,)) not in forbidden.constraints(*pair).confirmed
    assert forbidden.confirm(alignment, [((0,), (0,))]).constraints(*pair) == merged.constraints(*pair)
    assert review.undo().undo().undo().decisions == accepted.decisions
    assert review.undo([accepted.decisions[1].id]).constraints(*pair).confirmed == tuple(
        ((n,), (n,)) for n in (0, 2, 3)
    )
    assert review.undo().constraints(*pair) == Constraints()


@pytest.mark.parametrize(
    ("pairs", "complaint"),
    [
        ([((3,), (0,))], "no sentence 3"),
        ([((-1,), (0,))], "no sentence -1"),
        ([((0, 2), (0,))], "must follow one another"),
        ([((), ())], "at least one sentence"),
        ([((0,), (0,)), ((1,), (0,))], "only one link"),
    ],
)
def test_an_impossible_link_is_refused(review, pairs, complaint):
    with pytest.raises(EnfaceError, match=complaint):
        review.confirm(diagonal("abc"), pairs)
    assert not review.path.exists()


def test_there_must_be_something_to_undo(review):
    with pytest.raises(EnfaceError, match="no decision to undo"):
        review.undo()
    with pytest.raises(EnfaceError, match="no decision abc"):
        review.dismiss_code("url").undo(["abc"])
