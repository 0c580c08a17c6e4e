"""Which model the encoder is, and how to tell that a copy of it is whole."""

import hashlib
from pathlib import Path
from typing import NamedTuple

NAME = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
REVISION = "e8f8c211226b894fcb81acc59f3b34ba3efd5f42"
"""The shipped weights are fitted to this one."""
VOCABULARY, WEIGHTS = "sentencepiece.bpe.model", "model.safetensors"
WIDTH, HEADS = 384, 12
KEPT_LAYERS = (3, 6, 9)
"""Those whose states are put out, counted from 1. The last three of the twelve add nothing, and are not run."""
WINDOW = 126
"""The most tokens in a sentence that it was trained on, besides the two that stand round it."""
_LANGUAGES = frozenset(
    "ar bg ca cs da de el en es et fa fi fr gl gu he hi hr hu hy id it ja ka ko ku lt lv mk mn mr ms my "  # noqa: SIM905
    "nb nl no pl pt ro ru sk sl sq sr sv th tr uk ur vi zh".split()
)


class File(NamedTuple):
    name: str
    size: int
    sha256: str

    def is_at(self, path: Path) -> bool:
        if not path.is_file() or path.stat().st_size != self.size:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == self.sha256


FILES = (
    File(VOCABULARY, 5_069_051, "cfc8146abe2a0488e9e2a0c56de7952f7c11ab059eca145a0a727afce0db2865"),
    File(WEIGHTS, 470_641_600, "eaa086f0ffee582aeb45b36e34cdd1fe2d6de2bef61f8a559a1bbc9bd955917b"),
)
SIZE = sum(file.size for file in FILES)
DESCRIPTION = f"{NAME}, {SIZE / 1e6:.0f} MB"


def covers(*languages: str) -> bool:
    """Whether it was trained to compare these languages. It knows words of many more, and helps with those too."""
    return all(language.partition("-")[0] in _LANGUAGES for language in languages)
