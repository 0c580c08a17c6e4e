"""Paths from the root of the Git repository, by which a code host finds its files."""

import os
from dataclasses import replace
from pathlib import Path

from enface.exports.findings.packing import OnDemand
from enface.exports.findings.report import Checked, Report


def from_root(report: Report) -> Report:
    """The same report with other file names. Outside a repository they stay as the user gave them."""
    return replace(
        report,
        pairs=OnDemand(_renamed, report.pairs),
        unpaired=[(_name(file, file), message) for file, message in report.unpaired],
        untranslated=[(_name(file, file), languages) for file, languages in report.untranslated],
    )


def _renamed(pair: Checked) -> Checked:
    source, target = (replace(side, name=_name(side.name, pair.target.name)) for side in (pair.source, pair.target))
    return replace(pair, source=source, target=target)


def _name(file: str, translation: str) -> str:
    """The repository is the one that Git would use in the current folder or, if it lacks the translation, in that."""
    path, translated = (Path(os.path.realpath(one.parent), one.name) for one in map(Path, (file, translation)))
    roots = (repository_of(folder) for folder in (Path.cwd(), translated.parent))
    root = next((root for root in roots if root and translated.is_relative_to(root)), None)
    if root is None:
        return Path(file).as_posix()
    return (path.relative_to(root) if path.is_relative_to(root) else path).as_posix()


def repository_of(folder: Path) -> Path | None:
    """In a worktree or a submodule, `.git` is a file."""
    return next((above for above in (folder, *folder.parents) if os.path.lexists(above / ".git")), None)
