"""Cuts and joins on the command line, in batches and in the Python API."""

import json
from pathlib import Path

import pytest

import enface as api

LEASE = "# Lease\n\nThe rent is set in **Sched. A. The landlord** pays the [rates](r.html). Keep a copy\n\nof this.\n"
BAIL = "# Bail\n\nLe loyer est fixé en annexe. Le bailleur paie les [taxes](r.html). Gardez-en une copie.\n"
SOURCES = ["Lease", "The rent is set in Sched. A.", "The landlord pays the rates.", "Keep a copy of this."]


@pytest.fixture
def lease(enface):
    for name, text in (("en/lease.md", LEASE), ("fr/lease.md", BAIL)):
        Path(name).parent.mkdir()
        Path(name).write_text(text, "utf-8")
    return "en/lease.md", "fr/lease.md"


def test_every_way_out_has_the_sentences_as_they_were_cut(enface, lease):
    enface("accept", *lease)
    enface("review", lease[1], "--join", "Sched. | A.")
    assert "cut      source [1, 2] “A.” | “The landlord pays the rates.”" in (
        enface("review", lease[1], "--cut", "Sched. A. | The").out
    )
    assert "join     source [3] “Keep a copy” | “of this.”" in enface("review", lease[1], "--join", "copy|of").out
    assert enface("check", *lease, "--min-severity", "warning")[:2] == (0, "")
    enface("review", *lease, "--set", "1=1", "--set", "2=2")
    tmx = enface("align", *lease, "--format", "tmx", "--tags", "--confirmed").out
    assert tmx.count("<tu ") == 4
    assert "&lt;b&gt;</bpt>Sched. A.<ept" in tmx
    assert "&lt;b&gt;</bpt>The landlord<ept" in tmx
    alignment = api.align(*map(api.read, lease), review=True)
    assert [alignment.source.prose(link.source) for link in alignment.links] == SOURCES
    assert not [one for one in api.check(alignment, review=True) if one.fails]
    assert enface("batch", "en", "fr", "-o", "out", "--format", "tsv", "--jobs", "1").status == 0
    assert [line.split("\t")[0] for line in next(Path("out").rglob("lease*.tsv")).read_text().splitlines()] == SOURCES


def test_a_place_may_be_a_line_and_column_and_a_cut_is_undone_by_its_id(enface, lease):
    before = enface("align", *lease).out
    name = enface("review", *lease, "--cut", "3:32", "--side", "source").out.split()[0]
    assert "[3]:[2]" in enface("review", *lease, "--confirm", "3:35").out
    assert "Took back 2 decisions" in enface("review", *lease, "--undo", name).err
    assert enface("align", *lease).out == before
    assert "join     target [1]" in enface("review", *lease, "--join", "3:1").out


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["--cut", "Sched. A."], "words with one bar"),
        (["--cut", "annexe. | Le"], "is not inside a sentence"),
        (["--join", "A. | The"], "is not between two sentences"),
        (["--cut", "e |"], "places; give more words"),
        (["--cut", "3"], "add the column"),
        (["--cut", "3:1"], "not at its start or end"),
        (["--join", "9"], "no sentence here"),
        (["--side", "source"], "goes with --cut or --join"),
    ],
)
def test_what_names_no_place_is_refused(enface, lease, arguments, complaint):
    outcome = enface("review", *lease, *arguments)
    assert (outcome.status, complaint in outcome.err) == (2, True), outcome.err
    assert not list(Path("fr").glob("*.jsonl"))


def test_the_units_of_a_bilingual_file_are_exported_whole(enface):
    Path("fr.tsv").write_text(
        "English\tFrench\n"
        "The rent is set in Annex A. Landlords pay 12 rates.\tLe loyer est en annexe. Le bailleur paie 13 taxes.\n"
        "Keep a copy of this contract.\tGardez une copie de ce contrat.\n",
        "utf-8",
    )
    before = enface("align", "fr.tsv", "--format", "moses", "-o", "before").status
    assert before == enface("review", "fr.tsv", "--cut", "A. | Land").status == 0
    assert "different units" in enface("review", "fr.tsv", "--join", "rates. | Keep").err
    assert "within one unit" in enface("review", "fr.tsv", "--set", "0=2").err
    findings = json.loads(enface("check", "fr.tsv", "--format", "json").out)["findings"]
    assert [one["source"]["sentences"] for one in findings if one["code"] == "number"] == [[0, 1]]
    enface("align", "fr.tsv", "--format", "moses", "-o", "after")
    assert Path("after.en").read_text() == Path("before.en").read_text()
