"""Alignments written by hand, so that the tests of the checks do not depend on the engine's weights."""

from dataclasses import dataclass, field, replace

from enface.alignment import Alignment, Link
from enface.checks import check
from enface.documents import parse


@dataclass
class Row:
    """A link. `|` separates the sentences of a side, and `unlinked` gives each its probability of being unlinked."""

    source: str
    target: str
    confidence: float = 0.99
    unlinked: tuple[float, ...] = ()
    traits: dict = field(default_factory=dict)


def row(source, target, confidence=0.99, unlinked=(), **traits):
    return Row(source, target, confidence, unlinked, traits)


def filler(count, start=0):
    """Ordinary pairs, each different."""
    names = [f"{chr(65 + n % 26)}{'aeiou'[n // 26 % 5]}{'klmnprs'[n // 130]}o" for n in range(start, start + count)]
    return [row(f"Then {name} went to the door.", f"Puis {name} alla vers la porte.") for name in names]


def aligned(*rows, languages=("en", "fr"), **settings):
    """Each sentence is a Markdown paragraph of its own. A row may be a plain pair of texts."""
    rows = [one if isinstance(one, Row) else row(*one) for one in rows]
    texts, unlinked, links = ([], []), ([], []), []
    for one in rows:
        sides = [text.split("|") if text else [] for text in (one.source, one.target)]
        given = iter(one.unlinked)
        numbers = []
        for side, sentences in enumerate(sides):
            numbers.append(tuple(range(len(texts[side]), len(texts[side]) + len(sentences))))
            texts[side].extend(sentences)
            unlinked[side].extend(next(given, 0.0 if all(sides) else one.confidence) for _ in sentences)
        links.append(Link(*numbers, one.confidence, **one.traits))
    source, target = (
        _document(sentences, f"text.{language}.md", language)
        for sentences, language in zip(texts, languages, strict=True)
    )
    return Alignment(source, target, tuple(links), *unlinked, **settings)


def _document(sentences, name, language):
    document = parse("".join(f"{sentence}\n\n" for sentence in sentences), name, language=language)
    if len(document.sentences) != len(sentences):  # the fixture decides where sentences end, not the splitter
        document = parse("".join(f"{sentence}\n" for sentence in sentences), name, language=language, lines=True)
    return document


def in_order(source, target, **settings):
    """Two documents whose sentences correspond one to one."""
    links = tuple(Link((n,), (n,), 0.99) for n in range(len(source.sentences)))
    assert len(target.sentences) == len(links)
    return replace(Alignment(source, target, links, [0.0] * len(links), [0.0] * len(links)), **settings)


def found(alignment, **options):
    """Each finding as (code, severity, source sentences, target sentences)."""
    return [
        (one.code, one.severity, list(one.source.sentences), list(one.target.sentences))
        for one in check(alignment, **options)
    ]


def pointed(alignment, **options):
    """Each finding as (code, severity, the source text pointed at, the target text pointed at)."""
    source, target = alignment.source.text, alignment.target.text
    return [
        (one.code, one.severity, source[one.source.start : one.source.end], target[one.target.start : one.target.end])
        for one in check(alignment, **options)
    ]


def verdict(source, target, languages="en-fr", **options):
    """The findings on one pair of sentences, as "severity: message"."""
    alignment = aligned((source, target), languages=languages.split("-"))
    return [f"{one.severity}: {one.message}" for one in check(alignment, **options)]
