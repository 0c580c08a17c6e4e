"""The formatting of a link's sentences as paired tags, in the form in which a bilingual file has them."""

from collections.abc import Callable, Hashable, Sequence
from html import escape

from enface.documents.details import Tag, Written
from enface.documents.model import Document, Style
from enface.languages import language

_ELEMENTS = {
    "bold": "b",
    "italic": "i",
    "underline": "u",
    "strike": "s",
    "superscript": "sup",
    "subscript": "sub",
    "code": "code",
    "link": "a",
}


def styled(source: Document, ours: Sequence[int], target: Document, theirs: Sequence[int]) -> tuple[Written, Written]:
    """The prose of two passages. A tag has the key of its counterpart, where the other side has one."""
    texts = source.prose(ours), target.prose(theirs)
    styles = _styles(source, ours), _styles(target, theirs)
    twins: dict[int, int] = {}
    # Words change places in a translation, so the order decides only where neither the text nor the address does.
    likenesses: list[Callable[[Style, str], Hashable]] = [
        lambda style, text: (style.kind, style.url, text[style.start : style.end]),
        lambda style, text: (style.kind, style.url),
        lambda style, text: style.kind,
    ]
    for likeness in likenesses:
        taken, free = set(twins.values()), dict[Hashable, list[int]]()
        for at, style in reversed([*enumerate(styles[0])]):
            if at not in taken:
                free.setdefault(likeness(style, texts[0]), []).append(at)
        for at, style in enumerate(styles[1]):
            if at not in twins and (alike := free.get(likeness(style, texts[1]))):
                twins[at] = alike.pop()
    keys = [twins.get(at, len(styles[0]) + at) for at in range(len(styles[1]))]
    return _written(texts[0], styles[0], range(len(styles[0]))), _written(texts[1], styles[1], keys)


def _styles(document: Document, numbers: Sequence[int]) -> list[Style]:
    """Within the whole passage, the outer ones first. One that runs on into the next sentence is one style."""
    styles: list[Style] = []
    running: dict[tuple[str, str, int], int] = {}
    space, start = len(language(document.language).space), 0
    for sentence in (document.sentences[number] for number in numbers):
        before, running = running, {}
        for style in sentence.styles:
            key = style.kind, style.url, sentence.block
            if style.start == 0 and style.kind != "code" and key in before:
                at = before.pop(key)
                styles[at] = styles[at]._replace(end=start + style.end)
            else:
                at = len(styles)
                styles.append(style._replace(start=start + style.start, end=start + style.end))
            if style.end >= len(sentence.text):
                running[key] = at
        start += len(sentence.text) + space
    return sorted((style for style in styles if style.start < style.end), key=lambda style: (style.start, -style.end))


def _written(text: str, styles: list[Style], keys: Sequence[int]) -> Written:
    placed = []
    for rank, (style, key) in enumerate(zip(styles, keys, strict=True), 1):
        name, address = _ELEMENTS[style.kind], f' href="{escape(style.url)}"' if style.url else ""
        placed.append(
            (style.start, rank, Tag("open", str(key), f"<{name}{address}>", style.start, -1, type=style.kind))
        )
        placed.append((style.end, -rank, Tag("close", str(key), f"</{name}>", style.end, -1, type=style.kind)))
    return Written(text, tags=tuple(tag for _, _, tag in sorted(placed)))
