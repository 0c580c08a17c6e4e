"""The gold corpora, and models that have not seen parts of them. Each is trained on first use, in ten minutes."""

import hashlib
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

from filelock import FileLock

from enface.aligners.default.model import Model, shipped_model
from enface.aligners.default.model_file import load_model, save_model
from enface.alignment.corpus import Gold, read_set
from enface.alignment.sets import read_any
from enface.cache import cache_folder
from enface.encoder import store
from enface.encoder.vectors import Vectors

SHARED = Path(__file__).resolve().parents[2] / "shared"
CORPORA = SHARED / "corpora"
SETS = ("novels.en-fr", "novels.en-es", "novels.en-hu", "novels.zh-en", "yearbook.de-fr", "academic.en-zh")

_FOLDS = {
    "fold-1": ("en-fr/candide", "en-es/candide", "zh-en/001", "zh-en/002", "en-de/saul", "en-es/saul"),
    "fold-2": ("en-fr/alice", "zh-en/003", "zh-en/004", "en-hu/first half", "de-fr/first half", "en-zh/first half"),
    "fold-3": (
        *("en-fr/vingt-mille", "en-fr/voyage", "zh-en/005", "zh-en/006"),
        *("en-hu/second half", "de-fr/second half", "en-zh/second half"),
        *("en-de/outer-range", "en-es/outer-range"),
    ),
}
"""What each model of the cross-validation has not seen. The two Candides share their English.

Each has also not seen a third of the news stories, in any language.
"""
_WITHOUT = {"no-fr-es": ("en-fr", "en-es"), "no-zh": ("zh-en", "en-zh"), "no-hu-de": ("en-hu", "de-fr")}
"""The language pairs that each of the other models has not seen."""
FOLDS = tuple(_FOLDS)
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


def stories(fold: str, count: int) -> range:
    """Those of so many news stories that a model of the cross-validation has not seen."""
    nth = list(_FOLDS).index(fold)
    return range(nth * count // len(_FOLDS), (nth + 1) * count // len(_FOLDS))


def vectors() -> Vectors:
    return store.fetch()


def training_data(name: str) -> list[Gold]:
    every = [gold for set_name in SETS for gold in (documents if name in _FOLDS else books)(set_name)]
    every += read_any(SHARED / "subtitles")
    every += [_without_stories(gold, name) if name in _FOLDS else gold for gold in read_any(SHARED / "news")]
    return [gold for gold in every if name != _fold_of(gold) and _languages(gold) not in _WITHOUT.get(name, ())]


def _without_stories(gold: Gold, fold: str) -> Gold:
    unseen, bounds = stories(fold, len(gold.parts)), [*gold.parts, len(gold.links)]
    start, stop = bounds[unseen.start], bounds[unseen.stop]
    parts = (*gold.parts[: unseen.start], *(part - (stop - start) for part in gold.parts[unseen.stop :]))
    return replace(gold, links=gold.links[:start] + gold.links[stop:], parts=parts).excerpt(0, len(gold.links))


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
            save_model(train(training_data(name), vectors()), path)
    return path


def _languages(gold: Gold) -> str:
    return f"{gold.source.language}-{gold.target.language}"


def _fold_of(gold: Gold) -> str | None:
    name = f"{_languages(gold)}/{gold.name.partition('.')[0]}"
    return next((fold for fold, names in _FOLDS.items() if name in names), None)
