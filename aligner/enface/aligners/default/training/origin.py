"""What a model file records of its making: the data, the encoder and the code."""

import hashlib
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from importlib.metadata import version
from itertools import groupby
from pathlib import Path

from enface.alignment.corpus import Gold
from enface.encoder.publisher import NAME, REVISION


def origin(golds: Sequence[Gold], has_vectors: bool) -> dict[str, object]:
    """The documents come sorted by set. Of their texts, only a checksum is recorded."""
    return {
        "data": {name: _described(list(members)) for name, members in groupby(golds, lambda gold: gold.set_name)},
        "encoder": f"{NAME}@{REVISION}" if has_vectors else "none",
        "enface": version("enface"),
        "commit": _commit(),
    }


def _described(golds: Sequence[Gold]) -> dict[str, object]:
    digest = hashlib.sha256()
    for gold in golds:
        digest.update(ascii((gold.source.text, gold.target.text, gold.links)).encode())
    return {"documents": len(golds), "links": sum(len(gold.links) for gold in golds), "sha256": digest.hexdigest()}


def _commit() -> str | None:
    """Of the checkout that this code runs from, if it does; with `-dirty` if the package has been changed since."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(Path(__file__).parents[3]), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    with suppress(OSError, subprocess.CalledProcessError):
        git("ls-files", "--error-unmatch", "__init__.py")  # an installed copy may lie within another repository
        return git("rev-parse", "HEAD") + "-dirty" * bool(git("status", "--porcelain", "--", "*.py"))
    return None
