"""Whether text that both sides have is prose of the source. Names, code and cited titles are not prose."""

import re
from collections.abc import Iterable
from string import ascii_lowercase

from enface.checks.context import Context
from enface.checks.messages import is_jargon, is_syntax
from enface.checks.text import WORD, blanked, is_short, is_short_label
from enface.documents.model import Document, Sentence
from enface.languages import language
from enface.languages.scripts import UNSPACED

_CITED = re.compile(r"[\"“„«「『《].{0,500}[\"“”»」』》]")
"""The title of a linked work, with any quotation marks within it."""
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_COMMAND = re.compile(r"\{.*\}$|-+\w|[a-z][\w.-]*+(?:: |.*?(?:\s--?[a-z]|\w[_/=]\w|<\w))(?!.*\w[.!?]$)")
"""Or a line of a log: it starts in lower case, has an option or a name in it, and does not end like a sentence."""
_SIGNATURE = re.compile(r" \| |=>|[{(] ?\w+\??: \w")
"""As in the column of types in a table of options."""
_QUOTED = re.compile(r" *>")
_CALL_OUT = re.compile(r"[ >*_]*(?:\[!|\w{2,12}[*_]*[:：]|\w+[*_]{2})")
_STOP = re.compile(r"[.!?:。！？]")
_CLOSED = re.compile(r"[a-z]{2}\W{0,2}[.!?]\W?$|[。！？]")
_TAG = re.compile(r"</?[a-z]+(?: \w+=[^<>]*)?/?>|&[lg]t;")
_TITLE = 0.6
"""In a title, at least this share of the words have capitals, short ones aside."""
IDENTIFIER = re.compile(
    r"(?<![!-~])(?:(?:[@#$/~]|--?)[A-Za-z][!-~]*|[!-~]*?[A-Za-z0-9][_/\\=.][A-Za-z][!-~]*|\d+[A-Za-z]{1,2}\b)"
)
"""Handles, options, paths, file and host names, and sizes such as 16k."""


def applies(context: Context) -> bool:
    """Between varieties of one language, such as en-US and en-GB, most sentences rightly stay as they are."""
    return context.source.language == context.target.language or len(set(context.languages.values())) == 2


def is_prose(context: Context, number: int) -> bool:
    """Whether a sentence of the translation that the source has too should have been translated."""
    sentence = context.target.sentences[number]
    if is_short_label(sentence):
        return False
    text = blanked(sentence.text, sentence.code)
    text = IDENTIFIER.sub(" ", _TAG.sub(" ", text) if context.units else text)
    if text.isascii() and sum(bool(WORD.search(part)) for part in text.split()) < 2:
        return False  # one word, or one name such as Page_Up
    return reads_as_source(context, WORD.findall(_CITED.sub(" ", text) if sentence.urls else text))


def is_surely_prose(context: Context, numbers: Iterable[int]) -> bool:
    """Whether a run of copies is more than a list of titles or messages."""
    prose = [number for number in numbers if is_prose(context, number)]
    plain = [context.texts["target"][number] for number in prose if _is_plain(context, number)]
    return bool(plain) and (4 * len(plain) >= len(prose) or any(text[-1] in ".。" for text in plain))


def _is_plain(context: Context, number: int) -> bool:
    """Whether it cannot be a term, a command, a type, a person's name or the title of a work."""
    sentence = context.target.sentences[number]
    if context.units:
        whole = context.target.prose(context.places.unit("target", number).target)
        is_code = is_syntax(whole) or is_syntax(sentence.text) or (context.is_interface and is_jargon(sentence.text))
        return not is_code and (bool(_CLOSED.search(sentence.text)) or not _is_title(sentence))
    written = context.target.text
    is_link = written[max(sentence.start - 1, 0)] == "[" and written.startswith("]", sentence.end)
    is_picture = is_link and written[max(sentence.start - 2, 0)] == "!" and is_short(sentence.text, 5)
    if is_picture or (is_link and any("//" in url for url in sentence.urls)):
        return False
    if _is_quoted(context.target, sentence):
        return False
    if sentence.text[-1] not in ".!?" and _SIGNATURE.search(blanked(sentence.text, sentence.code)):
        return False
    if _COMMAND.match(sentence.text) or (sentence.kind == "cell" and is_short(sentence.text, 4)):
        return False
    if sentence.kind == "heading" and (sentence.text[0] in ascii_lowercase or _is_term(context, sentence.text)):
        return False
    if (sentence.kind == "heading" and number) or _STOP.search(sentence.text[-4:]) or sentence.text.isupper():
        return True
    return not _is_title(sentence)


def _is_title(sentence: Sentence) -> bool:
    text = _BRACKETED.sub(" ", IDENTIFIER.sub(" ", blanked(sentence.text, sentence.code)))
    words = [word for word in WORD.findall(text) if len(word) > 3 or not word.islower()] or WORD.findall(text)
    capitalised = sum(word[0].isupper() for word in words)
    return capitalised >= _TITLE * len(words) and 2 * capitalised >= len(WORD.findall(text))


def _is_term(context: Context, heading: str) -> bool:
    """Whether it is a few words, of which the translation borrows one elsewhere too."""
    words, borrowed = WORD.findall(heading), context.copies.vocabulary[1]
    return len(words) <= 3 and any(borrowed[word] or borrowed[word.lower()] for word in words if len(word) > 2)


def _is_quoted(document: Document, sentence: Sentence) -> bool:
    """A block quotation may show a program's message or a person's words. One that is a call-out does not."""
    first = line = document.position(sentence.start)[0] - 1
    while first >= max(line - 20, 0) and _QUOTED.match(document.text, document.line_starts[first]):
        first -= 1
    return document.has_links and first < line and not _CALL_OUT.match(document.text, document.line_starts[first + 1])


def reads_as_source(context: Context, words: list[str]) -> bool:
    plain = [word for word in words if word.islower() or word.lower() == word.upper()]
    source, target = context.copies.vocabulary
    theirs = [word for word in words if source[word.lower()] > 3 * (target[word.lower()] + target[word.title()])]
    if words and all(not word.isascii() and re.match(f"[{UNSPACED}]", word) for word in words):
        return len(words) >= (2 if language(context.languages["target"]).space else 8)
    is_small = source.total() < 2000
    if len(plain) >= 4 and (theirs or is_small):
        return True
    if len(plain) >= 2 and is_small and not any(target[word] for word in plain):
        return True
    # Names are in capitals too, so a heading needs several words that the source also uses as common words.
    needed = 2 if len(theirs) == len(words) or "".join(words).isupper() else 3
    return len(words) >= 2 and (any(word in plain for word in theirs) or len(set(theirs)) >= needed)
