"""Asking Git how a working tree differs from a commit."""

import os
import subprocess
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from enface.errors import EnfaceError

_OF_ONE_REPOSITORY = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_PREFIX")
"""Git sets these for a hook. They would make every folder that hook's repository."""
_FILE, _SUBMODULE = "100", "160"
"""How the modes of a tree's entries start."""


class Repository:
    def __init__(self, root: Path) -> None:
        self.root = root

    def commit(self, revision: str) -> str | None:
        """The full name of the commit that a revision stands for here, if any."""
        if revision.startswith("-") or "\n" in revision or not revision.strip():
            return None
        # On standard input it cannot be an option. Two steps, since `:/words` would take a suffix for more words.
        for suffix in ("", "^{commit}"):
            found = self.run("cat-file", "--batch-check=%(objectname)", given=os.fsencode(f"{revision}{suffix}\n"))
            if not (revision := os.fsdecode(found).strip()).isalnum():
                return None
        return revision

    @cached_property
    def is_shallow(self) -> bool:
        return self.run("rev-parse", "--is-shallow-repository").strip() == b"true"

    def ignores(self, name: str) -> bool:
        return bool(self.run("check-ignore", "--stdin", "-z", given=os.fsencode(f"./{name}"), fine=1))

    def run(self, *arguments: str, given: bytes = b"", fine: int = 0) -> bytes:
        """`fine` is the highest exit status that is no failure."""
        environment = {name: value for name, value in os.environ.items() if name not in _OF_ONE_REPOSITORY}
        try:
            done = subprocess.run(
                ["git", "--no-optional-locks", "-C", str(self.root), *arguments],
                input=given,
                capture_output=True,
                env=environment,
                check=False,
            )
        except FileNotFoundError as error:
            raise EnfaceError("--since needs Git, which is not on the PATH: install it") from error
        if not 0 <= done.returncode <= fine:
            complaint = " ".join(done.stderr.decode(errors="replace").split()).removeprefix("fatal: ")
            raise EnfaceError(f"{self.root}: git {arguments[0]} failed: {complaint}")
        return done.stdout


class Commit:
    """The files of a commit, by their paths from the root. Without a `name`, it has none."""

    def __init__(self, repository: Repository, name: str | None) -> None:
        self.repository, self._name = repository, name
        self.files: dict[str, str] = {}
        self.submodules: dict[str, str] = {}
        """These two hold the name of the blob, and of the submodule's commit."""
        for entry in _fields(repository.run("ls-tree", "-r", "-z", name)) if name else ():
            facts, _, path = entry.partition("\t")
            mode, _, held = facts.split()
            if mode.startswith((_FILE, _SUBMODULE)):
                (self.files if mode.startswith(_FILE) else self.submodules)[path] = held

    @cached_property
    def changes(self) -> dict[str, str]:
        """Git's letter for each tracked file that now differs, staged or not: `A` for added, `D` for deleted."""
        if not self._name:
            return {}
        options = "--name-status", "-z", "--no-renames", "--no-ext-diff", "--ignore-submodules=dirty"
        fields = _fields(self.repository.run("diff", *options, self._name, "--"))
        return dict(zip(fields[1::2], fields[::2], strict=True))

    def content(self, path: str) -> bytes:
        """As a checkout would write it."""
        return self.repository.run("cat-file", "--filters", f"{self._name}:{path}")

    def blobs(self, paths: Sequence[str]) -> list[bytes]:
        """As they are stored, which is quick for many."""
        names = "".join(f"{self.files[path]}\n" for path in paths).encode()
        stream, at, found = self.repository.run("cat-file", "--batch=%(objectsize)", given=names), 0, []
        for _ in paths:
            start = stream.index(b"\n", at) + 1
            size = stream[at : start - 1]
            found.append(stream[start : start + int(size)] if size.isdigit() else b"")
            at = start + len(found[-1]) + size.isdigit()
        return found


def _fields(output: bytes) -> list[str]:
    return [os.fsdecode(field) for field in output.split(b"\0")[:-1]]
