"""The options that several commands share."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from enface import aligners
from enface.errors import EnfaceError
from enface.languages.tags import normalise
from enface.project import Settings, find_project
from enface.project.together import MOST_PROCESSES


def add_common(parser: argparse.ArgumentParser) -> None:
    reading = parser.add_argument_group("reading")
    for side, document in (("source", "source"), ("target", "translation")):
        reading.add_argument(
            f"--{side}-lang",
            type=language_tag,
            metavar="TAG",
            help=f"language of the {document}, such as de or pt-BR (default: from the file names, else detected)",
        )
    reading.add_argument(
        "--encoding", metavar="NAME", help="encoding of text files, such as cp1252 (default: detected)"
    )
    reading.add_argument("--lines", action="store_true", help="one sentence a line: do not split again")
    aligning = parser.add_argument_group("aligning")
    aligning.add_argument(
        "--glossary", type=Path, action="append", metavar="FILE", help="terms as TBX, CSV or TSV; may be repeated"
    )
    aligning.add_argument(
        "--memory", type=Path, action="append", metavar="FILE", help="a TMX to learn words from; may be repeated"
    )
    aligning.add_argument("--model", type=Path, metavar="FILE", help="weights made by `enface train`")
    add_encoder(aligning)
    aligning.add_argument(
        "--method",
        type=_checked(aligners.validate),
        default="default",
        metavar="NAME",
        help=f"one of: {', '.join(aligners.METHODS)}",
    )


def add_encoder(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--encoder",
        metavar="FOLDER",
        help="a copy of the pretrained model on disk, or `none` to work without it (default: fetched once)",
    )


def add_min_confidence(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--min-confidence",
        type=_probability,
        default=0.0,
        metavar="P",
        help="leave out links less sure than P (0 to 1)",
    )


def add_export_choices(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--confirmed", action="store_true", help="export only the links that a person has confirmed")
    parser.add_argument("--tags", action="store_true", help="keep bold, links and the like as tags, in TMX and XLIFF")


def add_jobs(parser: argparse._ActionsContainer, default: str = f"one for each core, up to {MOST_PROCESSES}") -> None:
    parser.add_argument("-j", "--jobs", type=_count, metavar="N", help=f"worker processes (default: {default})")


def settings_from(options: argparse.Namespace, near: Path | None = None) -> Settings:
    """The settings of the enface.toml at or above `near`, overridden by the options."""
    project = find_project(near) if near else None
    return overridden(options, project.settings if project else Settings())


def overridden(options: argparse.Namespace, settings: Settings) -> Settings:
    return replace(
        settings,
        source_language=options.source_lang,
        target_language=options.target_lang,
        encoding=options.encoding or settings.encoding,
        lines=options.lines or settings.lines,
        method=options.method,
        model=options.model or settings.model,
        encoder=options.encoder or settings.encoder,
        glossary=tuple(options.glossary or settings.glossary),
        memory=tuple(options.memory or settings.memory),
    )


def _checked(convert: Callable[[str], str]) -> Callable[[str], str]:
    def argument(text: str) -> str:
        try:
            return convert(text)
        except EnfaceError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return argument


language_tag = _checked(normalise)


def _probability(text: str) -> float:
    try:
        if 0 <= (value := float(text.replace(",", "."))) <= 1:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a number from 0 to 1")


def _count(text: str) -> int:
    if text.isdecimal() and int(text) > 0:
        return int(text)
    raise argparse.ArgumentTypeError(f"'{text}' is not a whole number above 0")
