"""Score an alignment against a gold one. Both files hold one link a line, as in [0, 1]:[2]."""

import argparse
from pathlib import Path

from enface.cli.terminal import write
from enface.errors import EnfaceError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD", help="the right links")
    parser.add_argument("found", type=Path, metavar="FOUND", help="the links to score, as from `align --format links`")


def run(options: argparse.Namespace) -> int:
    from enface.alignment.corpus import read_links
    from enface.alignment.scoring import link_tally, pairs_of, score, sentence_tally

    gold, found = (pairs_of(read_links(path)) for path in (options.gold, options.found))
    if not gold:
        raise EnfaceError(f"{options.gold}: no link in this file")
    scores = score([(found, gold)])
    tallies = {
        "links": link_tally(found, gold),
        "sentence pairs": sentence_tally(found, gold),
        "null links": scores.null,
        **{f"{m}:{n} links": tally for (m, n), tally in scores.link_types.items()},
    }
    lines = [f"{'':14} {'precision':>9} {'recall':>7} {'F1':>7} {'found':>7} {'gold':>7}"]
    lines += [
        f"{name:14} {tally.precision:9.1f} {tally.recall:7.1f} {tally.f1:7.1f} {tally.found:7} {tally.gold:7}"
        for name, tally in tallies.items()
    ]
    write("\n".join([*lines, f"{'strict':14} {scores.strict:25.1f}", ""]))
    return 0
