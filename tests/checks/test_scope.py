"""Checking only round an edit finds what checking everything does."""

import re
from dataclasses import replace
from random import Random

import pytest

from enface.aligners.default.aligner import align
from enface.checks import check
from enface.checks.scope import Scope
from enface.documents import parse
from enface.documents.glossary import Term
from enface.documents.rereading import Rereader
from enface.memo import Memo
from tests.aligners.default.texts import invented
from tests.checks.bitexts import aligned, filler, row

BOOK = invented(150)
TERMS = (Term(BOOK.source.sentences[3].text.split()[1], ("zzz",)),)
PIECES = (
    "1874",
    "XR-200B",
    "XR-200D",
    "(",
    ")",
    "?",
    "`ls -l`",
    "{name}",
    "[a](https://a.org/b)",
    "[a] (a.org/b)",
    " ,",
)


def page(side, book=BOOK):
    links = [" ".join((book.source, book.target)[side].sentences[n].text for n in link[side]) for link in book.links]
    return "".join(text + ("\n\n" if at % 3 == 2 else " ") for at, text in enumerate(links))


def edited(text, other, chance):
    """With words or marks typed, or with sentences deleted, moved, repeated or copied from the other side."""
    starts = [0, *(end.end() for end in re.finditer(r"\.\s+", text))]
    first = chance.randrange(len(starts) - 6)
    start, end = starts[first], starts[first + chance.choice((1, 1, 2, 5))]
    elsewhere = chance.choice(starts[max(first - 8, 0) : first + 1])
    inside, copied = text.index(" ", start), other.index(". ", min(start, len(other) - 900)) + 2
    return chance.choice(
        (
            *(f"{text[:inside]} {chance.choice(PIECES)}{text[inside:]}" for _ in range(3)),
            text[:start] + text[end:],
            text[:start] + "\n\n" + text[start:],
            text[:end] + text[start:],
            text[:elsewhere] + text[start:end] + text[elsewhere:start] + text[end:],
            text[:start] + other[copied : other.index(".", copied)] + ". " + text[end:],
        )
    )


def run(alignment, earlier=None, habits_of=None, **options):
    scope = Scope(alignment, earlier=earlier and earlier.record)
    if habits_of:
        scope.record.overall.update(habits_of.record.overall)
    return check(alignment, scope=scope, **options), scope


@pytest.mark.parametrize("seed", range(3))
def test_after_any_edits_it_finds_what_a_whole_run_with_the_same_habits_does(seed):
    chance, texts, readers = Random(seed), [page(0), page(1)], (Rereader(), Rereader())

    def read(side):
        return parse(texts[side], "book.md", language=("en", "fr")[side], rereader=readers[side])

    documents, options = [read(0), read(1)], {"memo": Memo(), "terms": TERMS}
    alignment = replace(align(*documents), defers=True)
    (_, scope), sizes, codes = run(alignment, **options), [], set()
    for _ in range(40):
        side = chance.random() < 0.7
        texts[side] = edited(texts[side], texts[not side], chance)
        documents[side] = read(side)
        alignment = align(*documents, previous=alignment)
        quick, scope = run(alignment, scope, **options)
        assert quick == run(alignment, habits_of=scope, **options)[0]
        sizes.append(len(scope.indexes))
        codes.update(finding.code for finding in quick)
    assert sorted(sizes)[len(sizes) // 2] < len(alignment.links) / 3
    assert len(codes) >= 7


def test_a_long_omission_that_an_edit_lengthens_stays_one_finding():
    rows = [*filler(30), *(row(one.source, "") for one in filler(12, 30)), *filler(40, 42)]
    _, before = run(aligned(*rows))
    rows[42] = row(rows[42].source, "")
    (finding,), scope = run(aligned(*rows), before)
    assert scope.change and finding.source.sentences == tuple(range(30, 43))


def test_findings_far_off_return_when_the_passage_that_hid_them_is_no_longer_reported():
    stray = row("It was built in 1874.", "Il fut bâti en 1847.")
    rows = [*filler(100), *(row(one.source, "") for one in filler(60, 100)), stray]
    rows += [row(one.source, "") for one in filler(60, 160)]
    unfinished, before = run(aligned(*rows))
    assert [finding.code for finding in unfinished] == ["unfinished"]
    rows[-3:] = filler(3, 217)
    quick, scope = run(alignment := aligned(*rows), before)
    assert scope.change and quick == check(alignment) and "number" in [finding.code for finding in quick]


def test_a_habit_is_told_at_its_next_place_when_its_first_is_mended():
    rows = filler(60)
    for at in range(5, 60, 6):
        rows[at] = row(rows[at].source, rows[at].target.replace(" la ", " la la "))
    _, before = run(aligned(*rows))
    rows[5] = filler(1, 5)[0]
    (finding,), scope = run(aligned(*rows), before)
    assert scope.change and finding.target.sentences == (11,) and finding.message.endswith("8 more places")
