"""The gold corpora, and models that have not seen parts of them. Each is trained on first use, in three minutes."""

import hashlib
import sys
from functools import cache
from pathlib import Path

from filelock import FileLock

from enface.aligners.default.model import Model, shipped_model
from enface.aligners.default.model_file import load_model, save_model
from enface.alignment.corpus import Gold, read_set
from enface.cache import cache_folder

SHARED = Path(__file__).resolve().parents[2] / "shared"
CORPORA = SHARED / "corpora"
SETS = ("novels.en-fr", "novels.en-es", "novels.en-hu", "novels.zh-en", "yearbook.de-fr", "academic.en-zh")

_FOLDS = {
    "fold-1": ("en-fr/candide", "en-es/candide", "zh-en/001", "zh-en/002"),
    "fold-2": ("en-fr/alice", "zh-en/003", "zh-en/004", "en-hu/first half", "de-fr/first half", "en-zh/first half"),
    "fold-3": (
        *("en-fr/vingt-mille", "en-fr/voyage", "zh-en/005", "zh-en/006"),
        *("en-hu/second half", "de-fr/second half", "en-zh/second half"),
    ),
}
"""What each model of the cross-validation has not seen. The two Candides share their English."""
_WITHOUT = {"no-fr-es": ("en-fr", "en-es"), "no-zh": ("zh-en", "en-zh"), "no-hu-de": ("en-hu", "de-fr")}
"""The language pairs that each of the other models has not seen."""
MODELS = (*_FOLDS, *_WITHOUT)


@cache
def books(set_name: str) -> list[Gold]:
    return read_set(CORPORA / set_name)


@cache
def documents(set_name: str) -> list[Gold]:
    """The units of cross-validation: a set's books, or the halves of its only one."""
    whole = books(set_name)
    if len(whole) > 1 or _fold_of(whole[0]):
        return whole
    halves = whole[0].excerpt(0, middle := len(whole[0].links) // 2), whole[0].excerpt(middle, len(whole[0].links))
    return [
        Gold(name, set_name, half.source, half.target, half.links)
        for name, half in zip(("first half", "second half"), halves, strict=True)
    ]


def held_out(gold: Gold) -> str:
    """The name of a model that has seen nothing of this book, half or excerpt."""
    return _fold_of(gold) or without_its_languages(gold)


def without_its_languages(gold: Gold) -> str:
    return next(name for name, pairs in _WITHOUT.items() if _languages(gold) in pairs)


def held_out_model(gold: Gold) -> Model:
    return model(held_out(gold))


@cache
def model(name: str) -> Model:
    return load_model(model_file(name))


@cache
def model_file(name: str) -> Path:
    """Trained as the shipped model is, and kept until that one changes."""
    from enface.aligners.default.training.trainer import train

    path = cache_folder() / f"{name}-{hashlib.sha256(shipped_model().dumps().encode()).hexdigest()[:12]}.json"
    with FileLock(path.with_suffix(".lock")):
        if not path.exists():
            print(f"training the model {name}", file=sys.stderr, flush=True)
            every = [gold for set_name in SETS for gold in (documents if name in _FOLDS else books)(set_name)]
            save_model(
                train([gold for gold in every if name not in (_fold_of(gold), without_its_languages(gold))]), path
            )
    return path


def _languages(gold: Gold) -> str:
    return gold.set_name.rpartition(".")[2]


def _fold_of(gold: Gold) -> str | None:
    return next((fold for fold, names in _FOLDS.items() if f"{_languages(gold)}/{gold.name}" in names), None)
