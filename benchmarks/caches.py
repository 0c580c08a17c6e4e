"""A cache in which the encoder has judged nothing yet, for timing a first check."""

import os
import shutil
from pathlib import Path

from enface.cache import cache_folder

_VERDICTS = "verdicts.sqlite"


def use_copy(scratch: Path) -> None:
    """For this process and those that it starts."""
    shutil.copytree(cache_folder(), scratch / "cache", ignore=shutil.ignore_patterns(_VERDICTS, "model-for-tests"))
    os.environ["ENFACE_CACHE"] = str(scratch / "cache")


def forget_verdicts() -> None:
    Path(os.environ["ENFACE_CACHE"], _VERDICTS).unlink(missing_ok=True)
