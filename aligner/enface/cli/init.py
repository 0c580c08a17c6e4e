"""Write an enface.toml that names the translations in a folder."""

import argparse
from collections import Counter
from pathlib import Path

from enface.checks.wording import counted
from enface.cli.options import language_tag
from enface.cli.terminal import say
from enface.errors import EnfaceError
from enface.project import CONFIG_NAME, Project
from enface.project.project import Survey
from enface.project.template import template
from enface.storage import write_atomically


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="FOLDER", help="default: this one")
    parser.add_argument(
        "--source-lang", type=language_tag, metavar="TAG", help="language of the sources (default: detected, or en)"
    )
    parser.add_argument("--force", action="store_true", help=f"replace an {CONFIG_NAME} that exists")


def run(options: argparse.Namespace) -> int:
    path = options.folder / CONFIG_NAME
    if not options.folder.is_dir():
        raise EnfaceError(f"{options.folder}: no such folder")
    if path.exists() and not options.force:
        raise EnfaceError(f"{path}: exists already; --force replaces it")
    write_atomically(path, template(options.folder, options.source_lang).encode(errors="replace"))
    project = Project(path)
    survey, source_language = project.survey(), project.source_language
    if not survey.pairs:
        say(f"Wrote {path}, but found no translation from {source_language}: name the files in its [[files]] table.")
        return 0
    languages = ", ".join(sorted({pair.target_language for pair in survey.pairs if pair.target_language}))
    into = f" into {languages}" if languages else ""
    say(f"Wrote {path}: {counted(len(survey.pairs), 'translation')} from {source_language}{into}.")
    if not options.source_lang and (fuller := _fuller_language(survey)):
        say(f"{fuller} has more files. If they are the sources, run `enface init --force --source-lang {fuller}`.")
    return 0


def _fuller_language(survey: Survey) -> str | None:
    """One that has a tenth more files than the source language has."""
    surplus = Counter(pair.target_language for pair in survey.orphans)
    surplus.subtract(language for _, languages in survey.untranslated for language in languages)
    paired = Counter(pair.target_language for pair in survey.pairs)
    return next((language for language, count in surplus.most_common() if 10 * count > paired[language]), None)
