"""What has become of the labelled warnings on the shared projects: `python -m benchmarks.labelled`."""

import csv
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.corpora import SHARED
from benchmarks.tables import print_table
from enface.project import CONFIG_NAME, FilePair, find_project

_PROJECTS = SHARED / "projects"
_ENFACE = [sys.executable, "-m", "enface"]
_NEAR = 2
"""The most lines by which a warning may have moved, on one of the two sides."""
_OF_CONTENT = {"omission", "addition", "partial", "uncertain"}
"""Where the two sides say different things, it depends on the grouping of sentences which of these is given."""


class Outcome(NamedTuple):
    labelled: int
    given: int
    """Of those, the ones for which there is a warning in the same place: of the same code, or both of content."""
    same_code: int


def outcomes(folder: Path) -> dict[str, Outcome]:
    """By label, after `enface init && enface check` in a copy of each project."""
    projects = [path for path in sorted(_PROJECTS.iterdir()) if path.is_dir()]
    warnings = [warning for project in projects for warning in _warnings(project, folder)]
    with (_PROJECTS / "warnings.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    given: dict[str, list[tuple[bool, bool]]] = {}
    for row in rows:
        codes = {finding["code"] for target, finding in warnings if _is_near(row, target, finding)}
        alike = _OF_CONTENT if row["code"] in _OF_CONTENT else {row["code"]}
        given.setdefault(row["label"], []).append((bool(codes & alike), row["code"] in codes))
    return {label: Outcome(len(found), *map(sum, zip(*found, strict=True))) for label, found in given.items()}


def pairs_of(project: Path, folder: Path) -> list[FilePair]:
    found = find_project(_initialised(project, folder) / CONFIG_NAME)
    return found.pairs() if found else []


def _initialised(project: Path, folder: Path) -> Path:
    copy = shutil.copytree(project, folder / project.name, copy_function=shutil.copyfile)
    for path in (copy, *copy.rglob("*/")):
        path.chmod(0o755)  # the shared folders may be read-only
    subprocess.run([*_ENFACE, "init"], cwd=copy, check=True, capture_output=True)
    return copy


def _warnings(project: Path, folder: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    copy = _initialised(project, folder)
    checked = subprocess.run([*_ENFACE, "check", "--format", "json"], cwd=copy, check=False, capture_output=True)
    if checked.returncode > 1:
        raise RuntimeError(checked.stderr.decode())
    for finding in json.loads(checked.stdout)["findings"]:
        if finding["severity"] in ("warning", "error"):
            yield f"{project.name}/{Path(finding['target']['file']).as_posix()}", finding


def _is_near(row: dict[str, str], target: str, finding: dict[str, Any]) -> bool:
    is_near = any(abs(finding[side]["line"] - int(row[f"{side} line"])) <= _NEAR for side in ("source", "target"))
    return is_near and target == row["target"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        table = [(label, *outcome) for label, outcome in sorted(outcomes(Path(scratch)).items())]
    print_table(("Label", "Warnings", "Still given", "With the same code"), table)
