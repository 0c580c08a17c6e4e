"""Train the weights of the `crf` method on sets of gold alignments."""

import argparse
import sys
from pathlib import Path

from enface.aligners.published.crf.training import instances, train
from enface.aligners.published.crf.weights import save_weights
from enface.alignment.corpus import read_set
from enface.errors import EnfaceError


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m enface.methods.crf", description=__doc__)
    parser.add_argument("sets", nargs="+", type=Path, metavar="SET", help="a folder such as novels.en-fr")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="for --method crf:weights=FILE"
    )
    options = parser.parse_args()
    try:
        found = [instance for folder in options.sets for gold in read_set(folder) for instance in instances(gold)]
        cells, linked = sum(len(labels) for _, labels in found), sum(labels.sum() for _, labels in found)
        print(f"{len(found)} gaps with {cells} sentence pairs, of which {linked} are linked", file=sys.stderr)
        save_weights(options.output, train(found))
    except EnfaceError as error:
        print(f"enface: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
