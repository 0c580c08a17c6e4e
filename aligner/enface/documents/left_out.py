"""What a reader of the document sees and Enface does not read. The user is told, in one line for each file."""

import logging
import re

from enface.documents.faults import Unreadable

_QUOTED = 40
_PAGE_WORDS = 2
"""As in "Page 1 of 3"."""


class LeftOut:
    def __init__(self) -> None:
        self.has_pictures = False
        self._samples: dict[str, str] = {}

    def add(self, what: str, sample: str = "") -> None:
        """`what` is a plural, such as "comments". The first `sample` of its text is quoted."""
        sample = "".join(filter(str.isprintable, " ".join(sample[: 10 * _QUOTED].split())))
        self._samples[what] = self._samples.get(what) or (sample if len(sample) <= _QUOTED else sample[:_QUOTED] + "…")

    def add_margin(self, text: str, has_page_number: bool) -> None:
        """A paragraph of a header or footer. The number of the page is not worth a notice."""
        words = re.findall(r"[^\W\d_]+", re.sub(r"\b[ivxlc]+\b", "", text))
        if len(words) > _PAGE_WORDS * has_page_number or (has_page_number and not _is_page_label(text)):
            self.add("headers and footers", text)

    def add_symbols(self, text: str) -> None:
        """Those of a picture font that Unicode lacks stay in the text, as private characters."""
        if symbol := re.search("[\uf020-\uf0ff]", text):
            self.add("the meaning of symbols that only their font shows", text[max(0, symbol.start() - 20) :])

    def tell(self, name: str) -> None:
        if self._samples:
            logging.getLogger("enface").warning("%s: left out: %s", name, self._listed())

    def no_text(self) -> Unreadable:
        """The error for a document from which nothing was read."""
        if self.has_pictures and self._samples.keys() <= {"headers and footers"}:
            return Unreadable("has no text, only pictures, as if scanned: run OCR on it and try again")
        if self._samples:
            return Unreadable(f"has no text but in what is left out: {self._listed()}")
        return Unreadable("has no text: it is blank, or all its text is hidden or deleted, or it is in another format")

    def _listed(self) -> str:
        return ", ".join(f"{what} (“{sample}”)" if sample else what for what, sample in self._samples.items())


def _is_page_label(text: str) -> bool:
    """Whether no two words stand together, as they do in a title."""
    return not re.search(r"[^\W\d_]{3}\s[^\W\d_]{3}", text)
