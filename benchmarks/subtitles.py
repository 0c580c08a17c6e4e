"""Subtitle files as they were found, scored as by ../shared/score_subtitles.py, with models that have not seen them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import enface
from benchmarks import corpora
from benchmarks.tables import print_table
from enface.alignment.subtitle_pairs import bare, read_pairs, runs_by_text, texts_of_pairs


def row(path: Path, model: Path) -> Sequence[float]:
    """The F1, and the points of the rest that go to gold pairs which no links of Enface's sentences can give."""
    name, languages, _ = path.name.split(".")
    source, target = (enface.read(path.with_name(f"{name}.{tag}.srt"), language=tag) for tag in languages.split("-"))
    links = enface.align(source, target, model=model).links
    found = _counted((bare(source.prose(link.source)), bare(target.prose(link.target))) for link in links)
    gold, speech = _counted(texts_of_pairs(path)), read_pairs(path, "subtitles")
    ours, theirs = runs_by_text(speech.source), runs_by_text(speech.target)
    missed = gold - found
    uncut = sum(count for (one, other), count in missed.items() if one not in ours or other not in theirs)
    f1 = 200 * (found & gold).total() / (found.total() + gold.total())
    return f1, (100 - f1) * uncut / missed.total(), (100 - f1) * (1 - uncut / missed.total())


def _counted(pairs: Iterable[tuple[str, ...]]) -> Counter[tuple[str, ...]]:
    return Counter(filter(all, pairs))


def rows() -> Iterator[Sequence[object]]:
    every = []
    for path in sorted((corpora.SHARED / "subtitles").glob("*.pairs")):
        every.append(row(path, corpora.model_file(corpora.held_out(read_pairs(path, "subtitles")))))
        yield path.stem, *every[-1]
    yield "Mean", *(sum(column) / len(column) for column in zip(*every, strict=True))


if __name__ == "__main__":
    print_table(["Title", "F1", "Lost to splitting", "Lost to linking"], rows())
