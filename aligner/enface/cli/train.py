"""Fit a model to gold alignments, for use with --model."""

import argparse
from pathlib import Path

from enface.checks.wording import counted
from enface.cli.options import add_encoder
from enface.cli.terminal import progress_line, say
from enface.errors import EnfaceError
from enface.exports.output import refuse_to_overwrite

_FEWEST_LINKS = 100
_INPUTS = (".gold", ".txt", ".srt", ".pairs")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "sets",
        nargs="+",
        type=Path,
        metavar="SET",
        help="a folder such as novels.en-fr, with DOC.gold, DOC.en.txt and DOC.fr.txt for each document; or one of "
        "parallel text, with en.txt, fr.txt and so on; or one of subtitles with their .pairs files",
    )
    add_encoder(parser)
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="MODEL", help="the file to write")


def run(options: argparse.Namespace) -> int:
    from enface.aligners.default.model_file import save_model
    from enface.aligners.default.training.trainer import train
    from enface.alignment.sets import read_any
    from enface.encoder import store

    golds = [gold for folder in options.sets for gold in read_any(folder)]
    inputs = [path for folder in options.sets for path in folder.iterdir() if path.suffix in _INPUTS]
    refuse_to_overwrite(options.output, inputs)
    if options.output.is_dir() or not options.output.parent.is_dir():
        raise EnfaceError(f"{options.output}: cannot write: name a file in a folder that exists")
    links = sum(all(link) for gold in golds for link in gold.links)
    if links < _FEWEST_LINKS:
        sets = ", ".join(map(str, options.sets))
        raise EnfaceError(f"{sets}: {counted(links, 'link')} to learn from; at least {_FEWEST_LINKS} are needed")
    with progress_line() as progress:
        save_model(train(golds, store.load(options.encoder, progress), progress=progress), options.output)
    say(f"Wrote {options.output}, trained on {counted(links, 'link')} in {counted(len(golds), 'document')}.")
    return 0
