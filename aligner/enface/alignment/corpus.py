"""Gold alignments: a folder `NAME.SOURCE-TARGET` with `DOC.gold` and `DOC.LANGUAGE.txt` twice."""

import re
from dataclasses import dataclass
from pathlib import Path

from enface.alignment import Pair
from enface.documents import read
from enface.documents.decoding import read_text
from enface.documents.model import Document
from enface.errors import EnfaceError

_NUMBERS = r"\s*\[\s*((?:[0-9]{1,9}\s*(?:,\s*[0-9]{1,9}\s*)*)?)\]\s*"
_LINK = re.compile(rf"{_NUMBERS}:{_NUMBERS}(?::.*)?")


@dataclass(frozen=True, eq=False)
class Gold:
    """A pair of documents with the links that people gave it."""

    name: str
    set_name: str
    source: Document
    target: Document
    links: list[Pair]
    parts: tuple[int, ...] = ()
    """If it is a collection of short texts, the first link of each."""

    def excerpt(self, start: int, stop: int) -> "Gold":
        """The sentences of links `start` to `stop`, as a document of their own."""
        links = self.links[start:stop]
        kept = [sorted({number for link in links for number in link[side]}) for side in (0, 1)]
        parts = tuple(part - start for part in self.parts if start <= part < stop)
        source, target = (
            Document.of((document.sentences[number].text for number in numbers), document.language, document.name)
            for document, numbers in zip((self.source, self.target), kept, strict=True)
        )
        new_source, new_target = ({old: new for new, old in enumerate(numbers)} for numbers in kept)
        links = [(tuple(new_source[n] for n in s), tuple(new_target[n] for n in t)) for s, t in links]
        return Gold(self.name, self.set_name, source, target, links, parts)


def read_links(path: Path) -> list[Pair]:
    """Read one link a line, `[0, 1]:[2]`. Anything after a second colon is ignored."""
    links = []
    for number, line in enumerate(read_text(path).splitlines(), 1):
        if not line.strip():
            continue
        if not (match := _LINK.fullmatch(line)):
            raise EnfaceError(f"{path}:{number}: not a link such as [0, 1]:[2]")
        source, target = (tuple(sorted(map(int, re.findall(r"\d+", side)))) for side in match.groups())
        if source or target:
            links.append((source, target))
    return links


def read_set(folder: Path) -> list[Gold]:
    if not folder.is_dir():
        raise EnfaceError(f"{folder}: no such folder")
    set_name = folder.resolve().name
    languages = languages_in(folder, "the name of a set", "novels.en-fr")
    documents = [_read_gold(path, set_name, languages) for path in sorted(folder.glob("*.gold"))]
    if not documents:
        raise EnfaceError(f"{folder}: no .gold file in this set")
    return documents


def languages_in(path: Path, what: str, example: str) -> tuple[str, ...]:
    if not (languages := re.search(r"\.([a-z]{2,3})-([a-z]{2,3})$", path.resolve().name)):
        raise EnfaceError(f"{path}: {what} must end in its two languages, as in {example}")
    return languages.groups()


def _read_gold(path: Path, set_name: str, languages: tuple[str, ...]) -> Gold:
    sides = [read(path.with_suffix(f".{language}.txt"), language=language, lines=True) for language in languages]
    links = read_links(path)
    for side, document in enumerate(sides):
        if (last := max((number for link in links for number in link[side]), default=-1)) >= len(document.sentences):
            raise EnfaceError(f"{path}: names sentence {last}, but {document.name} has {len(document.sentences)} lines")
    return Gold(path.stem, set_name, sides[0], sides[1], links)
