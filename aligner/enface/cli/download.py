"""Fetch the encoder now, for later use without a network."""

import argparse
from pathlib import Path

from enface.cli.terminal import progress_line, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FOLDER",
        help="also keep the model's files here, for --encoder FOLDER on a machine without a network",
    )


def run(options: argparse.Namespace) -> int:
    from enface.cache import cache_folder
    from enface.encoder import store

    with progress_line(logged=True) as progress:
        store.fetch(progress, keep_in=options.output)
    say(
        f"The encoder is ready in {cache_folder()}"
        + (f", and its files are in {options.output}." if options.output else ".")
    )
    return 0
