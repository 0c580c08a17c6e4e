"""The reStructuredText in the units of a catalogue that Sphinx has made. It stays in their text, as it must be kept."""

import re
from collections.abc import Iterator

_INLINE = re.compile(r"``(?P<literal>[^`]{1,500})``|:(?P<role>[a-z][\w:+.-]{0,40}):`(?P<content>[^`]{1,500})`")
_TARGET = re.compile(r"<[~.!]*([^<>]+)>$")
_PROSE_ROLES = frozenset(
    {"abbr", "dfn", "emphasis", "guilabel", "index", "kbd", "math", "menuselection", "strong", "sub", "sup", "title"}
)
_PROSE = re.compile(r"[^\W\d]{2}\W+[^\W\d]{2}")
_WORDS = re.compile(r"[A-Za-z ]+")
_LISTING = re.compile(r">>> |\$ |.*\\n.", re.DOTALL)
REFERENCE = re.compile(r"\s*#:.*\.rst\b")


def code_spans(text: str, other: str) -> list[tuple[int, int]]:
    """The inline code of one side of a unit, given the other."""
    if "`" not in text:
        return []
    spans = list(_spans(text))
    if spans and text == other and not _PROSE.search(_INLINE.sub(_title, text)):
        return [(0, len(text))]
    if len(spans) == len(list(_spans(other))):
        return spans
    # Plain words in a literal, such as the label of a button, may be translated without the markup.
    return [(start, end) for start, end in spans if text[start:end] in other or not _WORDS.fullmatch(text, start, end)]


def _title(markup: re.Match[str]) -> str:
    """What a reader sees of it that may be prose."""
    content = markup["content"] or ""
    title = content.partition("<")[0].strip()
    return title if markup["role"] in _PROSE_ROLES or ("<" in content and " " in title) else ""


def _spans(text: str) -> Iterator[tuple[int, int]]:
    """Literals, and what roles refer to."""
    for found in _INLINE.finditer(text):
        if found["literal"]:
            yield found.span("literal")
        elif found["role"] not in _PROSE_ROLES and found["content"].strip("~.!"):
            start, end = found.span("content")
            target = _TARGET.search(text, start, end)
            yield target.span(1) if target else (end - len(found["content"].lstrip("~.!")), end)


def is_listing(written: str) -> bool:
    """Of a source as the catalogue writes it. Sphinx puts each paragraph on one line."""
    return _LISTING.match(re.sub(r"``.*?``|\\\\", "", written)) is not None
