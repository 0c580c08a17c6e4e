"""What any file was at a Git revision, in whichever repository it lies."""

import logging
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from enface.documents import is_catalogue, is_document, limits
from enface.errors import EnfaceError
from enface.exports.findings.repository import repository_of
from enface.project.folders import is_file
from enface.project.git import Commit, Repository
from enface.project.renames import renames

_log = logging.getLogger("enface")
_HASH = re.compile(r"[0-9a-f]{7,64}")
_UNSHALLOW = "run `git fetch --unshallow`, or give actions/checkout `fetch-depth: 0`"


class Revision:
    """A submodule is taken at the commit that the revision records for it, and a repository that lacks the revision
    at its last commit. A file outside any repository counts as unchanged.
    """

    def __init__(self, name: str, sources: Sequence[Path], targets: Sequence[Path], copies: Path) -> None:
        """Files as they were are written below `copies`."""
        self._name, self._copies = name, copies
        self._folders: dict[Path, Path | None] = {}
        self._named: dict[Path, Commit | None] = {}
        self._commits: dict[Path, Commit] = {}
        self._renamed: dict[Path, Path] = {}
        files = [real(path) for path in dict.fromkeys((*targets, *sources))]
        roots = [root for root in dict.fromkeys(map(self._root, files)) if root]
        if not roots:
            raise EnfaceError(f"{(*targets, *sources)[0]}: is not in a Git repository, which --since needs")
        lacking = [root for root in roots if not self._find(root)]
        # Where the translations lie, a name such as origin/main is more likely not fetched than not meant.
        needed = lacking if lacking == roots else [] if _HASH.fullmatch(name) else map(self._root, map(real, targets))
        for root in dict.fromkeys(needed):
            if root and root in lacking and Repository(root).is_shallow:
                raise EnfaceError(f"{root}: this shallow clone lacks the revision '{name}': {_UNSHALLOW}")
        if lacking == roots:
            raise EnfaceError(f"{roots[0]}: Git knows no revision '{name}': check the name, or run `git fetch`")
        for root in lacking:
            _log.info("%s has no revision '%s', so it is compared with its last commit", root, name)
        if outside := [path for path in files if not self._root(path)]:
            _log.info("%s is not in a Git repository, so it is taken to be unchanged", outside[0])
        for root in roots:
            self._find_renames(self._commit(root), [path for path in files if self._root(path) == root])

    def earlier_path(self, path: Path) -> Path:
        return self._renamed.get(path := real(path), path)

    def had(self, path: Path) -> bool:
        """Whether the file was there, by this name or another."""
        found = self._locate(self.earlier_path(path))
        return found[1] in found[0].files if found else is_file(path)

    def is_ignored(self, path: Path) -> bool:
        found = self._locate(real(path))
        return found is not None and found[1] not in found[0].files and found[0].repository.ignores(found[1])

    def version(self, path: Path, now: Path | None = None) -> Path | None:
        """A file that holds what `path` held then, if anything: `now`, by default `path`, if that still does."""
        now = now or path
        if not (found := self._locate(earlier := self.earlier_path(path))):
            return now if is_file(now) else None
        commit, name = found
        if name not in commit.files:
            return None
        if name not in commit.changes and earlier == real(now):
            return now
        content = commit.content(name)
        if earlier.suffix == now.suffix and content and _content(now).splitlines() == content.splitlines():
            return now
        copy = self._copies / str(list(self._commits.values()).index(commit)) / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(content)
        return copy

    def _root(self, path: Path) -> Path | None:
        if path.parent not in self._folders:
            self._folders[path.parent] = repository_of(path.parent)
        return self._folders[path.parent]

    def _locate(self, path: Path) -> tuple[Commit, str] | None:
        root = self._root(path)
        return (self._commit(root), path.relative_to(root).as_posix()) if root else None

    def _commit(self, root: Path) -> Commit:
        if root not in self._commits:
            repository = Repository(root)
            self._commits[root] = self._find(root) or Commit(repository, repository.commit("HEAD"))
        return self._commits[root]

    def _find(self, root: Path) -> Commit | None:
        if root not in self._named:
            repository = Repository(root)
            recorded = self._as_submodule(repository)
            name = None if recorded else repository.commit(self._name)
            self._named[root] = Commit(repository, name) if name else recorded
        return self._named[root]

    def _as_submodule(self, repository: Repository) -> Commit | None:
        root = repository.root
        above = repository_of(root.parent) if root != root.parent else None
        if not above or not is_file(above / ".gitmodules") or not (outer := self._find(above)):
            return None
        path = root.relative_to(above).as_posix()
        if path not in outer.submodules:
            return Commit(repository, None) if outer.changes.get(path) == "A" else None
        if not repository.commit(wanted := outer.submodules[path]):
            remedy = "run `git fetch --unshallow` in it" if repository.is_shallow else "run `git fetch` in it"
            raise EnfaceError(f"{root}: this submodule lacks {wanted[:12]}, its commit at '{self._name}': {remedy}")
        return Commit(repository, wanted)

    def _find_renames(self, commit: Commit, files: Sequence[Path]) -> None:
        root = commit.repository.root
        new = [name for path in files if (name := path.relative_to(root).as_posix()) not in commit.files]
        kinds = {Path(name).suffix for name in new}
        deleted = [
            name
            for name, change in (commit.changes.items() if new else ())
            if change == "D" and name in commit.files and not is_file(root / name)
            if Path(name).suffix in kinds or is_document(name) or is_catalogue(name)
        ]
        if deleted:
            contents = {name: _content(root / name) for name in new}
            found = renames(contents, dict(zip(deleted, commit.blobs(deleted), strict=True)))
            self._renamed |= {root / name: root / old for name, old in found.items()}


def real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _content(path: Path) -> bytes:
    """Nothing of a file that cannot be read, which its check will report."""
    with suppress(OSError):
        if is_file(path) and path.stat().st_size <= limits.TEXT_SIZE:
            return path.read_bytes()
    return b""
