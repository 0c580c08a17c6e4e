"""Review files whose translation is gone, and the renamed translations to which they belong."""

import logging
import os
import time
from functools import lru_cache
from pathlib import Path

from enface.project import conventions
from enface.project.folders import absolute, entries, is_file
from enface.project.names import name_marks
from enface.review import REVIEW_SUFFIX, Review, review_path
from enface.review.file import read_chosen, read_decisions, stamp, translation_of
from enface.review.likeness import Likeness, likeness
from enface.review.moving import move_review

_log = logging.getLogger("enface")
_FITS = 2 / 3
_LEAD = 0.2
"""So much more of an orphan must be in this text than in any other, and of this orphan than of any other."""
_CERTAIN = Likeness(0.95, 8)
"""It is the same text, whatever the names say."""
_SETTLED_SECONDS = 2.5
"""A folder that changed more recently may change again without a new time, on the coarsest file systems."""


def review_file(translation: Path) -> Path:
    """The one that counts: its own, or else an orphan that belongs to it."""
    return orphan_of(translation) or review_path(translation)


def load_review(translation: Path) -> Review:
    """For a command that only reads, and so renames nothing."""
    if not (orphan := orphan_of(translation)):
        return Review.load(translation)
    own = review_path(translation).name
    _log.warning("%s: seems to have been renamed, so %s is used: rename that to %s", translation, orphan.name, own)
    return Review(orphan, read_decisions(orphan))


def adopt_orphan(translation: Path) -> Path | None:
    """Rename the orphan that belongs to a translation, if there is one, and return the path that it had."""
    if orphan := orphan_of(translation):
        move_review(orphan, own := review_path(translation))
        _log.warning("%s: seems to have been renamed, so %s is now %s", translation, orphan.name, own.name)
    return orphan


def orphan_of(translation: Path, with_source: bool = False) -> Path | None:
    """For a translation without a review file, the orphan in its folder that clearly fits it and no other file.

    `with_source` spares the search unless some orphan has a chosen source.
    """
    path = absolute(translation)
    orphans = orphans_in(path.parent)
    if not orphans or os.path.lexists(review_path(path)) or not is_file(path) or path.name.endswith(REVIEW_SUFFIX):
        return None
    if with_source and not any(map(read_chosen, orphans)):
        return None
    ranked = sorted(((_fit(orphan, path), orphan) for orphan in orphans), reverse=True)
    fit, orphan = ranked[0]
    if fit < _FITS or any(other > fit - _LEAD for other, _ in ranked[1:]):
        return None
    suffixes = path.suffix, translation_of(orphan).suffix
    rivals = (other for other in map(path.parent.joinpath, entries(path.parent)) if other.suffix in suffixes)
    if _is_certain(likeness(orphan, path)):  # or else another file shows that these sentences tell nothing
        rivals = (other for other in rivals if not os.path.lexists(review_path(other)))
    if any(other != path and _fit(orphan, other) > fit - _LEAD for other in rivals):
        return None
    return translation.parent / orphan.name


def orphans_in(folder: Path) -> tuple[Path, ...]:
    now = stamp(folder)
    is_settled = now and time.time() - now.changed / 1e9 > _SETTLED_SECONDS
    return (_orphans_in if is_settled else _orphans_in.__wrapped__)(folder, now)


@lru_cache(maxsize=256)
def _orphans_in(folder: Path, stamp: object) -> tuple[Path, ...]:
    names = entries(folder)
    stems = {name.removesuffix(REVIEW_SUFFIX) for name in names if name.endswith(REVIEW_SUFFIX)}.difference(names)
    return tuple(review_path(folder / stem) for stem in sorted(stems) if not os.path.lexists(folder / stem))


def _fit(orphan: Path, file: Path) -> float:
    found = likeness(orphan, file)
    return found.share if _is_certain(found) or (found.share and not _is_named_otherwise(orphan, file)) else 0.0


def _is_certain(found: Likeness) -> bool:
    return found.share >= _CERTAIN.share and found.sentences >= _CERTAIN.sentences


def _is_named_otherwise(orphan: Path, file: Path) -> bool:
    """Whether the names say that it is another language, or the translation of another page that is still there."""
    former = translation_of(orphan)
    then, now = _languages(former), _languages(file)
    if then and now and then.isdisjoint(now):
        return True
    old = None if read_chosen(orphan) else conventions.source_of(former, "en")
    new = old and conventions.source_of(file, "en")
    return bool(old and new and old.source != new.source)


def _languages(path: Path) -> set[str]:
    return {mark.language for mark in name_marks(path.stem) if mark.opening == "." or not mark.is_doubtful}
