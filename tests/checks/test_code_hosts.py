"""What GitHub needs of SARIF, of annotations and of the job summary."""

import json
import re
from dataclasses import replace

import pyromark
import pytest
from lxml import html

from enface.checks import CHECKS, check
from enface.exports.findings import FORMATS, Checked, Report, render
from tests.checks.bitexts import aligned, filler
from tests.cli.command import copy_example, in_process
from tests.project.repositories import commit, git

YEAR = "It was built in 1874.", "Il fut construit en 1847."
MEBIBYTE = 1024 * 1024


def report(*rows, source="text.en.md", target="text.fr.md", unpaired=()):
    alignment = aligned(*rows)
    documents = replace(alignment.source, name=str(source)), replace(alignment.target, name=str(target))
    return Report([Checked(*documents, check(alignment))], unpaired)


def sarif(report):
    return json.loads(render(report, "sarif"))["runs"][0]


def paths(source, target):
    """Of the source and the translation in SARIF, after checking that the annotations agree."""
    found = report(YEAR, source=source, target=target, unpaired=[(str(target), "has no translation")])
    result, unpaired = sarif(found)["results"]
    places = result["relatedLocations"] + result["locations"] + unpaired["locations"]
    uris = [place["physicalLocation"]["artifactLocation"]["uri"] for place in places]
    assert re.findall("^::\\w+ file=(.*?),", render(found, "github").decode(), re.M) == uris[1:] == [uris[1]] * 2
    return uris[:2]


@pytest.fixture
def repository(tmp_path):
    copy_example(tmp_path / "book/docs/en/a.md", tmp_path / "book/docs/fr/a.md")
    commit(tmp_path / "book")
    return tmp_path / "book"


@pytest.fixture
def summary(tmp_path, monkeypatch):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path / "summary"))
    return tmp_path / "summary"


@pytest.mark.parametrize(("folder", "docs"), [(".", "docs"), ("docs", "."), ("docs/fr", ".."), ("..", "book/docs")])
def test_paths_start_at_the_root_wherever_the_command_runs(repository, monkeypatch, folder, docs):
    monkeypatch.chdir(repository / folder)
    assert paths(f"{docs}/en/a.md", f"{docs}/fr/a.md") == ["docs/en/a.md", "docs/fr/a.md"]
    assert paths(repository / "docs/en/a.md", repository / "docs/fr/a.md") == ["docs/en/a.md", "docs/fr/a.md"]


def test_a_worktree_is_a_root_of_its_own(repository, monkeypatch):
    git(repository, "worktree", "add", "trees/next")
    monkeypatch.chdir(repository / "trees/next/docs")
    assert paths("en/a.md", "fr/a.md") == ["docs/en/a.md", "docs/fr/a.md"]


def test_a_submodule_is_the_root_only_for_a_command_run_inside_it(repository, tmp_path, monkeypatch):
    git(tmp_path, "init", "site")
    git(tmp_path / "site", "-c", "protocol.file.allow=always", "submodule", "add", repository, "book")
    monkeypatch.chdir(tmp_path / "site")
    assert paths("book/docs/en/a.md", "a.fr.md") == ["book/docs/en/a.md", "a.fr.md"]
    monkeypatch.chdir("book/docs")
    assert paths("en/a.md", "fr/a.md") == ["docs/en/a.md", "docs/fr/a.md"]


def test_a_file_outside_the_repository_is_not_passed_off_as_one_inside(repository, tmp_path, monkeypatch):
    monkeypatch.chdir(repository)
    assert paths("../a.md", "docs/fr/a.md") == [(tmp_path / "a.md").as_uri(), "docs/fr/a.md"]
    monkeypatch.chdir(tmp_path)
    assert paths("en/a.md", "fr/a.md") == ["en/a.md", "fr/a.md"]


def test_every_rule_is_described_within_the_length_that_github_takes():
    rules = {rule["id"]: rule for rule in sarif(report(YEAR))["tool"]["driver"]["rules"]}
    assert rules.keys() == {*CHECKS, "unpaired"}
    assert CHECKS["omission"].advice in rules["omission"]["help"]["text"]
    for rule in rules.values():
        assert all(0 < len(rule[key]["text"]) <= 1000 for key in ("shortDescription", "fullDescription", "help"))


def test_fingerprints_stay_when_lines_move_and_tell_repeated_findings_apart():
    def fingerprints(*rows, **names):
        results = sarif(report(*rows, unpaired=[("new.md", "has no translation")], **names))["results"]
        return [result["partialFingerprints"]["primaryLocationLineHash"] for result in results]

    other = "It burnt down in 1901.", "Il brûla en 1910."
    before = fingerprints(YEAR, *filler(3), YEAR, *filler(3, 3), other)
    assert len(set(before)) == 4
    assert fingerprints(*filler(5), YEAR, *filler(3, 5), YEAR, *filler(3, 8), other) == before
    assert fingerprints((other[0], "Un incendie le détruisit en 1910.")) == before[2:]
    assert fingerprints(other, target="other.fr.md")[0] not in before


def test_the_summary_is_appended_and_the_users_text_stays_text(summary):
    summary.write_text("- An earlier line without an end")
    markup = r"\<b>\[x\](y) \`\`\` :smile: www.example.org"
    name = "```\n\r# <img src=x>\udcff.md"
    rows = f"It was built in 1874 {markup}", f"Il fut construit en 1847 {markup}"
    FORMATS["github"].publish(report(rows, target=name, unpaired=[("</pre>*a*.md", "has no translation")]))
    page = html.fragment_fromstring(pyromark.html(summary.read_text("utf-8")), create_parent="div")
    assert [element.tag for element in page.iter()] == ["div", "ul", "li", "h3", "pre", "code"]
    shown = page.findtext("pre/code")
    assert "en 1847 <b>[x](y) ``` :smile: www.example.org" in shown
    assert "</pre>*a*.md: has no translation" in shown


@pytest.mark.parametrize("room", [0, 30, 100, 2000])
def test_the_summary_keeps_within_the_limit_and_the_gravest_findings(summary, room):
    summary.write_bytes(b"x" * (MEBIBYTE - room))
    (pair,) = report(YEAR).pairs
    findings = [*pair.findings * 50, replace(pair.findings[0], severity="error")]
    FORMATS["github"].publish(Report([replace(pair, findings=findings)]))
    added = summary.read_bytes()[MEBIBYTE - room :]
    assert len(added) <= room
    assert (b"no room for the rest" in added, b": error: " in added) == (room >= 100, room >= 2000)


def test_the_command_writes_the_summary_and_loses_nothing_if_it_cannot(repository, summary, monkeypatch, capsys):
    monkeypatch.chdir(repository / "docs")
    assert in_process(capsys, "check", "fr/a.md").out.startswith("fr/a.md:7:")
    assert not summary.exists()
    written = in_process(capsys, "check", "fr/a.md", "--format", "github")
    assert written.status == 1 and written.out.startswith("::warning file=docs/fr/a.md,line=7,")
    assert "2 warnings in docs/fr/a.md." in summary.read_text("utf-8")
    assert "salon de thé" in summary.read_text("utf-8")
    summary.unlink()
    summary.mkdir()
    failed = in_process(capsys, "check", "fr/a.md", "--format", "github")
    assert failed[:2] == written[:2]
    assert f"enface: {summary}: cannot write the job summary: " in failed.err
