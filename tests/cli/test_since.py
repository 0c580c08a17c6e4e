"""`enface check --since`: which findings are new."""

import json

import pytest

from tests.cli.command import OMITTED, copy_example, edit
from tests.cli.test_projects import CONFIG, catalogue
from tests.project.repositories import commit, git

EN, FR = "en/guide.md", "fr/guide.md"
DOGS = " Les chiens doivent être tenus en laisse."
CHILDREN = " Les enfants doivent être accompagnés d'un adulte."
LISTING = "\n```sh\n# {}\nferry book --seats {}\nferry pay\nferry print --copies 1\n```\n"


@pytest.fixture
def site(folder):
    """Two committed pages. Each has an omission and an addition, and the guide a wrong number and listing too."""
    for name in ("guide", "other"):
        copy_example(folder / f"en/{name}.md", folder / f"fr/{name}.md")
    edit(folder / FR, "1932", "1923")
    append(folder / EN, LISTING.format("Book the boat", 2))
    append(folder / FR, LISTING.format("Réserver", 3))
    (folder / "enface.toml").write_text(CONFIG)
    commit(folder)
    return folder


@pytest.fixture
def new(enface):
    def codes(*arguments, since="HEAD"):
        status, out, _ = enface("check", *arguments, "--since", since, "--format", "json", "--min-severity", "warning")
        found = [one["code"] for one in json.loads(out)["findings"]]
        assert status == bool(found)
        return found

    return codes


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def test_only_changed_pairs_are_aligned(enface, site, monkeypatch):
    assert enface("check").err == "6 warnings, 2 info in 2 translations.\n"
    edit(site / FR, "212", "221")
    status, out, err = enface("check", "--since", "HEAD")
    assert (status, out.count("warning:"), err) == (1, 1, f"1 new warning in {FR} since HEAD.\n")
    git(site, "commit", "--quiet", "--all", "--message", "Edit")
    assert enface("check", "--since", "HEAD~1").out == out
    monkeypatch.setattr("enface.project.pipeline.align_with", None)
    (site / EN).write_bytes((site / EN).read_bytes().replace(b"\n", b"\r\n"))
    quiet = (0, "", "No new findings: no translation or source has changed since HEAD.\n")
    assert enface("check", "--since", "HEAD") == quiet


@pytest.mark.parametrize(
    "edits",
    [
        [(EN, "# Visiting", "Welcome to all.\n\n# Visiting"), (FR, "# Visiter", "Bienvenue à tous.\n\n\n# Visiter")],
        [(FR, DOGS, " Merci de tenir les chiens en laisse."), (EN, "old stone", "ancient stone")],
        [(EN, "than you can run", "than anyone can run")],
        [(EN, "flying, because the sea", "flying. The sea")],
        [(FR, "chaque dimanche", "le samedi"), (FR, "On y découvre", "On y voit")],
        [(EN, ". ", ".\n"), (FR, "\n", "\r\n")],
        [(FR, "# Réserver", "# Réserver le bateau"), (EN, "ferry pay", "ferry pay -q"), (FR, "pay", "pay -q")],
    ],
    ids=["shifted", "neighbours", "reworded", "split", "same sentences", "rewrapped", "listing"],
)
def test_an_old_finding_does_not_come_back(new, site, edits):
    for name, before, after in edits:
        edit(site / name, before, after)
    assert new() == []


@pytest.mark.parametrize(
    ("edits", "code"),
    [
        ([(FR, CHILDREN, "")], "omission"),
        ([(FR, DOGS, "")], "omission"),
        ([(EN, OMITTED, f"{OMITTED} Two walkers had to be rescued by helicopter last winter.")], "omission"),
        ([(EN, "no lift.", f"no lift. {OMITTED}")], "omission"),
        ([(EN, "no lift.", "no lift since 1932."), (FR, "d'ascenseur.", "d'ascenseur depuis 1923.")], "number"),
        ([(EN, "until 1932", "from 1880 until 1932"), (FR, "jusqu'en", "de 1808 jusqu'en")], "number"),
        ([(FR, "--copies 1", "--copy 1")], "code"),
    ],
    ids=["lost", "grown", "source grown", "copied", "copied number", "second number", "second in listing"],
)
def test_a_new_fault_is_reported_alone(new, site, edits, code):
    for name, before, after in edits:
        edit(site / name, before, after)
    assert new() == [code]


def test_a_passage_that_has_shrunk_is_old(new, site):
    edit(site / FR, DOGS, "")
    commit(site)
    edit(site / FR, "de pierre.", f"de pierre.{DOGS}")
    assert new() == []


@pytest.mark.parametrize("staged", [False, True])
def test_a_renamed_page_keeps_its_past_and_its_decisions_but_a_copy_has_none(enface, new, site, staged):
    enface("review", FR, "--dismiss", "addition")
    commit(site)
    for name in (EN, FR, f"{FR}.enface.jsonl"):
        (site / name).rename(site / name.replace("guide.md", "la visite é.mdx"))
    edit(site / "fr/la visite é.mdx", "212", "221")
    if staged:
        git(site, "add", "--all")
    assert new() == ["number"]
    copy_example(site / "en/copy.md", site / "fr/copy.md")
    assert new("--jobs", 2) == ["omission", "addition", "number"]


def test_a_decision_that_is_taken_back_brings_its_finding(enface, new, site):
    enface("review", FR, "--dismiss", "omission:7")
    assert new() == []
    commit(site)
    (site / f"{FR}.enface.jsonl").unlink()
    assert new() == ["omission"]


def test_an_outdated_sentence_is_new_once(enface, new, site):
    enface("accept")
    commit(site)
    edit(site / EN, "ten minutes", "twenty minutes")
    assert new() == ["outdated"]
    commit(site)
    edit(site / EN, "twenty minutes", "half an hour")
    assert new() == []
    edit(site / EN, "At low tide", "In summer")
    assert new() == ["outdated"]


def test_the_old_files_are_judged_by_the_old_settings_and_glossary(enface, new, site):
    (site / "enface.toml").write_text(f'glossary = "terms-{{lang}}.tsv"\n{CONFIG}[severity]\naddition = "off"\n')
    (site / "terms-fr.tsv").write_text("en\tfr\nstaircase\tdegré\n", "utf-8")
    commit(site)
    append(site / "enface.toml", "# A remark.\n")
    assert "has changed" in enface("check", "--since", "HEAD").err
    append(site / "terms-fr.tsv", "ticket\tcoupon\n")
    assert new() == ["term", "term"]
    commit(site)
    edit(site / "enface.toml", 'addition = "off"', 'omission = "error"')
    assert new() == ["addition", "addition"]


def test_adopting_enface_brings_nothing_new(new, site):
    git(site, "rm", "--quiet", "--cached", "enface.toml")
    git(site, "commit", "--quiet", "--message", "Go back")
    edit(site / FR, "On y découvre", "On y voit")
    assert new() == []


def test_all_is_new_in_a_pair_that_could_not_be_read(new, site):
    (site / "fr/other.md.enface.jsonl").write_text("{")
    commit(site)
    (site / "fr/other.md.enface.jsonl").unlink()
    assert new() == ["omission", "addition"]


def test_a_catalogue_is_compared_entry_by_entry(new, folder):
    rooms = "kitchen cellar attic garden tower chapel stable library gallery workshop".split()  # noqa: SIM905
    entries = [("The boat leaves at 10.", "Le bateau part à 11."), *((f"Visit the {room}.", "") for room in rooms)]
    catalogue(folder / "po/a.po", *entries)
    commit(folder)
    catalogue(folder / "po/a.po", ("Welcome.", "Bienvenue."), *entries[:-1], (entries[-1][0], "Visitez l'atelier."))
    assert new("po") == []
    catalogue(folder / "po/a.po", *entries, ("Dogs must be kept on a lead.", ""))
    assert new("po") == ["unfinished"]


def test_only_new_pages_are_said_to_lack_their_other_half(enface, site):
    (site / "en/old.md").write_text("Not yet.\n")
    (site / "fr/vieux.md").write_text("Plus rien.\n")
    commit(site)
    (site / "en/new.md").write_text("Soon.\n")
    (site / "en/other.md").unlink()
    assert enface("check", "--since", "HEAD").out.splitlines() == [
        "fr/other.md: has no source: en/other.md does not exist",
        "1 page has no translation into fr: en/new.md",
    ]
