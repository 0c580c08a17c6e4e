"""`meaning`, and all else that the encoder finds within a link: `negation`, and a part of `name`, `number`,
`partial` and `uncertain`. A link gets one such finding, for its gravest doubt that no rule has reported.
"""

from collections.abc import Iterator
from itertools import chain, compress, islice

from enface import cache
from enface.alignment import Link
from enface.alignment.verdicts import Kind, Stretch, Texts, Verdict
from enface.checks import counts, odds
from enface.checks.codes._doubts import Doubted, Doubts, places_of, size, words_of
from enface.checks.codes.uncertain import NOT_A_TRANSLATION, is_tied
from enface.checks.comparison import is_label
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.thresholds import MISMATCH_OF_MESSAGE, Levels
from enface.checks.wording import quoted


def check(context: Context) -> Iterator[Finding]:
    comparison, links = context.comparison, context.alignment.links
    if comparison.why_off:
        cache.announce(comparison.why_off)
    doubts, rivals_in = Doubts(context), context.memo.of(counts.rivals)
    strangers = odds.STRANGERS.at(context.freedom)
    tags = context.languages["source"], context.languages["target"]
    for index, texts, verdict in comparison.judged(context.scope.indexes):
        link, rivals = links[index], rivals_in(texts, tags)
        if (not rivals and odds.is_slight(verdict, link, doubts.leeway, strangers)) or not context.is_open(link):
            continue
        numbers = (_number(context, link, texts, one) for one in rivals if counts.are_paired(one, verdict))
        found = chain(
            [_strangers(context, link, texts, verdict, strangers)],
            numbers,
            map(_finding, doubts.of(index, texts, verdict)),
        )
        yield from islice(filter(None, found), 1)


def _strangers(context: Context, link: Link, texts: Texts, verdict: Verdict, levels: Levels) -> Finding | None:
    unrelated = odds.strangeness(verdict, link, min(map(size, texts))) - odds.TECHNICAL_STRANGERS * context.is_technical
    severity = levels.severity(unrelated)
    if not severity or is_label(texts) or (context.units and is_tied(context, link)):
        return None
    if context.is_interface and odds.chance(unrelated) < MISMATCH_OF_MESSAGE:
        severity = "info"
    return context.on_link(link, "uncertain", severity, NOT_A_TRANSLATION, odds.chance(unrelated))


def _number(context: Context, link: Link, texts: Texts, stretches: tuple[Stretch, Stretch]) -> Finding | None:
    if context.is_reported(*(places := places_of(context, link, stretches))):
        return None
    source, target = map(quoted, words_of(texts, stretches))
    return Finding("number", "warning", f"the number {source} has become {target}", link.placement, *places)


def _finding(one: Doubted) -> Finding:
    code = one.doubt.kind
    is_lower_case = all(words.islower() for words in compress(one.words, one.doubt.at_fault))
    if code == "meaning" or (code == "name" and is_lower_case):
        code = "meaning" if all(one.doubt.at_fault) else "partial"
    return Finding(code, one.severity, _message(one, code), one.confidence, *one.places)


def _message(one: Doubted, kind: Kind) -> str:
    source, target = map(quoted, one.words)
    in_source, in_target = one.doubt.at_fault
    if kind == "negation":
        if in_source:
            return f"the source has a negation, {source}, that the translation seems to lack near {target}"
        return f"the translation has a negation, {target}, that the source seems to lack near {source}"
    name = "the name " * (kind == "name")
    if in_source and in_target:
        return f"{name}{source} seems to have become {target}" + ", which means something else" * (not name)
    if in_source:
        return f"{name}{source} seems to have no translation"
    return f"{name}{target} seems to have no counterpart in the source"


CHECK = Check(
    meaning="A word or phrase says something else",
    explanation="The sentences belong together, but the marked words of the translation do not seem to mean what those "
    "of the source do.",
    advice="Compare the marked words. If the rendering is free but right, dismiss the finding.",
    its_type="mistranslation",
    steps=(Step(check, Stage.MEANING, is_local=True),),
)
