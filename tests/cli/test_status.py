"""`enface status`."""

import json
import shutil

import pytest

from tests.cli.command import copy_example, edit
from tests.cli.test_projects import CONFIG, catalogue


@pytest.fixture
def site(enface, folder):
    (folder / "enface.toml").write_text(CONFIG)
    for name in ("a", "b"):
        copy_example(folder / f"en/{name}.md", folder / f"fr/{name}.md")
    enface("accept", "fr/a.md")
    edit(folder / "en/a.md", "ten minutes", "twenty minutes")
    (folder / "de").mkdir()
    shutil.copy(folder / "en/a.md", folder / "de/a.md")
    (folder / "de/gone.md").write_text("Weg.\n")
    return folder


def test_a_row_for_each_language(enface, site):
    status, out, err = enface("status")
    assert (status, err) == (0, "")
    assert out.splitlines() == [
        "Language   Pages  Translated  Outdated  Warnings  Without source",
        "de        1 of 2          0%         0         1               1",
        "fr        2 of 2         94%         1         3               0",
    ]
    assert enface("check").err.startswith("4 warnings")
    assert "en/b.md no translation" in " ".join(enface("status", "--pages").out.split())
    assert [line.split()[0] for line in enface("status", "--target-lang", "fr").out.splitlines()] == ["Language", "fr"]


def test_json_has_every_page_even_one_that_fails(enface, site):
    (site / "fr/b.md.enface.jsonl").write_text("{")
    status, out, _ = enface("status", "--format", "json", "--jobs", 2)
    report = json.loads(out)
    assert [(page["source"], page["target"], page["state"], page["outdated"]) for page in report["pages"]] == [
        ("en/a.md", "de/a.md", "checked", False),
        ("en/b.md", None, "missing", False),
        ("en/gone.md", "de/gone.md", "orphan", False),
        ("en/a.md", "fr/a.md", "checked", True),
        ("en/b.md", "fr/b.md", "failed", False),
    ]
    assert "is damaged" in report["pages"][-1]["problem"]
    assert (status, report["languages"][1]["failed"], report["languages"][1]["translated"]) == (2, 1, 1.0)


def test_a_folder_of_catalogues_needs_no_project_and_a_dismissal_translates_nothing(enface, folder):
    catalogue(folder / "po/a.po", ("The boat is late.", "Le bateau est en retard."), ("The tower is old.", ""))
    enface("review", "po/a.po", "--dismiss", "omission")
    assert enface("status").out.splitlines()[1].split() == ["fr", "1", "of", "1", "50%", "0", "0"]
    assert enface("status", "po/a.po") == (2, "", "enface: error: po/a.po: is not a folder\n")
