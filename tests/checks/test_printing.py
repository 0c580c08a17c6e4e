"""Findings as text, SARIF and GitHub's workflow commands."""

import json
from dataclasses import replace

from enface.checks import check
from enface.exports.findings import Checked, Report, render
from tests.checks.bitexts import aligned, filler, row


def report(alignment, unpaired=()):
    return Report([Checked(alignment.source, alignment.target, check(alignment))], unpaired)


WRONG_YEAR = aligned(("It was **built** in 1874, or 100% so.", "它建于1847年，100%如此。"), languages=("en", "zh"))


def test_carets_stand_under_the_words_also_after_wide_characters():
    assert render(report(WRONG_YEAR, [("new.md", "has no translation")]), "text").decode().splitlines() == [
        "text.zh.md:1:4: warning: the number “1874” has become “1847” [number]",
        "   1 | 它建于1847年，100%如此。",
        "     |       ^^^^",
        "source text.en.md:1:21",
        "   1 | It was built in 1874, or 100% so.",
        "     |                 ^^^^",
        "",
        "new.md: has no translation",
    ]


def test_a_long_omission_shows_its_start_its_end_and_where_it_would_go():
    alignment = aligned(*filler(1), *(row(f"Lost {n}.", "") for n in "abcdef"), *filler(1, 1))
    assert render(report(alignment), "text").decode().splitlines() == [
        "text.fr.md:3:1: warning: 6 sentences of the source have no translation [omission]",
        "   3 | […] Puis Bako alla vers la porte.",
        "     | ^^^",
        "source text.en.md:3:1",
        "   3 | Lost a.",
        "   5 | Lost b.",
        "   … | (3 more)",
        "  13 | Lost f.",
        "",
    ]


def test_a_long_sentence_is_cut_around_the_fault_and_wrapped():
    alignment = aligned((f"{'word ' * 500}1874{' word' * 500}", "En 1847"))
    lines = render(report(alignment), "text", width=40).decode().splitlines()[4:]
    at = next(number for number, line in enumerate(lines) if "1874" in line)
    assert len(lines) < 8
    assert max(map(len, lines)) <= 40
    assert lines[at + 1].index("^^^^") == lines[at].index("1874")


def test_a_format_without_lines_is_placed_by_sentence():
    alignment = replace(WRONG_YEAR, target=replace(WRONG_YEAR.target, name="a.docx", has_lines=False))
    assert render(report(alignment), "text").startswith(b"a.docx:sentence 0: warning")
    assert json.loads(render(report(alignment), "json"))["findings"][0]["target"]["line"] is None
    assert render(report(alignment), "github").startswith(b"::warning file=a.docx,title=")


def test_github_commands_are_escaped():
    alignment = replace(WRONG_YEAR, target=replace(WRONG_YEAR.target, name="a,b::\n.md"))
    assert render(report(alignment), "github").decode() == (
        "::warning file=a%2Cb%3A%3A .md,line=1,endLine=1,col=4,endColumn=7,title=Enface%3A number::"
        "the number “1874” has become “1847”%0ASource (text.en.md:1:21): “It was built in 1874, or 100%25 so.”\n"
    )


def test_sarif_places_a_finding_on_both_sides_and_keeps_text_from_being_a_link():
    alignment = aligned((r"See \[x\](1) in 1874.", r"Voir \[x\](1) en 1847."))
    alignment = replace(alignment, target=replace(alignment.target, name="fr/a b.md"))
    (run,) = json.loads(render(report(alignment, [("new.md", "has no translation")]), "sarif"))["runs"]
    result, unpaired = run["results"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "fr/a%20b.md"},
        "region": {"startLine": 1, "startColumn": 18, "endLine": 1, "endColumn": 22},
    }
    assert result["relatedLocations"][0]["physicalLocation"]["artifactLocation"] == {"uri": "text.en.md"}
    assert r"See \[x\](1)" in result["message"]["text"]
    assert {result["ruleId"], unpaired["ruleId"]} <= {rule["id"] for rule in run["tool"]["driver"]["rules"]}
