"""`untranslated`: prose of the source left in the translation. Names, code and cited titles are not prose."""

import re
from collections.abc import Iterator

from enface.alignment import Span
from enface.checks.context import Context
from enface.checks.copies import RUN, shared_run
from enface.checks.finding import Finding
from enface.checks.text import UNSPACED, WORD, blanked, has_words

_QUOTATION = re.compile(r"\"[^\"]*\"|[“„][^“”]*[”“]|«[^»]*»|»[^«]*«|「[^」]*」|『[^』]*』|《[^》]*》|\[[^\[\]]*\]")
"""Also the options in a command's synopsis."""
_CITED = re.compile(r"[\"“„«「『《].{0,500}[\"“”»」』》]")
"""The title of a linked work, with any quotation marks within it."""
_IDENTIFIER = re.compile(
    r"(?<![!-~])(?:(?:[@#$/~]|--?)[A-Za-z][!-~]*|[!-~]*?[A-Za-z0-9][_/\\=.][A-Za-z][!-~]*|\d+[A-Za-z]{1,2}\b)"
)
"""Handles, options, paths, file and host names, and sizes such as 16k."""
_UNSPACED = re.compile(f"[{UNSPACED}]")


def applies(context: Context) -> bool:
    """Between varieties of one language, such as en-US and en-GB, most sentences rightly stay as they are."""
    return context.source.language == context.target.language or len(set(context.languages.values())) == 2


def check(context: Context) -> Iterator[Finding]:
    if not applies(context):
        return
    places = context.places
    for run in _runs(context):
        prose = [number for number in run if is_prose(context, number)]
        if not prose:
            continue
        target = run[run.index(prose[0]) : run.index(prose[-1]) + 1]
        source = sorted({context.copies.of[number] for number in target})
        subject = "this sentence is" if len(target) == 1 else f"these {len(target):,} sentences are"
        message = f"{subject} still in the source language"
        yield Finding(
            "untranslated", "warning", message, 1.0, places.whole("source", source), places.whole("target", target)
        )
    yield from _leftovers(context)


def is_prose(context: Context, number: int) -> bool:
    """Whether a sentence of the translation that the source has too should have been translated."""
    sentence = context.target.sentences[number]
    text = _IDENTIFIER.sub(" ", blanked(sentence.text, sentence.code))
    if text.isascii() and sum(bool(WORD.search(part)) for part in text.split()) < 2:
        return False  # one word, or one name such as Page_Up
    return _reads_as_source(context, WORD.findall(_CITED.sub(" ", text) if sentence.urls else text))


def _reads_as_source(context: Context, words: list[str]) -> bool:
    plain = [word for word in words if word.islower() or word.lower() == word.upper()]
    source, target = context.copies.vocabulary
    theirs = [word for word in words if source[word.lower()] > 3 * (target[word.lower()] + target[word.title()])]
    if words and all(map(_UNSPACED.match, words)):
        return len(words) >= (2 if context.languages["target"] not in ("zh", "ja") else 8)
    is_small = source.total() < 2000
    if len(plain) >= 4 and (theirs or is_small):
        return True
    if len(plain) >= 2 and is_small and not any(target[word] for word in plain):
        return True
    # Names are in capitals too, so a heading needs several words that the source also uses as common words.
    needed = 2 if len(theirs) == len(words) or "".join(words).isupper() else 3
    return len(words) >= 2 and (any(word in plain for word in theirs) or len(set(theirs)) >= needed)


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
    for link in context.alignment.links:
        for target in link.target:
            for source in link.source:
                if not (shared := shared_run(sources[source], targets[target])):
                    continue
                if target in context.copies.of or target in context.explained["target"]:
                    continue
                sentence = context.target.sentences[target]
                text = _QUOTATION.sub(lambda match: " " * len(match[0]), blanked(sentence.text, sentence.code))
                words = WORD.findall(_IDENTIFIER.sub(" ", text[shared[0] : shared[1]]))
                if sum(map(str.islower, words)) < RUN - 1 or not _reads_as_source(context, words):
                    continue
                is_most = 2 * (shared[1] - shared[0]) > len(sentence.text) and not sentence.urls
                yield Finding(
                    "untranslated",
                    "warning" if is_most else "info",
                    "a part of this sentence is still in the source language",
                    0.9 if is_most else 0.5,
                    context.places.whole("source", link.source),
                    context.places.within("target", [target], Span(target, *shared)),
                )
                break
