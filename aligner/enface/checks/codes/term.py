"""`term`: a glossary term without its required translation."""

from collections.abc import Iterator

from enface.alignment import Span
from enface.checks import wording
from enface.checks.carried import is_comparable, passages
from enface.checks.context import Context
from enface.checks.descriptor import Check, Step
from enface.checks.finding import Finding


def check(context: Context) -> Iterator[Finding]:
    if not context.terms:
        return
    from enface.checks.inflection import Finder, contains

    finder = context.memo.of(Finder, 8)(context.terms, context.languages["source"])
    find, has = context.memo.of(Finder.find), context.memo.of(contains)
    uses = {
        number: found
        for number, sentence in enumerate(context.source.sentences)
        if (found := find(finder, sentence.text, sentence.code)) and number not in context.explained["source"]
    }
    for link in passages(context):
        if uses.keys().isdisjoint(link.source) or not is_comparable(context, link):
            continue
        translation = context.target.prose(link.target)
        first_uses = {use.term: (number, use) for number in link.source[::-1] for use in uses.get(number, ())[::-1]}
        for term, (number, use) in first_uses.items():
            if any(has(translation, wanted, context.languages["target"]) for wanted in use.targets):
                continue
            yield Finding(
                "term",
                "warning",
                f"the glossary translates {wording.quoted(term)} as {' or '.join(map(wording.quoted, use.targets))}",
                float(link.confidence),
                context.places.within("source", link.source, Span(number, use.start, use.end)),
                context.places.whole("target", link.target),
                term,
            )


CHECK = Check(
    meaning="A glossary term lacks its required translation",
    explanation="The source uses a term of the glossary, and the translation has no form of any translation listed for"
    " it.",
    advice="Use the glossary's translation, or add yours to the glossary.",
    its_type="terminology",
    steps=(Step(check),),
)
