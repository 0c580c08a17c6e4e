"""From an alignment to bytes or files."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from enface.checks.wording import counted
from enface.errors import EnfaceError
from enface.exports.descriptor import FORMATS, Export, format_for
from enface.storage import replacing

if TYPE_CHECKING:
    from enface.alignment import Alignment
    from enface.checks.finding import Finding
    from enface.exports.bitext import Bitext

_log = logging.getLogger("enface")


class Exported(NamedTuple):
    paths: tuple[Path, ...]
    """The files written: two for Moses, otherwise one."""
    left_out: int
    """The links that are not in them: those below the minimum confidence and, in TMX and Moses, the null links."""


def render(
    alignment: Alignment,
    format: str,
    *,
    findings: Sequence[Finding] = (),
    min_confidence: float = 0.0,
    width: int = 120,
) -> bytes:
    """The content of a file in `format`. `width` is the number of columns that `text` may fill."""
    if _known(format).several_files:
        raise EnfaceError(f"the {format} format is two files: name their common start with -o")
    bitext = _select(alignment, format, findings, min_confidence)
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
) -> Exported:
    """Write a file whole or not at all, and never over the two documents or the other `inputs`.

    Without `format`, the extension decides. Without `findings`, the checks run if the format carries findings.
    """
    format = format or format_for(path)
    if _known(format).with_findings and findings is None:
        from enface.checks import check

        findings = check(alignment)
    bitext = _select(alignment, format, findings or (), min_confidence)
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
    return Exported(tuple(files), bitext.doubtful + bitext.unpaired)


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


def _known(format: str) -> Export:
    if format not in FORMATS:
        raise EnfaceError(f"unknown format {format!r}: choose from {', '.join(FORMATS)}")
    return FORMATS[format]


def _select(alignment: Alignment, format: str, findings: Sequence[Finding], min_confidence: float) -> Bitext:
    from enface.exports.bitext import select

    if not 0 <= min_confidence <= 1:
        raise EnfaceError(f"the minimum confidence must be from 0 to 1, not {min_confidence:g}")
    return select(alignment, format, findings, min_confidence)


def _tell_left_out(bitext: Bitext) -> None:
    if bitext.unpaired:
        _log.info("left out %s (text without a counterpart)", counted(bitext.unpaired, "null link"))
    if bitext.doubtful:
        _log.info("left out %s below the minimum confidence", counted(bitext.doubtful, "link"))
