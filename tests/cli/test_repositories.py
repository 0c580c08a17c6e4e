"""`enface check --since`: finding the revision, in one repository or several."""

import shutil

import pytest

from tests.cli.command import SOURCE, TARGET, copy_example, edit
from tests.project.repositories import commit, git

FILES = "en/guide.md", "fr/guide.md"


def complaint(outcome):
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    return outcome.err


def test_it_needs_git_and_a_repository(enface, folder, monkeypatch):
    assert f"{TARGET}: is not in a Git repository" in complaint(enface("check", TARGET, "--since", "HEAD"))
    commit(folder)
    monkeypatch.setenv("PATH", str(folder))
    assert "needs Git" in complaint(enface("check", TARGET, "--since", "HEAD"))


@pytest.mark.parametrize("revision", ["absent", "", "--output=written", "HEAD..HEAD", "HEAD:guide.en.md", "HEAD\nHEAD"])
def test_what_is_no_commit_is_refused(enface, folder, revision):
    commit(folder)
    assert "Git knows no revision" in complaint(enface("check", TARGET, f"--since={revision}"))
    assert sorted(path.name for path in folder.iterdir()) == [".git", SOURCE, TARGET]


@pytest.mark.parametrize("revision", ["v1", ":/Add the files", "@"])
def test_any_name_of_a_commit_will_do(enface, folder, revision):
    commit(folder)
    git(folder, "-c", "tag.gpgsign=false", "tag", "--annotate", "--message", "First", "v1")
    assert enface("check", TARGET, "--since", revision).status == 0


def test_a_shallow_clone_is_told_what_to_fetch(enface, folder):
    commit(folder)
    edit(folder / TARGET, "212", "221")
    commit(folder)
    git(folder, "clone", "--quiet", "--depth", "1", folder.as_uri(), "clone")
    assert "`fetch-depth: 0`" in complaint(enface("check", f"clone/{TARGET}", "--since", "HEAD~1"))


def test_a_checkout_with_other_line_ends_has_not_changed(enface, folder):
    commit(folder)
    git(folder, "clone", "--quiet", "--config", "core.autocrlf=true", ".", "clone")
    assert b"\r\n" in (folder / "clone" / TARGET).read_bytes()
    assert "has changed" in enface("check", f"clone/{TARGET}", "--since", "HEAD").err


def test_a_sibling_repository_that_lacks_the_revision_is_taken_at_its_last_commit(enface, folder, monkeypatch):
    copy_example(*(folder / name for name in FILES))
    commit(folder / "en")
    commit(folder / "fr")
    git(folder / "fr", "branch", "published")
    edit(folder / FILES[1], "212", "221")
    commit(folder / "fr")
    monkeypatch.setenv("GIT_DIR", str(folder / "fr/.git"))  # as in a hook
    status, out, err = enface("check", *FILES, "--since", "published")
    assert (status, out.count("warning:")) == (1, 1)
    assert "en has no revision 'published', so it is compared with its last commit" in err
    edit(folder / FILES[0], "1874", "1875")
    assert enface("check", *FILES, "--since", "published").out.count("warning:") == 2
    shutil.rmtree(folder / "en/.git")
    assert "is taken to be unchanged" in enface("check", *FILES, "--since", "published").err


def test_a_submodule_is_taken_at_the_commit_that_the_revision_records(enface, folder):
    copy_example(folder / "upstream/guide.md", folder / "site/fr/guide.md")
    commit(folder / "upstream")
    site, files = folder / "site", [f"site/{name}" for name in FILES]
    commit(site)
    git(site, "-c", "protocol.file.allow=always", "submodule", "--quiet", "add", str(folder / "upstream"), "en")
    commit(site)
    edit(site / FILES[0], "212", "221")
    commit(site / "en")
    status, out, err = enface("check", *files, "--since", "HEAD")
    assert (status, out.count("warning:"), err.count("\n")) == (1, 1, 1)
    assert enface("check", *files, "--since", "HEAD~1").out.count("warning:") == 3
