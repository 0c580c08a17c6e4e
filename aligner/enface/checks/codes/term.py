"""`term`: a glossary term without its required translation, or with a forbidden one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from enface.alignment import Link, Side, Span
from enface.checks import wording
from enface.checks.carried import is_comparable, passages_in_scope
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding

if TYPE_CHECKING:
    from enface.checks.inflection import Use
    from enface.documents.glossary import Term

_Uses = dict[str, tuple[Span, "Use"]]
"""The first use of each term."""


def check(context: Context) -> Iterator[Finding]:
    if not context.terms:
        return
    from enface.checks.inflection import contains

    has = context.memo.of(contains)
    sources = _uses(context, "source", context.terms)
    targets = _uses(context, "target", context.memo.of(_reversed, 8)(context.terms))
    for link in passages_in_scope(context):
        is_marked = not (sources.keys().isdisjoint(link.source) and targets.keys().isdisjoint(link.target))
        if not is_marked or not is_comparable(context, link):
            continue
        terms, words = _first(sources, link.source), _first(targets, link.target)
        mended = set()
        named = {term.lower(): term for term in terms}
        for word, (place, use) in words.items():
            if any(term.lower() in named for term in use.targets):  # it is right for another term of this source
                continue
            term = next((named[term.lower()] for term in use.forbidden if term.lower() in named), "")
            if term or "" in use.forbidden:
                mended.add(term)
                span, wanted = (terms[term][0], terms[term][1].targets) if term else (None, ())
                message = f"the glossary forbids {wording.quoted(word)}" + f" for {wording.quoted(term)}" * bool(term)
                yield _finding(context, link, message + f": use {_either(wanted)}" * bool(wanted), (span, place), word)
        translation = context.target.prose(link.target)
        for term, (span, use) in terms.items():
            is_used = any(has(translation, wanted, context.languages["target"]) for wanted in use.targets)
            if use.targets and term not in mended and not is_used:
                message = f"the glossary translates {wording.quoted(term)} as {_either(use.targets)}"
                yield _finding(context, link, message, (span, None), term)


def _reversed(terms: tuple[Term, ...]) -> tuple[Term, ...]:
    """Each translation with the terms for which it is right or forbidden. Nothing, if none is forbidden."""
    from enface.documents.glossary import Term

    forbidden = [Term(word, (), (term.source,)) for term in terms for word in term.forbidden]
    allowed = [Term(word, (term.source,)) for term in terms for word in term.targets] if forbidden else []
    return (*forbidden, *allowed)


def _uses(context: Context, side: Side, terms: tuple[Term, ...]) -> dict[int, tuple[Use, ...]]:
    from enface.checks.inflection import Finder

    finder, find = context.memo.of(Finder, 8)(terms, context.languages[side]), context.memo.of(Finder.find)
    sentences = context.places.documents[side].sentences
    return {
        number: found
        for number in (context.scope.numbers[side] if terms else ())
        if (found := find(finder, sentences[number].text, sentences[number].code))
        and number not in context.explained[side]
    }


def _first(uses: dict[int, tuple[Use, ...]], numbers: tuple[int, ...]) -> _Uses:
    return {use.term: (Span(at, use.start, use.end), use) for at in numbers[::-1] for use in uses.get(at, ())[::-1]}


def _either(translations: tuple[str, ...]) -> str:
    return " or ".join(map(wording.quoted, translations))


def _finding(context: Context, link: Link, message: str, spans: tuple[Span | None, Span | None], term: str) -> Finding:
    source = context.places.within("source", link.source, spans[0])
    target = context.places.within("target", link.target, spans[1])
    return Finding("term", "warning", message, float(link.placement), source, target, term)


CHECK = Check(
    meaning="A glossary term lacks its required translation, or has a forbidden one",
    explanation="The source uses a term of the glossary, and the translation has no form of any translation listed for"
    " it. Or the translation uses a word that the glossary forbids.",
    advice="Use the glossary's translation, or add yours to the glossary.",
    its_type="terminology",
    steps=(Step(check, is_local=True),),
)
