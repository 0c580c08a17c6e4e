"""Write an enface.toml that names the translations in a folder."""

import argparse
from pathlib import Path

from enface.checks.wording import counted
from enface.cli.options import language_tag
from enface.cli.terminal import say
from enface.errors import EnfaceError
from enface.project import CONFIG_NAME, Project
from enface.project.template import template
from enface.storage import write_atomically


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="FOLDER", help="default: this one")
    parser.add_argument(
        "--source-lang", type=language_tag, default="en", metavar="TAG", help="language of the sources (default: en)"
    )
    parser.add_argument("--force", action="store_true", help=f"replace an {CONFIG_NAME} that exists")


def run(options: argparse.Namespace) -> int:
    path = options.folder / CONFIG_NAME
    if not options.folder.is_dir():
        raise EnfaceError(f"{options.folder}: no such folder")
    if path.exists() and not options.force:
        raise EnfaceError(f"{path}: exists already; --force replaces it")
    write_atomically(path, template(options.folder, options.source_lang).encode(errors="replace"))
    if pairs := Project(path).pairs():
        languages = ", ".join(sorted({pair.target_language for pair in pairs if pair.target_language}))
        say(f"Wrote {path}: {counted(len(pairs), 'translation')} from {options.source_lang} into {languages}.")
    else:
        say(
            f"Wrote {path}, but found no translation from {options.source_lang}: name the files in its [[files]] table."
        )
    return 0
