"""What the pooled lexicon of `enface batch` gains over aligning each file alone: `python -m benchmarks.pooling`."""

import argparse
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import corpora
from enface.aligners.default.aligner import align
from enface.alignment import Pair
from enface.alignment.corpus import Gold, read_links
from enface.alignment.scoring import link_tally, pairs_of
from enface.batch.jobs import Workers
from enface.batch.local import LocalWorkers
from enface.batch.request import Request
from enface.batch.run import run_batch
from enface.encoder import store
from enface.project import Settings

_SENTENCES = 40
_UNLIKE = "novels.zh-en"
"""Without the encoder, it stands for languages that the encoder does not know and that share no script."""


class File(NamedTuple):
    gold: set[Pair]
    alone: set[Pair]
    pooled: set[Pair]
    """Empty if the batch did not export the file."""


def cut(book: Gold) -> Iterator[Gold]:
    """Files that end with the link of their 40th source sentence. A shorter rest is dropped."""
    start = taken = 0
    for stop, (source, _) in enumerate(book.links, 1):
        if (taken := taken + len(source)) >= _SENTENCES:
            yield book.excerpt(start, stop)
            start, taken = stop, 0


def measure(set_name: str, workers: Workers, encoder: str | None = None) -> Iterator[File]:
    """An archive is the part of a set that one model has not seen."""
    archives: dict[str, list[Gold]] = defaultdict(list)
    for document in corpora.documents(set_name):
        archives[corpora.held_out(document)] += cut(document)
    for model, files in archives.items():
        for file, pooled in zip(files, batched(files, corpora.model_file(model), encoder, workers), strict=True):
            alone = align(file.source, file.target, model=corpora.model(model), vectors=store.load(encoder)).links
            yield File(pairs_of(file.links), pairs_of(alone), pooled)


def batched(files: Sequence[Gold], model: Path, encoder: str | None, workers: Workers) -> list[set[Pair]]:
    ours, theirs = files[0].source.language, files[0].target.language
    settings = Settings(source_language=ours, target_language=theirs, lines=True, model=model, encoder=encoder)
    with tempfile.TemporaryDirectory() as scratch:
        source, target = Path(scratch, "source"), Path(scratch, "target")
        for number, file in enumerate(files):
            for folder, document in ((source, file.source), (target, file.target)):
                folder.mkdir(exist_ok=True)
                text = "".join(f"{sentence.text}\n" for sentence in document.sentences)
                (folder / f"{number}.txt").write_text(text, "utf-8")
        request = Request(source, target, Path(scratch, "out"), settings, "links")
        with run_batch(request, workers):
            outputs = (request.output / f"{number}.txt.links" for number in range(len(files)))
            return [pairs_of(read_links(path)) if path.exists() else set() for path in outputs]


def row(name: str, files: Sequence[File]) -> str:
    """Link F1 averaged over the files. The gain's margin is two standard errors of the files' differences."""
    alone = np.array([link_tally(file.alone, file.gold).f1 for file in files])
    pooled = np.array([link_tally(file.pooled, file.gold).f1 for file in files])
    gains, refused = pooled - alone, sum(not file.pooled for file in files)
    gain = f"{gains.mean():+.1f} ± {2 * gains.std(ddof=1) / len(files) ** 0.5:.1f}"
    return f"| {name} | {len(files)} | {refused} | {alone.mean():.1f} | {pooled.mean():.1f} | {gain} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sets", nargs="+", choices=corpora.SETS, default=corpora.SETS, metavar="SET")
    sets, every = parser.parse_args().sets, []
    print("| Set | Files | Not exported | Alone | Pooled | Gain |\n|---|---:|---:|---:|---:|---:|")
    with closing(LocalWorkers()) as workers:
        for set_name in sets:
            every += (files := list(measure(set_name, workers)))
            print(row(f"`{set_name}`", files), flush=True)
        print(row("All", every))
        if _UNLIKE in sets:
            print(row(f"`{_UNLIKE}` with `--encoder none`", list(measure(_UNLIKE, workers, store.NONE))))


if __name__ == "__main__":
    main()
