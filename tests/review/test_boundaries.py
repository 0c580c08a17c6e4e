"""Cuts and joins, and the links beside them."""

import random

import pytest

from enface.alignment import Alignment, Link
from enface.documents import parse
from enface.documents.model import Document
from enface.documents.prose import without_spaces
from enface.errors import EnfaceError
from enface.review import Review, review_path

WRONG = ["Read this first.", "The rent is set in Sched. A. The landlord pays the rates.", "Sign below.", "Keep a copy."]
RIGHT = [WRONG[0], "The rent is set in Sched. A.", "The landlord pays the rates.", *WRONG[2:]]
FRENCH = ["Lisez ceci.", "Le loyer est fixé.", "Le bailleur paie.", "Signez.", "Gardez une copie."]


@pytest.fixture
def review(tmp_path):
    return Review.load(tmp_path / "fr.md")


def seen(review, source, target=FRENCH):
    """An alignment of the documents as the review has them, with its confirmed links and no other."""
    source, target, _ = review.recut(
        *(one if isinstance(one, Document) else Document.of(one) for one in (source, target))
    )
    links = tuple(Link(*pair, 1.0, True) for pair in review.constraints(source, target).confirmed)
    return Alignment(source, target, links, [], [])


def texts(document):
    return [sentence.text for sentence in document.sentences]


def states(review, source, target=FRENCH):
    alignment = seen(review, source, target)
    return [(one.decision.action, one.state) for one in review.place(alignment.source, alignment.target)]


def links(review, source):
    return [(link.source, link.target) for link in seen(review, source).links]


def cut(review):
    return review.cut(seen(review, WRONG), "source", 1, WRONG[1].index(" The l"))


def test_a_cut_is_stored_as_version_2_and_undone_as_version_1(review, tmp_path):
    review = cut(review.dismiss_code("url"))
    assert texts(seen(Review.load(tmp_path / "fr.md"), WRONG).source) == RIGHT
    assert '"version": 2' in review.path.read_text()
    assert texts(seen(review.undo(), WRONG).source) == WRONG
    assert '"version": 1' in review.path.read_text()


def test_what_does_not_change_is_the_same_object(review):
    source, target = Document.of(WRONG), Document.of(FRENCH)
    assert review.dismiss_code("url").recut(source, target)[0] is source
    review = cut(review)
    first, same, _ = review.recut(source, target)
    assert same is target
    assert first.sentences[-1] is source.sentences[-1]
    assert review.dismiss_code("term").recut(source, target)[0] is review.recut(first, target)[0] is first
    assert review.undo().undo().recut(first, target)[0] is source


@pytest.mark.parametrize(
    ("old", "new", "holds"),
    [
        ("Read this first.", "Read it.", True),
        ("the rates", "the taxes", True),
        ("landlord", "tenant", True),
        ("Sched.", "Annex", False),
        ("The landlord", "Nobody", False),
    ],
)
def test_a_cut_outlives_edits_that_leave_its_place_alone(review, old, new, holds):
    found = texts(seen(cut(review), [text.replace(old, new) for text in WRONG]).source)
    assert found == [text.replace(old, new) for text in (RIGHT if holds else WRONG)]


def test_confirmed_links_hold_for_the_parts_and_are_outdated_only_by_an_edit(review):
    review = cut(review.confirm(seen(review, WRONG), [((1,), (1, 2)), ((2,), (3,))]))
    assert links(review, WRONG) == [((1, 2), (1, 2)), ((3,), (3,))]
    review = review.confirm(seen(review, WRONG), [((1,), (1,)), ((2,), (2,))])
    edited = [text.replace("rates", "taxes") for text in WRONG]
    assert states(review, edited)[-2:] == [("confirm", "holds"), ("confirm", "outdated")]
    assert links(review.join(seen(review, WRONG), "source", 1), WRONG) == [((1,), (1, 2)), ((2,), (3,))]


def test_a_join_vouches_for_nothing(review):
    review = review.confirm(seen(review, RIGHT), [((1,), (1,))])
    review = review.join(seen(review, RIGHT), "source", 1)
    assert states(review, RIGHT) == [("confirm", "lapsed"), ("join", "holds")]
    assert links(review.undo(), RIGHT) == [((1,), (1,))]


def test_undoing_an_earlier_cut_takes_along_a_link_of_one_part(review):
    review = cut(review)
    review = review.confirm(seen(review, WRONG), [((0,), (0,)), ((1,), (1,))])
    assert links(review.undo([review.decisions[0].id], seen(review, WRONG)), WRONG) == [((0,), (0,))]


@pytest.mark.parametrize("seed", range(150))
def test_no_series_of_cuts_and_joins_outdates_a_link_or_loses_text(review, seed):
    rng = random.Random(seed)
    words = ["Yes.", "No.", *(f"w{n}" for n in range(rng.choice((2, 40))))]
    sides = [Document.of(" ".join(rng.choices(words, k=rng.randint(1, 4))) for _ in range(6)) for _ in "st"]
    for _ in range(14):
        now, side = seen(review, *sides), rng.choice(("source", "target"))
        document, action = getattr(now, side), rng.choice(["cut", "cut", "join", "join", "link", "link", "all", "undo"])
        number, counts = rng.randrange(len(document.sentences)), [len(now.source.sentences), len(now.target.sentences)]
        spaces = [at for at, character in enumerate(document.sentences[number].text) if character == " "]
        expected = texts(document)
        if action == "cut" and spaces:
            review = review.cut(now, side, number, at := rng.choice(spaces))
            expected[number : number + 1] = expected[number][:at], expected[number][at + 1 :]
        elif action == "join" and number + 1 < len(expected):
            review = review.join(now, side, number)
            expected[number : number + 2] = [" ".join(expected[number : number + 2])]
        elif action == "link":
            starts = [rng.randrange(count) for count in counts]
            pair = [tuple(range(at, min(at + rng.randint(1, 2), n))) for at, n in zip(starts, counts, strict=True)]
            review = review.confirm(now, [tuple(pair)])
        elif action == "all":
            diagonal = tuple(Link((n,), (n,), 0.9) for n in range(min(counts)))
            review = review.accept(Alignment(now.source, now.target, diagonal, [], []))
        elif action == "undo" and review.decisions:
            review, expected = review.undo([rng.choice(review.decisions).id], now), None
        after = seen(review, *sides)
        assert texts(getattr(after, side)) == expected or not expected
        assert ("confirm", "outdated") not in states(review, *sides)
        for ours, whole in enumerate((after.source, after.target)):
            assert [whole.text[one.start : one.end].replace("\n", " ") for one in whole.sentences] == texts(whole)
            assert without_spaces("".join(texts(whole))) == without_spaces(whole.text)
            linked = [number for link in after.links for number in (link.source, link.target)[ours]]
            assert len(linked) == len(set(linked))


def test_the_parts_keep_their_offsets_styles_links_and_code(review):
    text = "See **[part A](a.html)** The *landlord* ![](p.png) pays `rent` to caf&eacute; [owners](b.html).\n"
    document = parse(text, "lease.md", language="en")
    review = review.cut(seen(review, document), "source", 0, len("See part A"))
    review = review.cut(seen(review, document), "source", 1, len("The landlord pays rent to café"))
    parts = seen(review, document).source.sentences
    assert [text[one.start : one.end] for one in parts] == [
        "See **[part A",
        "The *landlord* ![](p.png) pays `rent` to caf&eacute;",
        "owners](b.html).",
    ]
    assert [(one.urls, one.code) for one in parts] == [(("a.html",), ()), (("p.png",), ("rent",)), (("b.html",), ())]
    assert [parts[1].text[one.start : one.end] for one in parts[1].styles] == ["landlord", "rent"]
    assert text[parts[1].offset(parts[1].text.index("pays")) :].startswith("pays")


def test_a_join_makes_one_paragraph_of_two_but_passes_no_listing(review):
    text = "The **tenant shall**\n\n**pay** the [rent](r.html). It is due.\n\n```\ncode\n```\n\nSign.\n"
    document = parse(text, "lease.md", language="en")
    review = review.join(seen(review, document), "source", 0)
    first, second, _ = seen(review, document).source.sentences
    assert (first.text, first.urls, second.block) == ("The tenant shall pay the rent.", ("r.html",), first.block)
    assert [first.text[one.start : one.end] for one in first.styles] == ["tenant shall pay", "rent"]
    assert all(text[first.offset(at)] == character for at, character in enumerate(first.text) if character != " ")
    for number, complaint in ((1, "a listing stands between"), (2, "none after"), (-1, "none before"), (7, "no sent")):
        with pytest.raises(EnfaceError, match=complaint):
            review.join(seen(review, document), "source", number)


@pytest.mark.parametrize(("offset", "complaint"), [(0, "its start or end"), (99, "its start or end"), (1, "inside a")])
def test_a_cut_needs_two_parts(review, offset, complaint):
    with pytest.raises(EnfaceError, match=complaint):
        review.cut(seen(review, ["किताब है"]), "source", 0, offset)
    assert not review.path.exists()


def test_a_merge_of_both_versions_keeps_the_lines_of_both_sides(review, tmp_path):
    ours = review.confirm(seen(review, WRONG), [((0,), (0,))]).path.read_text().splitlines(keepends=True)
    review.path.unlink()
    theirs = cut(review).path.read_text().splitlines(keepends=True)
    for lines in (ours + theirs, theirs + ours, ours + theirs[1:], [ours[0], theirs[0], theirs[1], theirs[1], ours[1]]):
        review_path(tmp_path / "fr.md").write_text("".join(lines))
        merged = Review.load(tmp_path / "fr.md")
        assert (texts(seen(merged, WRONG).source), links(merged, WRONG)) == (RIGHT, [((0,), (0,))])


@pytest.mark.parametrize("damage", ["-3", "0", "999", '"29"', "2.5", "true"])
def test_a_damaged_cut_is_named(review, tmp_path, damage):
    review.path.write_text(cut(review).path.read_text().replace('"offset": 29', f'"offset": {damage}'))
    with pytest.raises(EnfaceError, match=":2: the review file is damaged"):
        Review.load(tmp_path / "fr.md")
