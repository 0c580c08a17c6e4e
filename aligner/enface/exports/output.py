"""From an alignment to bytes or files."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypedDict, Unpack

from enface.checks.wording import counted
from enface.errors import EnfaceError
from enface.exports.descriptor import FORMATS, Export, format_for
from enface.storage import replacing

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.finding import Finding
    from enface.documents.model import Unit
    from enface.exports.bitext import Bitext, Reason
    from enface.review import Review

_log = logging.getLogger("enface")
_REASONS: dict[Reason, tuple[str, str]] = {
    "unpaired": ("null link", "(text without a counterpart)"),
    "original": ("sentence", "of the source kept beside the translation"),
    "empty": ("segment", "without a translation"),
    "fuzzy": ("segment", "marked as fuzzy or not finished"),
    "untranslated": ("link", "with text that is still in the source language"),
    "unconfirmed": ("link", "that nobody has confirmed"),
    "doubtful": ("link", "below the minimum confidence"),
}


class Choices(TypedDict, total=False):
    """See `select`."""

    tags: bool
    confirmed: bool
    units: Sequence[Unit]
    review: Review | None
    differences: Sequence[float]


class Exported(NamedTuple):
    paths: tuple[Path, ...]
    """The files written: two for Moses, otherwise one."""
    left_out: int
    """The links that are not in them, for whatever reason."""


def render(
    alignment: Alignment,
    format: str,
    *,
    findings: Sequence[Finding] = (),
    min_confidence: float = 0.0,
    width: int = 120,
    **choices: Unpack[Choices],
) -> bytes:
    """The content of a file in `format`. `width` is the number of columns that `text` may fill."""
    if _known(format).several_files:
        raise EnfaceError(f"the {format} format is two files: name their common start with -o")
    bitext = _select(alignment, format, findings, min_confidence, choices)
    content = files_of(replace(bitext, width=width), format)[""]
    _tell_left_out(bitext)
    return content


def export(
    alignment: Alignment,
    path: str | PathLike[str],
    format: str | None = None,
    *,
    findings: Sequence[Finding] | None = None,
    min_confidence: float = 0.0,
    inputs: Iterable[str | PathLike[str]] = (),
    **choices: Unpack[Choices],
) -> Exported:
    """Write a file whole or not at all, and never over the two documents or the other `inputs`.

    Without `format`, the extension decides. Without `findings`, the checks run if the format carries findings.
    """
    format = format or format_for(path)
    if _known(format).with_findings and findings is None:
        from enface.checks import check
        from enface.checks.comparison import Comparison

        comparison = Comparison(alignment)
        findings = check(alignment, comparison=comparison)
        choices.setdefault("differences", comparison.differences)
    bitext = _select(alignment, format, findings or (), min_confidence, choices)
    files = {Path(f"{path}{added}"): content for added, content in files_of(bitext, format).items()}
    protected = [alignment.source.name, alignment.target.name, *inputs]
    for output in files:
        refuse_to_overwrite(output, protected)
    with ExitStack() as stack:
        for output, content in files.items():
            file = stack.enter_context(replacing(output))
            file.write(content)
            file.flush()  # a full disk must show before any of the files takes its place
    _tell_left_out(bitext)
    return Exported(tuple(files), bitext.left_out.total())


def files_of(bitext: Bitext, format: str) -> dict[str, bytes]:
    """The content of each file, by what is added to the output's name: nothing, but for the languages of Moses."""
    for side, document in (("source", bitext.alignment.source), ("target", bitext.alignment.target)):
        if dropped := bitext.dropped[side]:
            characters, first = counted(len(dropped), "character"), ord(dropped[0])
            _log.warning("%s: dropped %s that XML forbids, such as U+%04X", document.name, characters, first)
        if FORMATS[format].with_languages and document.language == "und" and bitext.rows:
            _log.warning("%s: written with the language 'und' (unknown): give --%s-lang", document.name, side)
    content = FORMATS[format].render(bitext)
    return content if isinstance(content, dict) else {"": content}


def refuse_to_overwrite(output: Path, inputs: Iterable[str | PathLike[str]]) -> None:
    for name in inputs:
        with suppress(OSError, ValueError):  # the output is new, or the document is not a file
            if output.is_file() and output.samefile(name):
                raise EnfaceError(f"{output}: is an input, and would be overwritten: choose another output")


def require_tags(format: str) -> None:
    if not _known(format).with_tags:
        able = ", ".join(name for name, export in FORMATS.items() if export.with_tags)
        raise EnfaceError(f"the {format} format cannot hold tags: choose from {able}")


def _known(format: str) -> Export:
    if format not in FORMATS:
        raise EnfaceError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    return FORMATS[format]


def _select(
    alignment: Alignment, format: str, findings: Sequence[Finding], min_confidence: float, choices: Choices
) -> Bitext:
    from enface.exports.bitext import select

    if not 0 <= min_confidence <= 1:
        raise EnfaceError(f"the minimum confidence must be from 0 to 1, not {min_confidence:g}")
    if choices.get("tags"):
        require_tags(format)
    return select(alignment, format, findings, min_confidence, **choices)


def _tell_left_out(bitext: Bitext) -> None:
    for reason, (noun, why) in _REASONS.items():
        if bitext.left_out[reason]:
            _log.info("left out %s %s", counted(bitext.left_out[reason], noun), why)
    if bitext.shortened:
        _log.info("cut a copy of the source from the translation of %s", counted(bitext.shortened, "link"))
