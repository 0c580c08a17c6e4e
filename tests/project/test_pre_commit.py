"""The hook, as pre-commit installs and runs it."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.documents.samples import pdf
from tests.project.repositories import commit, git
from tests.shared_data import ROOT

SOURCE = [
    "The mill stands beside the river, at the end of the village.",
    "It was built in 1874 by the Morel family.",
    "Visitors can see the wheel turn every Sunday.",
    "The ticket costs 12 euros.",
]
TARGET = [
    "Le moulin se dresse au bord de la rivière, au bout du village.",
    "Il a été construit en 1847 par la famille Morel.",
    "Les visiteurs peuvent voir tourner la roue chaque dimanche.",
    "Le billet coûte 12 euros.",
]


@pytest.mark.hosts
def test_the_hook_checks_a_project_of_pdf_files(tmp_path):
    hook, project = tmp_path / "enface", tmp_path / "project"
    for name in ("aligner", "server"):
        shutil.copytree(ROOT / name, hook / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, hook)
    commit(hook)
    project.mkdir()
    (project / "enface.toml").write_text("version = 1\n")
    (project / ".pre-commit-config.yaml").write_text(
        f"repos:\n- repo: {hook}\n  rev: {git(hook, 'rev-parse', 'HEAD').strip()}\n  hooks:\n  - id: enface\n"
    )
    commit(project)

    def stage(name, lines):
        (project / name).write_bytes(pdf([[(72, 760 - 40 * number, line) for number, line in enumerate(lines)]]))
        git(project, "add", name)

    def run():
        environment = os.environ | {"PRE_COMMIT_HOME": str(tmp_path / "home"), "PYTHONPATH": ""}
        command = [sys.executable, "-m", "pre_commit", "run"]
        done = subprocess.run(command, cwd=project, env=environment, capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout + done.stderr

    stage("mill.en.pdf", SOURCE)
    stage("mill.fr.pdf", TARGET)
    status, output = run()
    assert status == 1 and "mill.fr.pdf:sentence 1: warning: the number “1874” has become “1847”" in output, output
    stage("mill.fr.pdf", [line.replace("1847", "1874") for line in TARGET])
    status, output = run()
    assert status == 0 and "Passed" in output, output
