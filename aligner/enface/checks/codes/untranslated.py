"""`untranslated`: prose of the source left in the translation."""

import re
from collections.abc import Iterator

from enface.alignment import Span
from enface.checks.codes import _fuzzy, _originals
from enface.checks.context import Context
from enface.checks.copies import RUN
from enface.checks.descriptor import Check, Stage, Step
from enface.checks.finding import Finding
from enface.checks.messages import is_syntax
from enface.checks.source_prose import IDENTIFIER, applies, is_prose, is_surely_prose, reads_as_source
from enface.checks.text import WORD, blanked, has_words
from enface.languages.detection import is_foreign

_QUOTATION = re.compile(
    r"\"[^\"]*\"|[“„][^“”]*[”“]|«[^»]*»|»[^«]*«|「[^」]*」|『[^』]*』|《[^》]*》|\[[^\[\]]*\]|(?<!\w)'[\w-]+'"
)
"""Also the options in a command's synopsis, and keywords."""


def check(context: Context) -> Iterator[Finding]:
    if not applies(context):
        return
    places, is_cited = context.places, context.memo.of(is_foreign)
    for run in _runs(context):
        prose = [number for number in run if is_prose(context, number)]
        if all(is_cited(context.texts["target"][number], context.languages["source"]) for number in prose):
            continue
        target = run[run.index(prose[0]) : run.index(prose[-1]) + 1]
        source = sorted({context.copies.of[number] for number in target})
        subject = "this sentence is" if len(target) == 1 else f"these {len(target):,} sentences are"
        message = f"{subject} still in the source language"
        is_sure = is_surely_prose(context, prose)
        yield Finding(
            "untranslated",
            "warning" if is_sure else "info",
            message,
            1.0 if is_sure else 0.5,
            places.whole("source", source),
            places.whole("target", target),
        )


def _runs(context: Context) -> list[list[int]]:
    runs: list[list[int]] = []
    texts = context.texts["target"]
    for number in sorted(context.copies.of.keys() - context.explained["target"]):
        if runs and not any(has_words(texts[between]) for between in range(runs[-1][-1] + 1, number)):
            runs[-1].append(number)
        else:
            runs.append([number])
    return runs


def _leftovers(context: Context) -> Iterator[Finding]:
    """A copy that has since been edited on one side, or a sentence that is translated only in part."""
    sources, targets = context.texts["source"], context.texts["target"]
    for link in context.scope.links if applies(context) else ():
        for target in link.target:
            for source in link.source:
                if not (shared := context.copies.shared_run(sources[source], targets[target])):
                    continue
                if target in context.copies.of or target in context.explained["target"]:
                    continue
                sentence = context.target.sentences[target]
                text = _QUOTATION.sub(lambda match: " " * len(match[0]), blanked(sentence.text, sentence.code))
                words = WORD.findall(IDENTIFIER.sub(" ", text[shared[0] : shared[1]]))
                if sum(map(str.islower, words)) < RUN - 1 or not reads_as_source(context, words):
                    continue
                is_most = 2 * (shared[1] - shared[0]) > len(sentence.text) and not sentence.urls
                # In a program's message, it is mostly a list of keywords.
                is_most &= not (context.is_interface or (context.units and is_syntax(sentence.text)))
                yield Finding(
                    "untranslated",
                    "warning" if is_most else "info",
                    "a part of this sentence is still in the source language",
                    0.9 if is_most else 0.5,
                    context.places.whole("source", link.source),
                    context.places.within("target", [target], Span(target, *shared)),
                )
                break


CHECK = Check(
    meaning="Source prose is left in the translation",
    explanation="The translation repeats a sentence of the source, or seven or more of its words in a row.",
    advice="Translate it. If it should stay as it is, dismiss the finding.",
    its_type="untranslated",
    steps=(
        Step(_fuzzy.check_copies, Stage.PASSAGES, 32),
        Step(_originals.check, Stage.PASSAGES, 40),
        Step(check, Stage.PASSAGES, 50),
        Step(_leftovers, Stage.PASSAGES, 51, is_local=True),
    ),
)
