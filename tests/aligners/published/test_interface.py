"""What every published method owes to its callers."""

import gc
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import enface
from enface.aligners import METHODS, align_gap, align_with, validate
from enface.aligners.published.moore import MooreAligner
from enface.alignment import Constraints, Link
from enface.alignment.ordering import with_crossings_moved
from enface.documents.model import Document
from enface.errors import Cancelled, EnfaceError
from tests.aligners.published.made_up import invent, pairs

each_method = pytest.mark.parametrize("method", METHODS[1:])
SOURCE, TARGET, LINKS = invent([(1, 1)] * 25 + [(2, 1)] + [(1, 1)] * 15 + [(1, 0)] + [(1, 1)] * 20)


def check_partition(links, source, target):
    assert sorted(number for link in links for number in link.source) == list(source)
    assert sorted(number for link in links for number in link.target) == list(target)
    assert all(0 <= link.confidence <= 1 for link in links)
    assert all(len(link.source + link.target) == 1 for link in links if not (link.source and link.target))
    assert [link.source for link in links if link.source] == sorted(link.source for link in links if link.source)


def check_whole(alignment):
    sentences = range(len(alignment.source.sentences)), range(len(alignment.target.sentences))
    check_partition(alignment.links, *sentences)
    assert (len(alignment.unlinked_source), len(alignment.unlinked_target)) == tuple(map(len, sentences))


@each_method
def test_an_easy_text_is_aligned_the_same_each_time(method):
    reported = []
    found = align_with(method, SOURCE, TARGET, progress=lambda _, done: reported.append(done))
    check_whole(found)
    assert found.method == method
    assert len(set(pairs(found.links)) & set(LINKS)) >= 54
    assert found.links == align_with(method, SOURCE, TARGET).links
    assert reported == pytest.approx(sorted(reported))
    assert (reported[0], reported[-1]) == (0, 1)


@each_method
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("source", "target"),
    [
        ([], []),
        (["One."], []),
        ([], ["Un.", "Deux."]),
        (["One."], ["Un."]),
        (["", ""], ["", "", ""]),
        (["...", "", "One."], ["!", "Un.", ""]),
        (["One."], ["Un."] * 90),
        (["Same."] * 30, ["Same."] * 30),
        (["word " * 20_000, "End."], ["mot " * 20_000, "Fin."]),
        (["灯塔亮了。", "\u0301\0\ud800"], ["The lamp is lit.", "🙂"]),
    ],
    ids=lambda text: str(len(text)),
)
def test_odd_texts(method, source, target):
    check_whole(align_with(method, Document.of(source), Document.of(target)))


@each_method
def test_confirmed_links_are_kept_even_if_they_cross(method):
    confirmed = (((3, 4), (3,)), ((10,), (50,)), ((), (20,)), ((30, 32), (29, 30)), ((55,), (53,)), ((58,), (56,)))
    found = align_with(method, SOURCE, TARGET, constraints=Constraints(confirmed=confirmed))
    check_whole(found)
    assert {(link.source, link.target) for link in found.links if link.confirmed} == set(confirmed)
    assert [link.source for link in found.links if link.moved and link.confirmed] == [(10,)]
    assert len(set(pairs(found.links)) & set(LINKS)) >= 35


@each_method
def test_no_link_crosses_a_cut(method):
    cuts = ((0, 0), (10, 14), (10, 16), (40, 35))
    found = align_with(method, SOURCE, TARGET, constraints=Constraints(confirmed=(((5,), (20,)),), cuts=cuts))
    check_whole(found)
    for link in found.links:
        for i, j in cuts:
            assert link.confirmed or len({s < i for s in link.source} | {t < j for t in link.target}) == 1


@each_method
def test_forbidden_links_are_avoided(method):
    forbidden = []
    for seed in range(3):
        found = align_with(method, SOURCE, TARGET, constraints=Constraints(forbidden=tuple(forbidden)))
        check_whole(found)
        assert not set(forbidden) & set(pairs(found.links))
        forbidden += random.Random(seed).sample(pairs(found.links), 4)
        forbidden += [pair for pair in pairs(found.links) if not all(pair)][:3]


@each_method
def test_the_only_link_can_be_forbidden_and_so_can_its_absence(method):
    source, target = Document.of(["The lamp is lit."]), Document.of(["La lampe brille."])
    for forbidden, expected in (
        ((((0,), (0,)),), [((0,), ()), ((), (0,))]),
        ((((0,), ()),), [((0,), (0,))]),
    ):
        assert pairs(align_with(method, source, target, constraints=Constraints(forbidden=forbidden)).links) == expected


@each_method
def test_a_second_opinion_on_a_gap(method):
    alignment = align_with("gale-church", SOURCE, TARGET)
    for source, target in ((range(24, 28), range(24, 27)), (range(63), range(61))):
        found = align_gap(method, alignment, source, target, 3)
        assert 1 < len({frozenset(pairs(way.links)) for way in found}) == len(found) <= 3
        assert [way.probability for way in found] == sorted((way.probability for way in found), reverse=True)
        assert 0 < sum(way.probability for way in found) <= 1 + 1e-9
        assert set(pairs(found[0].links)) & set(LINKS)
        for way in found:
            check_partition(way.links, source, target)
    assert [pairs(way.links) for way in align_gap(method, alignment, range(42, 43), range(0), 3)] == [[((42,), ())]]
    assert align_gap(method, alignment, range(0), range(0), 3) == []


def test_what_was_learnt_serves_the_next_gap_and_outlives_a_decision_but_not_an_edit():
    def learns(alignment):
        steps = []
        align_gap("moore:rounds=3", alignment, range(3), range(3), 1, progress=lambda step, _: steps.append(step))
        return "learning words" in steps

    first = align_with("noa", SOURCE, TARGET)
    assert [learns(first), learns(first)] == [True, False]
    assert not learns(align_with("noa", SOURCE, TARGET, constraints=Constraints((LINKS[0],)), previous=first))
    edited = Document.of(["Changed.", *(sentence.text for sentence in SOURCE.sentences[1:])])
    assert learns(align_with("noa", edited, TARGET, previous=first))


def test_what_was_learnt_goes_with_its_alignment():
    def fitted():
        gc.collect()
        return sum(isinstance(thing, MooreAligner) for thing in gc.get_objects())

    before, alignment = fitted(), align_with("noa", SOURCE, TARGET)
    align_gap("moore:rounds=2", alignment, range(3), range(3), 1)
    assert fitted() == before + 1
    del alignment
    assert fitted() == before


def test_a_method_is_added_by_adding_a_file(tmp_path):
    shutil.copytree(Path(enface.__file__).parent, tmp_path / "enface", ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "enface/aligners/published/all_null.py").write_text("""
from dataclasses import dataclass
from enface.aligners.published._common.method import number

@dataclass(frozen=True)
class METHOD:
    reach: int = number(1, 0, 9)

    def fit(self, bitext, outside, progress):
        return self

    def align(self, part, progress):
        return part.unaligned()
""")
    (tmp_path / "a.txt").write_text("The lamp is lit.")
    (tmp_path / "b.txt").write_text("La lampe brille.")
    command = [sys.executable, "-m", "enface", "align", "a.txt", "b.txt", "--format", "links", "--method"]
    done = subprocess.run([*command, "all-null:reach=2"], cwd=tmp_path, capture_output=True, text=True)
    assert [line.rpartition(":")[0] for line in done.stdout.splitlines()] == ["[0]:[]", "[]:[0]"], done.stderr


@each_method
def test_cancelling(method):
    def cancel(_, done):
        if done > 0.4:
            raise Cancelled

    with pytest.raises(Cancelled):
        align_with(method, SOURCE, TARGET, progress=cancel)


def test_links_are_put_in_order():
    ordered = [((), (0,)), ((0,), (1,)), ((1,), (5,)), ((2,), ()), ((), (2,)), ((3,), (3,)), ((4,), (4,)), ((), (6,))]
    links = with_crossings_moved([Link(*pair, 1.0) for pair in reversed(ordered)])
    assert pairs(links) == ordered
    assert [link.source for link in links if link.moved] == [(1,)]


@pytest.mark.parametrize(
    ("method", "message"),
    [
        ("hunalign", "unknown method 'hunalign': choose one of default, .*gale-church"),
        ("default:fast=1", "the default method has no settings"),
        ("moore:", "no setting ''"),
        ("moore:limit=1", "no setting 'limit': choose one of threshold"),
        ("moore:threshold=0.1", "threshold must be a number from 0.5 to 1.0, not '0.1'"),
        ("moore:threshold=nan", "threshold must be a number"),
        ("yasa:beam=2.5", "beam must be a whole number"),
        ("dcsa:length=bytes", "length must be characters, words or information"),
        ("maxent-dp:families=0", "families must be some of the digits 1 to 9"),
        ("crf:weights=absent.json", "absent.json: no such file"),
    ],
)
def test_bad_names_and_settings(method, message):
    with pytest.raises(EnfaceError, match=message):
        align_with(validate(method), SOURCE, TARGET)


@pytest.mark.parametrize("families", ["4", "1", "6789", "123456789"])
def test_any_feature_families_may_be_chosen(families):
    check_whole(align_with(f"maxent-dp:families={families},largest=2", SOURCE, TARGET))


def test_naming_the_methods_loads_none_of_them():
    loaded = "{name for name in sys.modules if name in ('numpy', 'numba') or 'published.' in name}"
    program = f"import sys, enface.aligners as m; m.validate('crf'); print({loaded})"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"
