"""A pair of documents with the links that people gave it."""

from dataclasses import dataclass

from enface.alignment import Pair
from enface.documents.model import Document


@dataclass(frozen=True, eq=False)
class Gold:
    name: str
    set_name: str
    source: Document
    target: Document
    links: list[Pair]

    def excerpt(self, start: int, stop: int) -> "Gold":
        """The sentences of links `start` to `stop`, as a document of their own."""
        links = self.links[start:stop]
        kept = [sorted({number for link in links for number in link[side]}) for side in (0, 1)]
        source, target = (
            Document.of((document.sentences[number].text for number in numbers), document.language, document.name)
            for document, numbers in zip((self.source, self.target), kept, strict=True)
        )
        new_source, new_target = ({old: new for new, old in enumerate(numbers)} for numbers in kept)
        links = [(tuple(new_source[n] for n in s), tuple(new_target[n] for n in t)) for s, t in links]
        return Gold(self.name, self.set_name, source, target, links)
