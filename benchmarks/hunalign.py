"""Running hunalign, without a dictionary, for comparison."""

import os
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

from enface.alignment import Pair


def command(binary: Path, source: Path, target: Path) -> list[str | Path]:
    """It leaves a file in the folder where it runs."""
    return [binary, "-utf", "-realign", os.devnull, source, target]


def links(binary: Path, source: Path, target: Path) -> list[Pair]:
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(command(binary.resolve(), source, target), cwd=folder, capture_output=True, check=True)
    rungs = [tuple(map(int, line.split()[:2])) for line in done.stdout.splitlines()]
    return [(tuple(range(low[0], high[0])), tuple(range(low[1], high[1]))) for low, high in pairwise(rungs)]
