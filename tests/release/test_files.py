"""What the release wrote opens whole. The review files' tests name text, since sentences may get other numbers."""

import json
import os
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.release.made_up import write_set
from tests.release.promises import FIXTURES, edit, fits


def findings(run, *arguments, least="warning"):
    return run("check", *arguments, "--format", "json", "--min-severity", least).json["findings"]


def links(run, *arguments):
    return run("align", *arguments, "--format", "json").json["links"]


def stored(name):
    return [json.loads(line) for line in Path(f"{name}.enface.jsonl").read_text("utf-8").splitlines()[1:]]


def test_every_decision_is_listed_under_its_id_and_none_is_outdated(run, enter):
    enter("review")
    listed = run("review", "mill.fr.md").out.splitlines()
    assert [line.split()[1] for line in listed] == [decision["action"] for decision in stored("mill.fr.md")]
    overridden = {"04c53ea987", "b9814f1082", "155dc1a818"}
    # A link that holds nothing but markup has nothing to hold once that is no longer read.
    assert {line.split()[0] for line in listed if re.search(r"\((lapsed|outdated)\)", line)} - {
        "f1f6a82e28"
    } == overridden


def test_the_confirmed_and_the_forbidden_links_hold(run, enter):
    enter("review")
    assert all(link["confirmed"] for link in links(run, "mill.en.md", "mill.ja.md"))
    found = {(one["source"]["text"], one["target"]["text"]): one for one in links(run, "mill.en.md", "mill.fr.md")}
    forbidden = "The shop closes at noon on Sundays.", "La boutique ferme à midi le dimanche."
    assert forbidden not in found
    assert {text for pair, one in found.items() if not one["confirmed"] for text in pair} == {"", *forbidden}
    assert ("Flour dust burns easily, so smoking is forbidden in the whole building.", "") in found
    assert any("chain" in source and "window" in source for source, _ in found)


def test_the_dismissals_hold(run, enter):
    enter("review")
    run("review", "mill.fr.md", "--undo")
    assert [one["code"] for one in findings(run, "mill.fr.md", least="info") if one["code"] != "omission"] == []
    Path("mill.fr.md.enface.jsonl").unlink()
    assert {"number", "addition", "url", "code"} <= {one["code"] for one in findings(run, "mill.fr.md")}


def test_the_steps_are_undone_one_by_one_and_new_decisions_keep_the_old(run, enter):
    enter("review")
    before = run("review", "mill.fr.md").out
    run("review", "mill.fr.md", "--dismiss", "term")
    assert run("review", "mill.fr.md").out.startswith(before)
    counts = [run("review", "mill.fr.md", "--undo").out.count("\n") for _ in range(8)]
    assert counts == [1, 1, 1, 22, 1, 1, 1, 1]


def test_a_review_file_is_version_2_only_while_it_has_to_be(run, enter):
    enter("review")
    path = Path("mill.fr.md.enface.jsonl")
    released, before = path.read_bytes(), findings(run, "mill.fr.md")
    run("review", "mill.fr.md", "--cut", "Flour dust burns easily, | so")
    run("review", "mill.fr.md", "--source", "mill.en.md")
    assert path.read_bytes().splitlines()[0] == b'{"format": "enface-review", "version": 2}'
    assert path.read_bytes().splitlines()[2:-1] == released.splitlines()[1:]
    assert [one["code"] for one in findings(run, "mill.fr.md")] == [one["code"] for one in before]
    run("review", "mill.fr.md", "--undo")
    run("review", "mill.fr.md", "--no-source")
    assert path.read_bytes() == released


def test_a_review_file_is_found_after_its_translation_was_renamed(run, enter):
    enter("review")
    before = {language: run("review", f"mill.{language}.md").out for language in ("fr", "ja")}
    for language in ("en", "fr", "ja"):
        Path(f"mill.{language}.md").rename(f"tour.{language}.md")
    assert {language: run("review", f"tour.{language}.md").out for language in before} == before


def test_an_edit_of_the_source_is_outdated_even_in_a_repeated_sentence(run, enter):
    enter("review")
    edit("mill.en.md", "granite. Mind the step.", "granite. Mind your head.")
    outdated = [one for one in findings(run, "mill.ja.md") if one["code"] == "outdated"]
    assert [(one["source"]["text"], one["target"]["line"]) for one in outdated] == [("Mind your head.", 13)]


def test_the_enface_toml_that_init_wrote(run, enter):
    enter("init")
    report = run("check", "--format", "json").json
    checked = [(one["source"]["file"], one["target"]["file"]) for one in report["findings"] if one["code"] == "number"]
    assert {tuple(Path(name).as_posix() for name in pair) for pair in checked} == {
        ("README.md", "README.fr.md"),
        ("docs/en/shop.md", "docs/fr/shop.md"),
        ("docs/en/shop.md", "docs/pt-BR/shop.md"),
    }
    assert fits(report, {"unpaired": [{"file": "README.md", "message": str}]})
    assert report["unpaired"]


def test_an_enface_toml_with_every_key(run, enter):
    enter("every-key")
    found = [one for one in findings(run, least="hint") if one["code"] in ("number", "term", "url", "placeholder")]
    assert [(Path(one["target"]["file"]).as_posix(), one["code"], one["severity"]) for one in found] == [
        ("fr/market.txt", "term", "hint"),
        ("fr/market.txt", "number", "error"),
        ("fr/market.txt", "placeholder", "info"),
        ("notes/traduction.txt", "number", "error"),
    ]
    assert found[1]["target"]["sentences"] == [1]
    assert found[1]["target"]["text"] == "La sœur du maire a acheté 40 chaises pour 5 €."
    for name in ("memory.tmx", "../model.json"):
        Path(name).rename("away")
        status, _, err = run("check")
        assert (status, Path(name).name in err) == (2, True)
        Path("away").rename(name)


@pytest.mark.parametrize(
    ("shipped", "released", "least"),
    [([], ["--model", "model.json"], 95), (["--method", "crf"], ["--method", "crf:weights=crf.json"], 80)],
)
def test_trained_weights_are_used_and_align_what_they_were_trained_on(run, enter, shipped, released, least):
    enter("")
    write_set(Path("set"), 1)
    pair = "set/0.en.txt", "set/0.fr.txt", "--lines"
    assert links(run, *pair, *released) != links(run, *pair, *shipped)
    run("align", *pair, *released, "-o", "found.links")
    assert (
        float(re.search(r"^links +\S+ +\S+ +(\S+)", run("evaluate", "set/0.gold", "found.links").out, re.M)[1]) >= least
    )


@pytest.mark.parametrize("claimed", [version("enface"), "99.0"])
def test_a_batch_that_was_killed_resumes(enter, folder, claimed):
    """Another version redoes the pairs, as documented. The same one leaves what is done untouched."""
    enter("batch")
    (metadata := folder / f"site/enface-{claimed}.dist-info/METADATA").parent.mkdir(parents=True)
    metadata.write_text(f"Metadata-Version: 2.1\nName: enface\nVersion: {claimed}\n")
    search_path = os.pathsep.join([str(folder / "site"), *filter(None, [os.environ.get("PYTHONPATH")])])
    done = {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in Path("out").glob("*.tmx")}
    assert len(done) == 4

    command = [
        sys.executable,
        "-m",
        "enface",
        "batch",
        "en",
        "fr",
        "-o",
        "out",
        "--jobs",
        "1",
        "--merge",
        "out/all.tmx",
    ]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONPATH": search_path}, text=True)
    assert f"Exported 8 pairs to out{' (4 done before)' if claimed == FIXTURES.name else ''}." in out
    if claimed == FIXTURES.name:
        assert {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in done} == done
    assert [Path(f"out/{number}.txt.tmx").read_bytes().count(b"<tu ") for number in range(8)] == [8] * 8
    assert Path("out/all.tmx").read_bytes().count(b"<tu ") == 64
