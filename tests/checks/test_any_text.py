"""No text breaks a check or a printer, and the rules are quiet on real translations."""

import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from enface.alignment import Alignment, Link
from enface.alignment.corpus import read_set
from enface.checks import check
from enface.documents import parse
from enface.documents.glossary import Term
from enface.documents.model import Document
from enface.exports.findings import FORMATS, Checked, Report, render
from tests.shared_data import SHARED, needs_shared

PIECES = [
    *(
        "the door",
        "la porte",
        "1",
        "1,250",
        "٣",
        "²",
        ".",
        ",",
        " ",
        ". ",
        "\n",
        "\n\n",
        "万",
        "点",
        "三",
        "〇",
        "İ",
        "XIV",
    ),
    *(
        "`a`",
        "```\nx\n```\n",
        "%s",
        "{",
        "}",
        "[a](//)",
        "http://[",
        "www.",
        "a@b.c",
        "\x1b[2J",
        "\u202e",
        "&amp;",
        "灯",
    ),
]
texts = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(texts, texts, st.sampled_from(["fr", "zh", "ru", "und"]), st.randoms(use_true_random=False))
def test_findings_lie_within_their_documents_and_print_safely(source, target, language, random):
    source, target = parse(source, "en.md", language="en"), parse(target, "x.md", language=language)
    left, links = [list(range(len(source.sentences))), list(range(len(target.sentences)))], []
    while any(left):
        sizes = random.choice([(1, 1), (1, 1), (2, 1), (1, 0), (0, 1)] if all(left) else [(1, 1)])
        sides = [tuple(numbers[:size]) for numbers, size in zip(left, sizes, strict=True)]
        left = [numbers[size:] for numbers, size in zip(left, sizes, strict=True)]
        links.append(Link(*sides, random.choice([0.1, 0.9, 0.9]), mismatch=random.random() ** 4))
    unlinked = [[random.random() ** 4 for _ in document.sentences] for document in (source, target)]
    findings = check(Alignment(source, target, tuple(links), *unlinked), terms=[Term("door", ("porte", "İ"))])
    for finding in findings:
        assert 0 <= finding.source.start <= finding.source.end <= len(source.text)
        assert 0 <= finding.target.start <= finding.target.end <= len(target.text)
    printed = {format: render(Report([Checked(source, target, findings)]), format, width=30) for format in FORMATS}
    printed["xlsx"] = ZipFile(BytesIO(printed["xlsx"])).read("xl/sharedStrings.xml")
    assert not any(control in content.decode() for content in printed.values() for control in "\x1b\u202e")
    assert len(json.loads(printed["json"])["findings"]) == len(findings) == printed["github"].count(b"\n")


def as_aligned(gold, target):
    pairs = [Link(*pair, 1.0) for pair in gold.links]
    for side, document in enumerate((gold.source, target)):
        skipped = set(range(len(document.sentences))).difference(*(pair[side] for pair in gold.links))
        pairs += [Link(*[(number,), ()][:: 1 - 2 * side], 1.0) for number in skipped]
    unlinked = [[0.0] * len(document.sentences) for document in (gold.source, target)]
    return Alignment(gold.source, target, tuple(pairs), *unlinked)


@needs_shared
@pytest.mark.parametrize("name", ["novels.en-fr", "academic.en-zh", "novels.zh-en", "yearbook.de-fr"])
def test_sentences_copied_into_a_real_translation_are_found(name):
    seeded = caught = 0
    for gold in read_set(SHARED / "corpora" / name):
        sources, targets = ([one.text for one in side.sentences] for side in (gold.source, gold.target))
        plain = [(source[0], target[0]) for source, target in gold.links if len(source) == len(target) == 1]
        copies = {t: sources[s] for s, t in plain[::5] if max(len(sources[s]), len(targets[t])) >= 30}
        damaged = Document.of([copies.get(n, text) for n, text in enumerate(targets)], gold.target.language)
        findings = [one for one in check(as_aligned(gold, damaged)) if one.code == "untranslated" and one.fails]
        seeded += len(copies)
        caught += len(copies.keys() & {number for one in findings for number in one.target.sentences})
    assert caught >= 0.98 * seeded > 0


@needs_shared
def test_the_rules_give_at_most_two_warnings_in_a_thousand_gold_links():
    warnings = links = 0
    for gold in (gold for folder in sorted((SHARED / "corpora").iterdir()) for gold in read_set(folder)):
        warnings += sum(one.fails for one in check(as_aligned(gold, gold.target)))
        links += len(gold.links)
    assert 0 < warnings <= links * 2 / 1000
