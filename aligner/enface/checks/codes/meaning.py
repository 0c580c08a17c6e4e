"""`meaning`, and all else that the encoder finds within a link: `negation`, and a part of `name`, `partial` and
`uncertain`. A link gets one such finding, for its gravest doubt that no rule has reported.
"""

from collections.abc import Iterator
from itertools import compress

from enface import cache
from enface.alignment import Link
from enface.alignment.verdicts import Kind, Texts, Verdict
from enface.checks import odds
from enface.checks.codes._doubts import Doubted, Doubts
from enface.checks.codes.uncertain import NOT_A_TRANSLATION, is_tied
from enface.checks.comparison import is_label
from enface.checks.context import Context
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.thresholds import MISMATCH_OF_MESSAGE
from enface.checks.wording import quoted


def check(context: Context) -> Iterator[Finding]:
    comparison, links = context.comparison, context.alignment.links
    if comparison.why_off:
        cache.announce(comparison.why_off)
    doubts = Doubts(context)
    for index, verdict in comparison.verdicts.items():
        if odds.is_slight(verdict, link := links[index]) or not context.is_open(link):
            continue
        if finding := _strangers(context, link, comparison.pairs[index], verdict) or next(
            map(_finding, doubts.of(index)), None
        ):
            yield finding


def _strangers(context: Context, link: Link, texts: Texts, verdict: Verdict) -> Finding | None:
    unrelated = verdict.unrelated + odds.backing(link.mismatch, -2) - odds.TECHNICAL_STRANGERS * context.is_technical
    severity = odds.STRANGERS.at(context.freedom).severity(unrelated)
    if not severity or is_label(texts) or (context.units and is_tied(context, link)):
        return None
    if context.is_interface and odds.chance(unrelated) < MISMATCH_OF_MESSAGE:
        severity = "info"
    return context.on_link(link, "uncertain", severity, NOT_A_TRANSLATION, odds.chance(unrelated))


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
    steps=(Step(check, Stage.MEANING),),
)
