"""The examples of docs/extending.md, each dropped into its package of a real process."""

import json
import re
import subprocess
import sys

import pytest

from tests.shared_data import ROOT

EXAMPLES = re.findall(r"```python\n# (\S+)\n(.*?)```", (ROOT / "docs/extending.md").read_text("utf-8"), re.DOTALL)
PROGRAM = """
import importlib, sys
for package in ("languages/known", "documents/formats", "checks/codes"):
    importlib.import_module("enface." + package.replace("/", ".")).__path__.append(package)
from enface.cli import main
sys.exit(main())
"""


@pytest.fixture
def check(tmp_path):
    assert len(EXAMPLES) == 3
    for name, code in EXAMPLES:
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(code, "utf-8")
    (tmp_path / "news.en.gmi").write_text(
        "# News of 2031\nThe Rev. Jones came home by Zumbo®.\n=> https://example.org/a The map of 1874\n", "utf-8"
    )
    (tmp_path / "news.cy.gmi").write_text(
        "# Newyddion 2031\nDaeth y Parch. Jones adref ar Zumbo.\n=> https://example.org/b Map 1874\n", "utf-8"
    )

    def run(*arguments):
        command = [sys.executable, "-c", PROGRAM, "check", *arguments]
        return json.loads(subprocess.run(command, cwd=tmp_path, stdout=subprocess.PIPE).stdout)

    return run


def test_one_file_adds_a_language_a_format_or_a_check(check):
    findings = check("news.cy.gmi", "--format", "json")["findings"]
    assert [(one["code"], one["severity"], one["target"]["line"], one["target"]["text"]) for one in findings] == [
        ("trademark", "info", 2, "Daeth y Parch. Jones adref ar Zumbo."),
        ("url", "warning", 3, "Map 1874"),
    ]


def test_a_project_can_raise_the_new_code_and_sarif_describes_it(check, tmp_path):
    (tmp_path / "enface.toml").write_text('[severity]\ntrademark = "error"\n')
    (run,) = check("--format", "sarif")["runs"]
    assert [(result["ruleId"], result["level"]) for result in run["results"]] == [
        ("trademark", "error"),
        ("url", "warning"),
    ]
    assert "trademark" in [rule["id"] for rule in run["tool"]["driver"]["rules"]]
