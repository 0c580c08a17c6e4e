"""A chosen source, and decisions that outlive the name of their translation."""

import json
import logging
import shutil
import subprocess
from pathlib import Path

import pytest

from enface.errors import EnfaceError
from enface.project import adopt_orphan, find_project, find_source, find_translations
from enface.review import Review, choose_source, chosen_source, follow_renames, review_path
from tests.cli.command import SOURCE, TARGET, copy_example, edit

HEADER = '{"format": "enface-review", "version": 2}\n'
SECRET = "The password of the treasurer is written on the third page of the red book."


def name_source(translation, path, **more):
    """As a stranger might have."""
    review_path(Path(translation)).write_text(HEADER + json.dumps({"action": "source", "path": path, **more}) + "\n")


def rename(*moves, known=()):
    moves = [(Path(old).absolute(), Path(new).absolute()) for old, new in moves]
    for number, (old, _) in enumerate(moves):
        old.rename(f"on-the-way-{number}")
    for number, (_, new) in enumerate(moves):
        new.parent.mkdir(parents=True, exist_ok=True)
        Path(f"on-the-way-{number}").rename(new)
    follow_renames(moves, map(Path, known))
    return moves


def codes(name):
    return [decision.code for decision in Review.load(Path(name)).decisions]


@pytest.fixture
def chosen(enface, folder):
    """Two files that no name pairs."""
    copy_example(folder / "job/in/brief.md", folder / "job/out/texte.md")
    assert enface("review", "job/out/texte.md", "--source", "job/in/brief.md").status == 0
    return folder / "job/in/brief.md", folder / "job/out/texte.md"


def test_every_command_takes_the_chosen_source(enface, chosen):
    source, target = chosen
    assert '"path": "../in/brief.md"' in review_path(target).read_text()
    both = enface("check", "job/in/brief.md", "job/out/texte.md").out
    assert "[omission]" in both
    assert enface("check", target).out == enface("check", "job").out == both
    assert enface("align", target).out == enface("align", source, target).out
    assert [page["source"] for page in json.loads(enface("status", "job", "--format", "json").out)["pages"]] == [
        str(Path("job/in/brief.md"))
    ]
    assert enface("accept", target).status == enface("review", target, "--undo").status == 0
    assert "brief.md" in enface("review", target).err
    assert enface("review", target, "--undo").status == 2
    assert chosen_source(target) == source
    enface("review", target, "--no-source")
    assert not review_path(target).exists()
    assert "no file's name pairs with it" in enface("check", target).err


@pytest.mark.parametrize("config", ["", '[[files]]\nsource = "*.en.md"\ntarget = "*.{lang}.md"\n'])
def test_it_goes_before_names_and_patterns(enface, folder, config):
    Path("enface.toml").write_text("version = 1\n" + config)
    copy_example(other := folder / "new/brief.md", loose := folder / "out/texte.md")
    for target in (folder / TARGET, loose):
        choose_source(target, other)
    assert {(pair.source, pair.target) for pair in find_project(folder).pairs()} == {
        (other, folder / TARGET),
        (other, loose),
    }
    assert find_source(folder / TARGET).target_language == "fr"
    assert [pair.target for pair in find_translations(other)] == [folder / TARGET, loose]
    assert find_translations(folder / SOURCE) == []
    other.unlink()
    assert "its chosen source" in enface("check", TARGET).err
    assert "brief.md does not exist" in enface("check").out
    assert enface("check", SOURCE, TARGET).status == 1


def test_a_bad_choice_is_refused(enface):
    Path("fr.po").write_text('msgid "Yes"\nmsgstr "Oui"\n')
    for source, complaint in (("gone.md", "no such file"), (TARGET, "its own source"), ("fr.po", "both languages")):
        assert complaint in enface("review", TARGET, "--source", source).err
    assert not review_path(Path(TARGET)).exists()


@pytest.mark.parametrize("path", ["../private.md", "{folder}/private.md", ".git/notes.md", "link.md", "token", "a\0b"])
def test_a_stranger_cannot_have_a_private_file_quoted(enface, folder, path):
    copy_example(folder / "job/brief.md", folder / "job/texte.md")
    Path("job/.git").mkdir()
    for name in ("private.md", "job/.git/notes.md", "job/token"):
        Path(name).write_text(SECRET)
    Path("job/link.md").symlink_to(folder / "private.md")
    name_source("job/texte.md", path.format(folder=folder), digest="0" * 64)
    outcome = enface("check", "job/texte.md")
    assert (outcome.status, outcome.out) == (2, "")
    assert "is not read, since it is no document of this project" in outcome.err
    rename(("job", "mine/job"))
    assert chosen_source(Path("mine/job/texte.md")) is None


def test_a_home_folder_is_no_project(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    Path(".git").mkdir()
    copy_example(folder / "letters/private.md", folder / "job/texte.md")
    for translation, path in (("job/texte.md", "../letters/private.md"), (TARGET, "letters/private.md")):
        name_source(translation, path)
        assert chosen_source(Path(translation)) is None


def test_a_colleague_gets_the_source_within_a_repository_or_as_it_was_chosen(chosen, folder):
    edit(chosen[0], "212", "231")
    assert chosen_source(chosen[1]) == chosen[0]
    choose_source(chosen[1], chosen[0])
    copy = Path(shutil.copytree("job", folder / "copy"))
    assert chosen_source(copy / "out/texte.md") == copy / "in/brief.md"
    edit(copy / "in/brief.md", "231", "232")
    assert chosen_source(copy / "out/texte.md") is None
    (copy / ".git").mkdir()
    assert chosen_source(copy / "out/texte.md") == copy / "in/brief.md"


@pytest.mark.parametrize(
    ("moves", "source", "target"),
    [
        ([("job/out/texte.md", "job/out/fini.md")], "job/in/brief.md", "job/out/fini.md"),
        ([("job/out/texte.md", "done/a/b/texte.md")], "job/in/brief.md", "done/a/b/texte.md"),
        ([("job/out", "job/done/out")], "job/in/brief.md", "job/done/out/texte.md"),
        ([("job", "old/job")], "old/job/in/brief.md", "old/job/out/texte.md"),
        ([("job/in/brief.md", "job/in/v2.md")], "job/in/v2.md", "job/out/texte.md"),
        ([("job/in", "job/received")], "job/received/brief.md", "job/out/texte.md"),
        ([("job/in/brief.md", "a.md"), ("job/out/texte.md", "b.md")], "a.md", "b.md"),
        (
            [("job/out/texte.md", "texte.md"), ("job/out/texte.md.enface.jsonl", "texte.md.enface.jsonl")],
            "job/in/brief.md",
            "texte.md",
        ),
    ],
)
def test_decisions_and_the_source_follow_a_rename(chosen, folder, moves, source, target):
    Review.load(chosen[1]).dismiss_code("url")
    edit(chosen[0], "212", "231")
    done = rename(*moves, known=[chosen[1]])
    for _ in range(2):  # two windows may hear of it
        assert (chosen_source(folder / target), codes(target)) == (folder / source, ["url"])
        assert list(folder.rglob("*.jsonl")) == [review_path(folder / target)]
        follow_renames(done, [chosen[1]])


def test_a_rename_overwrites_no_decision(folder, caplog):
    for name in "abc":
        Path(name).write_text(name)
        Review.load(Path(name)).dismiss_code(name)
    rename(("a", "b"), ("b", "a"))
    assert (codes("a"), codes("b")) == (["b"], ["a"])
    rename(("a", "c"))
    assert (codes("a"), codes("c")) == ([], ["c", "b"])
    assert [one.code for one in Review.load(Path("c")).undo().decisions] == ["c"]
    review_path(Path("c")).write_text("damaged")
    rename(("b", "c"))
    assert (codes("b"), review_path(Path("c")).read_text()) == (["a"], "damaged")
    assert "is damaged" in caplog.text


def renamed_elsewhere():
    Path(SOURCE).rename("tour.en.md")
    Path(TARGET).rename("tour.fr.md")


def test_check_uses_an_orphan_and_only_a_decision_renames_it(enface, folder):
    enface("accept", TARGET)
    renamed_elsewhere()
    edit(Path("tour.fr.md"), "Visiter le phare", "Voir le phare")
    edit(Path("tour.en.md"), "212", "231")
    before = sorted(folder.iterdir())
    outcome = enface("check", "tour.fr.md")
    assert "[outdated]" in outcome.out
    assert "guide.fr.md.enface.jsonl is used" in outcome.err
    assert sorted(folder.iterdir()) == before
    assert "is now tour.fr.md.enface.jsonl" in enface("review", "tour.fr.md", "--dismiss", "url").err
    assert [path.name for path in folder.glob("*.jsonl")] == ["tour.fr.md.enface.jsonl"]
    assert len(codes("tour.fr.md")) > 10


def test_an_orphan_brings_back_its_source(enface, chosen, caplog):
    source, target = chosen
    edit(new := target.rename(target.with_name("fini.md")), "Visiter le phare", "Voir le phare")
    assert find_source(new).source == source
    assert enface("check", "job").out == enface("check", new).out != ""
    caplog.clear()
    assert adopt_orphan(new) == review_path(target)
    assert [record.levelno for record in caplog.records] == [logging.WARNING]
    assert (chosen_source(new), adopt_orphan(new)) == (source, None)


def test_a_sample_is_renewed_when_the_translation_has_outgrown_it(folder):
    target = folder / "texte.md"
    target.write_text("Un titre provisoire.\n")
    choose_source(target, folder / SOURCE)
    Path(TARGET).replace(target)
    choose_source(target, folder / SOURCE)
    stored = review_path(target).read_text()
    edit(target, "Visiter le phare", "Voir le phare")
    choose_source(target, folder / SOURCE)
    assert review_path(target).read_text() == stored
    assert adopt_orphan(target.rename(folder / "fini.md"))


def test_an_orphan_is_not_taken_in_doubt(enface):
    enface("review", TARGET, "--confirm", "3:5")
    renamed_elsewhere()
    assert adopt_orphan(Path("tour.en.md")) is None
    twin = Path(shutil.copy("tour.fr.md", "copy.fr.md"))
    assert adopt_orphan(twin) is adopt_orphan(Path("tour.fr.md")) is None
    twin.rename("tour.ca.md")
    assert adopt_orphan(Path("tour.ca.md")) is None
    shutil.copy("tour.en.md", SOURCE)  # the page of which it was the review is still there
    assert adopt_orphan(Path("tour.fr.md")) is None
    Path(SOURCE).unlink()
    assert adopt_orphan(Path("tour.fr.md")) == review_path(Path(TARGET))


def commit():
    for command in (["init", "-q"], ["add", "."], ["-c", "user.name=a", "-c", "user.email=a@b", "commit", "-qm", "a"]):
        subprocess.run(["git", *command], check=True)


def test_since_sees_nothing_new_in_a_rename_and_all_in_another_source(enface):
    enface("review", TARGET, "--dismiss", "addition:15")
    enface("review", TARGET, "--confirm", "11:1")
    Path("other.md").write_text(Path(SOURCE).read_text().replace("212", "231"))
    commit()
    renamed_elsewhere()
    assert enface("check", "tour.fr.md", "--since", "HEAD")[:2] == (0, "")
    commit()
    edit(Path("tour.fr.md"), "Visiter le phare", "Voir le phare")
    assert enface("check", "tour.fr.md", "--since", "HEAD")[:2] == (0, "")
    adopt_orphan(Path("tour.fr.md"))
    choose_source(Path("tour.fr.md"), Path("tour.en.md"))
    assert enface("check", "tour.fr.md", "--since", "HEAD")[:2] == (0, "")
    choose_source(Path("tour.fr.md"), Path("other.md"))
    assert "[outdated]" in enface("check", "tour.fr.md", "--since", "HEAD").out


def test_a_source_that_is_gone_is_named(chosen):
    chosen[0].unlink()
    with pytest.raises(EnfaceError, match=r"its chosen source .*brief\.md does not exist"):
        find_source(chosen[1])
