"""The commands of the tutorials, run in their order, and those of the workflow on a checkout like GitHub's."""

import re
import shlex
import shutil
import subprocess

import pytest
import yaml

from enface.documents.bilingual import read_memory
from tests.cli.command import SOURCE, TARGET, copy_example, edit
from tests.project.repositories import commit, git
from tests.shared_data import EXAMPLES, ROOT

PAGE = (ROOT / "docs/tutorial.md").read_text("utf-8")


def follow(page, enface, folder):
    steps = re.split(r"^\$ ", "".join(re.findall(r"```console\n(.*?)```", page, re.S)), flags=re.M)[1:]
    assert len(steps) > 5
    for step in steps:
        command, _, shown = step.partition("\n")
        program, *arguments = shlex.split(command)
        if program == "enface":
            printed = "".join(enface(*arguments)[1:])
            assert re.fullmatch(re.escape(shown).replace("…", ".*"), printed, re.S), printed
        elif program == "git":
            git(folder, *arguments)
        else:
            subprocess.run(command, shell=True, check=True)


@pytest.mark.hosts
def test_from_old_word_files_to_a_memory_and_from_a_job_to_a_report(enface, folder, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(folder / ".config"))  # LibreOffice's profile
    copy_example(folder / SOURCE, folder / TARGET, EXAMPLES)
    for tag, name in (("en", SOURCE), ("fr", TARGET)):
        subprocess.run(["pandoc", "--standalone", name, "-o", "lighthouse.rtf"], check=True)
        subprocess.run(f"soffice --headless --convert-to doc --outdir old/{tag} lighthouse.rtf".split(), check=True)
    shutil.copytree(ROOT / "examples/job", folder / "job")
    follow((ROOT / "docs/agency.md").read_text("utf-8"), enface, folder)
    assert ("Visiting the lighthouse", "Visiter le phare") in read_memory("memory.tmx", "en", "fr")
    assert "<bpt" in (folder / "memory.tmx").read_text("utf-8")
    assert len(read_memory("leaflet.tmx", "en", "fr")) == 5


def test_the_commands_print_what_it_shows_and_its_workflow_is_a_gate(enface, folder, monkeypatch):
    for name in (SOURCE, TARGET):
        (folder / name).unlink()
    copy_example(folder / "docs/en/lighthouse.md", folder / "docs/fr/lighthouse.md", EXAMPLES)
    (folder / "docs/en/tickets.md").write_text("# Tickets\n")
    commit(folder)
    follow(PAGE, enface, folder)

    commit(folder)
    git(folder, "switch", "--quiet", "--create", "proposal")
    edit(folder / "docs/fr/lighthouse.md", "1874", "1847")
    commit(folder)
    git(folder, "switch", "--quiet", "-")
    git(folder, "merge", "--quiet", "--no-ff", "--no-edit", "proposal")
    checkout, *others = yaml.safe_load(re.findall(r"```yaml\n(.*?)```", PAGE, re.S)[0])["jobs"]["enface"]["steps"]
    git(folder, "clone", "--quiet", f"--depth={checkout['with']['fetch-depth']}", folder.as_uri(), "runner")
    monkeypatch.chdir(folder / "runner")
    monkeypatch.delenv("GITHUB_STEP_SUMMARY", raising=False)
    gate, table = (enface(*step["run"].split()[1:]) for step in others if "if" in step)
    assert (gate.status, table.status, gate.out.count("\n")) == (1, 0, 1)
    assert gate.out.startswith("::warning file=docs/fr/lighthouse.md,line=3,")
