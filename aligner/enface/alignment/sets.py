"""What there is to train on: a folder of gold alignments, of subtitles with their pairs, or of parallel text."""

import re
from pathlib import Path

from enface.alignment.corpus import Gold, read_set
from enface.alignment.parallel import read_parallel
from enface.alignment.subtitle_pairs import read_pairs


def read_any(folder: Path) -> list[Gold]:
    name = folder.resolve().name
    if not any(folder.glob("*.gold")):
        if pairs := sorted(folder.glob("*.pairs")):
            return [read_pairs(path, name) for path in pairs]
        texts = [path for path in folder.glob("*.txt") if re.fullmatch(r"[a-z]{2,3}(-\w+)*", path.stem)]
        if len(texts) > 1:
            return read_parallel(texts, name)
    return read_set(folder)
