"""`python -m enface.meaning.training`: fit the head that ships as `head.onnx`."""

import argparse
import gc
import hashlib
import os
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from enface.errors import EnfaceError
from enface.storage import write_atomically

_EPOCHS = 3.5
_BETWEEN_REPORTS = 30.0


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m enface.meaning.training", description="Fit the head.")
    parser.add_argument("news", type=Path, help="a folder with en.txt, fr.txt and so on, line for line")
    parser.add_argument("post_edits", type=Path, help="a folder with files such as en-de.tsv")
    parser.add_argument("--wordnet", type=Path, default=Path("/usr/share/wordnet"), metavar="FOLDER")
    parser.add_argument("--epochs", type=float, default=_EPOCHS)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the encoded sentences here for the next run")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
    options = parser.parse_args()
    if options.epochs <= 0:
        parser.error("--epochs must be more than 0")
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    gc.disable()  # there are millions of objects, and none is garbage
    try:
        _train(options)
    except EnfaceError as error:
        sys.exit(f"enface: {error}")
    except ModuleNotFoundError as error:
        sys.exit(f"enface: {error.name} is not installed: pip install '.[train]'")


def _train(options: argparse.Namespace) -> None:
    from enface.encoder import publisher, store
    from enface.meaning.training import corpus

    for folder in filter(None, (options.output.parent, options.keep, options.wordnet)):
        if not folder.is_dir():
            raise EnfaceError(f"{folder}: no such folder")
    lines = [*corpus.read_news(options.news), *corpus.read_post_edits(options.post_edits)]
    from enface.meaning.training import export, fitting, recipe
    from enface.meaning.training.store import Store

    reported = 0.0

    def progress(step: str, done: float) -> None:
        nonlocal reported
        if not done or time.monotonic() > reported + _BETWEEN_REPORTS:
            reported = time.monotonic()
            print(f"{time.strftime('%X')} {step}: {done:.0%}", file=sys.stderr, flush=True)

    if not (layers := store.layers()):
        raise EnfaceError("the head cannot be trained without the encoder")
    sentences = Store(layers, os.cpu_count() or 1, options.keep)
    examples = recipe.examples(lines, options.wordnet, sentences, progress)
    head = fitting.fit(examples, sentences, options.epochs, progress)
    origin = {
        "encoder": f"{publisher.NAME}@{publisher.REVISION}",
        "text": hashlib.sha256(repr(lines).encode()).hexdigest(),
        "examples": str(len(examples)),
        "epochs": str(options.epochs),
    }
    with TemporaryDirectory() as scratch:
        model = export.exported(head, max(sentences.values(), key=lambda one: one.size), origin, Path(scratch))
    write_atomically(options.output, model)
    print(f"Wrote {options.output}, trained on {len(examples):,} pairs.")


if __name__ == "__main__":
    main()
