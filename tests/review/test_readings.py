"""Decisions survive a release that reads or splits the same files otherwise. A bar stands between two sentences."""

import random
import re
import shutil
from itertools import pairwise
from pathlib import Path

import pytest

import enface
from enface.alignment import Alignment, Link
from enface.documents.model import Document
from enface.review import FindingKey, Review, readings
from tests.documents.samples import docx, run, saved
from tests.release.promises import FIXTURES


def documents(source, target):
    return Document.of(source.split("|")), Document.of(target.split("|"))


def aligned(source, target, pairs=None):
    source, target = documents(source, target)
    pairs = pairs or [((number,), (number,)) for number in range(len(source.sentences))]
    return Alignment(source, target, tuple(Link(*pair, 0.9) for pair in pairs), [], [])


def states(review, *pair):
    return " ".join(one.state for one in review.place(*documents(*pair)))


def confirmed(review, *pair):
    """As in `0=0 1,2=1`."""
    links = review.constraints(*documents(*pair)).confirmed
    return " ".join("=".join(",".join(map(str, side)) for side in link) for link in links)


@pytest.fixture
def review(tmp_path):
    return Review.load(tmp_path / "fr.md")


SOURCE, TARGET = "Start.|See Sched.|B. Pay soon.|End.", "Début.|Voir B.|Payez vite.|Fin."
JOINED = "Start.|See Sched. B. Pay soon.|End."


@pytest.mark.parametrize(
    ("source", "accepted", "single"),
    [
        ("Start.|See Sched.|B.|Pay soon.|End.", "0=0 1=1 2,3=2 4=3", "2,3=2"),
        (JOINED, "0=0 1=1,2 2=3", "1=2"),
        ("Start.|See Sched. B.|Pay soon.|End.", "0=0 1,2=1,2 3=3", "1,2=2"),
        ("Start.|See Sched.|B. Pay|soon. End.", "0=0 1=1 2,3=2,3", "2,3=2"),
        ("Start.|See Sched. B. Pay soon. End.", "0=0 1=1,2,3", "1=2"),
        ("Start.|SeeSched.|B.Pay  soon.|End.", "0=0 1=1 2=2 3=3", "2=2"),
    ],
)
def test_links_are_split_grown_and_merged(review, source, accepted, single):
    assert confirmed(review.confirm(aligned(SOURCE, TARGET), [((2,), (2,))]), source, TARGET) == single
    assert confirmed(review.accept(aligned(SOURCE, TARGET)), source, TARGET) == accepted


@pytest.mark.parametrize(
    "source",
    [
        "Start.|See Sched.|B. Pay soon. Or else.|End.",
        "Start.|See Sched.|Now B. Pay soon.|End.",
        "Start.|See Sched.|B.|Pay.|End.",
        "Start.|See Sched.|B.|Do.|Pay soon.|End.",
        "Start.|See Sched.|B. Pay soon. Start.|End.",
        "Start.|See Sched.|B. Pay soon. End.|End.",
    ],
)
def test_an_edit_is_outdated_even_if_the_old_words_are_still_there(review, source):
    assert states(review.confirm(aligned(SOURCE, TARGET), [((2,), (2,))]), source, TARGET) == "outdated"
    assert states(review.accept(aligned(SOURCE, TARGET)), source, TARGET) == "holds holds outdated holds"


def test_sentences_that_the_user_has_put_together_or_removed_are_edits(review):
    accepted = review.accept(aligned("Set up|Note :|Linux|Note:", "a|b|c|d"))
    assert states(accepted, "Set up Linux|Note :|Note:", "a|b|c|d") == "outdated holds outdated holds"
    assert states(accepted, "Set up|Linux|Note:", "a|b|c|d") == "holds outdated holds holds"


def test_a_merged_link_lapses_whole_when_a_part_of_it_is_edited(review):
    accepted = review.accept(aligned(SOURCE, TARGET))
    assert confirmed(accepted, JOINED, TARGET.replace("vite", "demain")) == "0=0 2=3"
    edited = SOURCE.replace("soon", "now"), TARGET.replace("B.|", "B. ")
    assert states(accepted, *edited) == "holds lapsed outdated holds"


def test_links_that_cannot_be_merged_lapse(review):
    accepted = review.accept(aligned("a.|b.|c.", "A.|C.|B.", [((0,), (0,)), ((1,), (2,)), ((2,), (1,))]))
    assert states(accepted, "a. b.|c.", "A.|C.|B.") == "lapsed lapsed holds"


def test_null_links(review):
    alignment = aligned("a. b.|c. d.|e.", "A. B.|E.", [((0,), (0,)), ((1,), ()), ((2,), (1,))])
    single = review.confirm(alignment, [((1,), ())])
    assert confirmed(single, "a. b.|c.|d.|e.", "A. B.|E.") == "1,2="
    assert confirmed(single, "a. b.|c. d. e.", "A. B.|E.") == ""
    accepted = review.accept(alignment)
    assert confirmed(accepted, "a. b.|c. d. e.", "A. B.|E.") == "0=0 1=1"
    assert confirmed(accepted, "a. b.|c. d.|e.", "A.|B.|E.") == "0=0,1 1= 2=2"
    assert confirmed(accepted, "a. b.|c. d.|e.", "A.|B.|C. D.|E.") == "0=0,1 2=3"


def test_a_forbidden_link_follows_its_words_but_does_not_grow(review):
    forbidden = review.forbid(aligned(SOURCE, TARGET), ((2,), (2,)))
    split = documents(SOURCE.replace("B. ", "B.|"), TARGET)
    assert forbidden.constraints(*split).forbidden == (((2, 3), (2,)),)
    assert states(forbidden, JOINED, TARGET) == "lapsed"


def test_later_decisions_still_override_earlier_ones(review):
    alignment = aligned(SOURCE, TARGET)
    review.forbid(alignment, ((1, 2), (1, 2)))
    review.confirm(alignment, [((1, 2), (1,))])
    review = review.confirm(alignment, [((1,), (1,)), ((2,), (2,))])
    assert states(review, JOINED, TARGET) == "lapsed lapsed holds holds"
    now = aligned(JOINED, TARGET, [((0,), (0,)), ((1,), (1, 2)), ((2,), (3,))])
    assert confirmed(review.forbid(now, ((1,), (1, 2))), JOINED, TARGET) == ""
    assert confirmed(review.undo(), JOINED, TARGET) == "1=1,2"
    assert confirmed(review.confirm(now, [((1,), (2,))]), JOINED, TARGET) == "1=2"
    assert confirmed(review.undo(), JOINED, TARGET) == "1=1,2"


def test_a_dismissal_follows_its_finding_onto_fewer_or_more_sentences(review):
    review = review.dismiss(aligned(SOURCE, TARGET), FindingKey("number", (2,), (2,), "7"))
    is_dismissed = review.dismissed(*documents(SOURCE.replace("B. ", "B.|"), TARGET))
    assert is_dismissed(FindingKey("number", (3,), (2,), "7"))
    assert not is_dismissed(FindingKey("number", (3,), (2,), "8"))
    assert not is_dismissed(FindingKey("number", (3, 4), (2,), "7"))
    assert review.dismissed(*documents(JOINED, TARGET))(FindingKey("number", (1,), (1, 2), "7"))


def test_accepting_again_keeps_the_lines(review):
    before = review.accept(
        aligned("a.|b.|c. d.|e.", "A.|B.|E.", [((0,), (0,)), ((1,), (1,)), ((2,), ()), ((3,), (2,))])
    )
    now = aligned(
        "a. b.|c.|d.|e.|f.", "A.|B.|E.|F.", [((0,), (0, 1)), ((1,), ()), ((2,), ()), ((3,), (2,)), ((4,), (3,))]
    )
    assert before.accept(now).decisions[:-1] == before.decisions == before.undo().decisions


def resplit(generator, sentences):
    """The same words with some sentences joined or cut, and for each old sentence the new ones that it lies in."""
    words = [(number, word) for number, sentence in enumerate(sentences) for word in sentence.split()]
    texts, places = [words[0][1]], [set() for _ in sentences]
    places[0].add(0)
    for (before, _), (number, word) in pairwise(words):
        if generator.random() < (0.8 if before != number else 0.08):
            texts.append(word)
        else:
            texts[-1] += generator.choice([" "] * 9 + [""]) + word
        places[number].add(len(texts) - 1)
    return texts, places


@pytest.mark.parametrize("seed", range(4))
def test_accepted_links_survive_any_splitting_and_an_edit_is_still_seen(tmp_path, seed):
    generator = random.Random(seed)
    for attempt in range(50):
        old = [generator.choice(["oh yes.", "no.", *[f"s{n} has w{n} too."] * 4]) for n in range(25)]
        review = Review.load(tmp_path / str(attempt)).accept(aligned("|".join(old), "|".join(old).upper()))
        sources, source_places = resplit(generator, old)
        targets, target_places = resplit(generator, [text.upper() for text in old])
        expected = []
        for source, target in zip(source_places, target_places, strict=True):
            if expected and (expected[-1][0] & source or expected[-1][1] & target):
                source, target = map(set.union, expected.pop(), (source, target))
            expected.append((source, target))
        target = Document.of(targets)
        found = review.constraints(Document.of(sources), target).confirmed
        assert [(set(source), set(target)) for source, target in found] == expected

        changed = generator.choice([n for n, text in enumerate(old) if text.startswith("s")])
        edited = Document.of(
            text.replace(f"w{changed}", "other") if at in source_places[changed] else text
            for at, text in enumerate(sources)
        )
        placed = review.place(edited, target)
        assert placed[changed].state == "outdated"
        assert placed == Review(review.path, review.decisions).place(edited, target)
        assert review.constraints(Document.of(sources), target).confirmed == found


def test_no_sentence_is_in_two_links_whatever_was_decided_with_either_splitter(tmp_path):
    generator = random.Random(1)
    for attempt in range(60):
        old = [generator.choice(["oh yes.", "no.", f"s{n} has w{n}."]) for n in range(8)]
        versions = [aligned("|".join(old), "|".join(old))]
        versions.append(aligned(*("|".join(resplit(generator, old)[0]) for _ in range(2))))
        review = Review.load(tmp_path / str(attempt)).accept(versions[0])
        for _ in range(4):
            alignment = generator.choice(versions)
            sides = (range(len(document.sentences)) for document in (alignment.source, alignment.target))
            pair = tuple(tuple(side[generator.randrange(len(side)) :][: generator.randint(1, 2)]) for side in sides)
            review = review.confirm(alignment, [pair]) if generator.random() < 0.7 else review.forbid(alignment, pair)
            assert review.place(alignment.source, alignment.target)[-1][1:] == (*pair, "holds")
            constraints = review.constraints(versions[1].source, versions[1].target)
            assert set(constraints.confirmed).isdisjoint(constraints.forbidden)
            for side in (0, 1):
                numbers = [number for link in constraints.confirmed for number in link[side]]
                assert len(set(numbers)) == len(numbers)


@pytest.fixture
def released(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FIXTURES / "review", tmp_path / "review"))


def reread(name, change):
    """As a later release might read the file: `change` rewrites the sentences that were accepted, joined by bars."""
    language = name.split(".")[1]
    decisions = Review.load(Path("mill.fr.md" if language == "fr" else "mill.ja.md")).decisions
    accepted = [one for one in decisions if one.step == decisions[0].step]
    released = [text for one in accepted for text in (one.source if language == "en" else one.target).texts]
    return Document.of(filter(None, change("|".join(released)).split("|")), language, name)


def outcome(source, target):
    alignment = enface.align(source, target, review=True)
    unconfirmed = {source.prose(link.source) for link in alignment.links if not link.confirmed} - {""}
    findings = enface.check(alignment, review=True)
    return unconfirmed, {finding.code for finding in findings if finding.severity == "warning"}


def test_the_released_files_with_a_better_splitter(released):
    source = reread("mill.en.md", lambda text: text.replace("Sched.|B. ", "Sched. B.|").replace(", ", ",|"))
    japanese = reread("mill.ja.md", lambda text: re.sub(r"(?<=[表れ、]) ", "", text).replace("。|段差", "。段差"))
    assert outcome(source, japanese) == (set(), set())
    french = reread("mill.fr.md", lambda text: text.replace(", ", ",|").replace("|Attention", " Attention"))
    assert outcome(source, french) == ({"The shop closes at noon on Sundays."}, {"omission", "addition"})


def test_the_released_files_with_a_reader_that_reads_other_characters(released, monkeypatch):
    def later(text):
        return re.sub(r"{{<.*?>}} ?", "", text).replace("106", "10⁶")

    def earlier(document):
        pieces = [(one.text.replace("10⁶", "106"), (number,)) for number, one in enumerate(document.sentences)]
        pieces[5:6] = [("{{< note >}}", ()), pieces[5], ("{{< /note >}}", ())]
        return readings.Reading(*zip(*pieces, strict=True))

    source, target = reread("mill.en.md", later), reread("mill.ja.md", later)
    assert len(outcome(source, target)[0]) == 2
    monkeypatch.setattr(readings, "EARLIER_READERS", (earlier,))
    assert outcome(source, target) == (set(), set())
    edited = reread("mill.en.md", lambda text: later(text).replace("10⁶", "10⁷"))
    assert outcome(edited, target) == ({"Its wheel turns about 10⁷ times a year."}, {"outdated"})


def test_decisions_on_lines_hold_for_the_same_files_read_as_prose(tmp_path):
    (source := tmp_path / "en.txt").write_text("The mill is old. It is open.\n\nThe loft is closed. Mind the step.\n")
    (target := tmp_path / "fr.txt").write_text("Le moulin est vieux. Il est ouvert.\n\nLe grenier est fermé.\n")
    Review.load(target).accept(enface.align(enface.read(source, lines=True), enface.read(target, lines=True)))
    links = enface.align(enface.read(source), enface.read(target), review=True).links
    assert [(link.source, link.target, link.confirmed) for link in links] == [
        ((0, 1), (0, 1), True),
        ((2, 3), (2,), True),
    ]


def test_decisions_on_a_word_file_that_was_read_without_its_symbols_and_raised_text(tmp_path):
    micro = '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>'
    raised = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>6</w:t></w:r>'

    def side(name, before, after):
        body = f"<w:p>{run(before)}{micro}{run('g in 10')}{raised}{run(after)}</w:p>"
        return enface.read(saved(tmp_path, f"{name}.docx", docx(body)), language=name)

    stored = aligned("Dissolve 5 g in 106 drops.", "Lösen Sie 5 g in 106 Tropfen.")
    review, target = Review.load(tmp_path / "de.docx").accept(stored), side("de", "Lösen Sie 5 ", " Tropfen.")
    assert target.sentences[0].text == "Lösen Sie 5 μg in 10⁶ Tropfen."
    assert review.place(side("en", "Dissolve 5 ", " drops."), target)[0].state == "holds"
    assert review.place(side("en", "Dissolve 8 ", " drops."), target)[0].state == "outdated"
