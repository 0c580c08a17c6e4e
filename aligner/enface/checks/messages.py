"""The messages of a program that are not prose, and so cannot be judged as prose."""

import re
from collections import Counter

from enface.languages.scripts import UNSPACED

_SETTING = re.compile(
    r"^[a-z_-]+(?::[a-z_-]+)+:\w+$|^\d+ translators?\b|^translator.credits$|^(?:[\w -]+;(?! )){3}"
    r"|^(?:\w+ )+[\w.-]+\|[\w-]+$",
    re.IGNORECASE,
)
"""Such as `default:LTR`, the translators' names, a list of search words, or one word after a hint and a bar."""
_SYNTAX = re.compile(
    r"""(?:^|[\s\[(|])--?(?:[A-Za-z]|\s*$) | \[(?:\w[^\]]*)?(?:\]|\.\.\.) | <[^\W\d][\w -]*>(?!.*</) | \$[\w({]
      | \w=[\w"<%] | \\> | ->\S | ;\ ?(?:do|then)\b | \w\(\) | [\s\w]\|[\s\w] | \s[!=]=\s""",
    re.VERBOSE,
)
_OPENS_AS_PROSE = re.compile(r"\W*[A-Z][a-z]+\s+[a-z]")
_LITERAL = re.compile(r"%[-\d.*$lhz]*[A-Za-z]|(?<![\w-])--?[A-Za-z][\w-]*|\d+|\b[A-Z]{2,}\b|\w_\w|[<>=|*+]", re.ASCII)
_POSITION = re.compile(r"(?<=%)\d+\$")
_OPTION = re.compile(r"^[ \t]*+--?[A-Za-z]", re.MULTILINE)
_SENDER = re.compile(r"^[a-z%][\w%-]*(?: [a-z][\w-]*)? ?[:：]")
"""The program or the function that speaks."""
_PLAIN_WORD = re.compile(r"(?<!\S)\(?[^\W\d_][^\W\d_A-Z]+[,.:;!?)]?(?!\S)")
_QUOTED = re.compile(r"(?<!\w)['`\"«“„][^'\"»”“]{1,80}['\"»”“]")
_FEWEST_WORDS = 3


def is_setting(text: str) -> bool:
    """Whether it is never shown, and the program asks the translator for a value by it."""
    return bool(_SETTING.search(text))


def is_scripted(text: str) -> bool:
    """Whether it holds words that are never shown: CSS, or a second version with commands for KDE's scripts."""
    return "|/|" in text or ' style="' in text


def is_syntax(text: str) -> bool:
    """Whether it is a command, its synopsis or a piece of code, and neither opens nor ends as a sentence does."""
    ends_as_prose = text[-1] in ".!?" and not text.endswith("..")
    return bool(_SYNTAX.search(text)) and not ends_as_prose and not _OPENS_AS_PROSE.match(text)


def is_help(text: str) -> bool:
    """Whether it explains options, each at the start of a line."""
    return bool(_OPTION.search(text))


def is_jargon(text: str) -> bool:
    """Whether it has few ordinary words among its names and identifiers."""
    rest = _QUOTED.sub("", _SENDER.sub("", text))
    is_sparse = len(_PLAIN_WORD.findall(rest)) < max(_FEWEST_WORDS, len(rest.split()) / 2)
    return is_sparse and not re.search(f"[{UNSPACED}]", text)


def shared_literals(source: str, target: str) -> int:
    """How many placeholders, options, numbers and keywords both have. None count, if most of them differ."""
    ours, theirs = (Counter(_LITERAL.findall(_POSITION.sub("", text))) for text in (source, target))
    shared = (ours & theirs).total()
    return shared if 2 * shared >= min(ours.total(), theirs.total()) else 0
