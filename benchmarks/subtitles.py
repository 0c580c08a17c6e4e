"""Subtitle files as they were found, scored as by ../shared/score_subtitles.py, with models that have not seen them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import enface
from benchmarks import corpora
from benchmarks.tables import print_table
from enface.alignment.subtitle_pairs import bare, read_pairs, runs_by_text, texts_of_pairs

_LONGEST_RUN = 8  # links


def row(path: Path, model: Path) -> Sequence[float]:
    """The F1, and the rest shared out among the gold pairs that were missed.

    Enface's sentences cannot give some of those. Others it gives in several links, or with a sentence left unlinked.
    """
    name, languages, _ = path.name.split(".")
    source, target = (enface.read(path.with_name(f"{name}.{tag}.srt"), language=tag) for tag in languages.split("-"))
    links = enface.align(source, target, model=model).links
    texts = [(bare(source.prose(link.source)), bare(target.prose(link.target))) for link in links]
    found = _counted(texts)
    gold, speech = _counted(texts_of_pairs(path)), read_pairs(path, "subtitles")
    ours, theirs = runs_by_text(speech.source), runs_by_text(speech.target)
    missed = gold - found
    runs = (texts[start : start + size] for start in range(len(texts)) for size in range(2, _LONGEST_RUN))
    joined = {tuple(map("".join, zip(*run, strict=True))) for run in runs}
    causes = Counter(
        0 if pair[0] not in ours or pair[1] not in theirs else 1 if pair in joined else 2 for pair in missed.elements()
    )
    f1 = 200 * (found & gold).total() / (found.total() + gold.total())
    return f1, *((100 - f1) * causes[cause] / missed.total() for cause in range(3))


def _counted(pairs: Iterable[tuple[str, ...]]) -> Counter[tuple[str, ...]]:
    return Counter(filter(all, pairs))


def rows() -> Iterator[Sequence[object]]:
    every = []
    for path in sorted((corpora.SHARED / "subtitles").glob("*.pairs")):
        every.append(row(path, corpora.model_file(corpora.held_out(read_pairs(path, "subtitles")))))
        yield path.stem, *every[-1]
    yield "Mean", *(sum(column) / len(column) for column in zip(*every, strict=True))


if __name__ == "__main__":
    print_table(["Title", "F1", "Lost to splitting", "… to finer links", "… to other links"], rows())
