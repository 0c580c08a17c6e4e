"""A part of a sentence, and two sentences as one, with their offsets, styles, links and code."""

import re

from enface.documents.model import Document, Sentence, Style
from enface.documents.styling import by_sentence
from enface.languages import language

_ESCAPE = re.compile(r"&#?\w+;|(?:\\[uU][0-9a-fA-F]{4})+|\\.")


def part(document: Document, sentence: Sentence, first: int, last: int) -> Sentence:
    """Characters `first` to `last` of its text, without the white space at their end."""
    text = sentence.text[first:last].rstrip()
    if text == sentence.text:
        return sentence
    start = sentence.offset(first) if first else sentence.start
    end = sentence.end if last >= len(sentence.text) else _end(document, sentence, first + len(text))
    shifts = [(at - first, sentence.start + offset - start) for at, offset in sentence.shifts]
    styles = by_sentence(sentence.styles, [(first, first + len(text))]).get(0, ())
    return Sentence(
        text,
        start,
        end,
        sentence.block,
        sentence.kind,
        tuple(url for url, at in _urls(document, sentence) if first <= at < last),
        tuple(text[one.start : one.end] for one in styles if one.kind == "code" and sentence.code),
        tuple(shift for shift in shifts if 0 < shift[0] < len(text)),
        tuple(styles),
    )


def joined(document: Document, first: Sentence, second: Sentence) -> Sentence:
    between = document.text[first.end : second.start]
    space = between if between in ("", " ", "\xa0", "\u202f") else language(document.language).space
    at, lead = len(first.text) + len(space), second.start - first.start
    seam = [(len(first.text), first.end - first.start)] * len(space)
    later = [(at + index, lead + offset) for index, offset in {0: 0, **dict(second.shifts)}.items()]
    styles = list(first.styles)
    running = {(one.kind, one.url): n for n, one in enumerate(styles) if one.end >= len(first.text)}
    for kind, start, end, url in second.styles:
        if start == 0 and kind != "code" and (number := running.pop((kind, url), None)) is not None:
            styles[number] = styles[number]._replace(end=at + end)
        else:
            styles.append(Style(kind, at + start, at + end, url))
    return Sentence(
        first.text + space + second.text,
        first.start,
        second.end,
        first.block,
        first.kind,
        first.urls + second.urls,
        first.code + second.code,
        (*first.shifts, *seam, *later),
        tuple(sorted(styles, key=lambda style: (style.start, -style.end))),
    )


def _end(document: Document, sentence: Sentence, index: int) -> int:
    """Where the text before `index` ends in the file, without the markup that follows it."""
    start, following = sentence.offset(index - 1), sentence.offset(index)
    if escape := _ESCAPE.match(document.text, start, following):
        return escape.end()
    return start + 1 if document.text.startswith(sentence.text[index - 1], start) else max(following, start + 1)


def _urls(document: Document, sentence: Sentence) -> list[tuple[str, int]]:
    """Each with the index at which it stands. That of an image has no style to tell, and is sought in the file."""
    links, found, searched = [one for one in sentence.styles if one.kind == "link"], [], sentence.start
    for url in sentence.urls:
        if link := next((one for one in links if one.url == url), None):
            links.remove(link)
            found.append((url, link.start))
        elif (offset := document.text.find(url, searched, sentence.end)) >= 0:
            searched = offset + 1
            found.append((url, min(sentence.index(offset), len(sentence.text) - 1)))
        else:  # it stands before the first word, or after the last
            is_after = url in document.text[sentence.end : sentence.end + 2 * len(url) + 200]
            found.append((url, len(sentence.text) - 1 if is_after else 0))
    return found
