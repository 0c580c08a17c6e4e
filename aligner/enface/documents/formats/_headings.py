"""What the heading of a glossary's column says: a language, a side, or something else."""

import re
import unicodedata
from functools import cache

from enface.documents.formats._statuses import is_rejection
from enface.languages import LANGUAGES
from enface.languages.tags import is_language_tag

_SOURCE = re.compile(r"(?:source|src|original|quelle|quell\w+|ausgangs\w+|origen|原文|原語|исходныи)")
_TARGET = re.compile(
    r"(?:target|tgt|translation|cible|traduction|ziel\w*|ubersetzung|destino|traduccion|訳語|译文|перевод)"
)
_TERM = re.compile(r"(?:terms?|termes?|termino|begriff|benennung|термин|用語|术语|text|language|langue)")
_STATUS = re.compile(r"status|statut|estado|stato|usage|verwendung|статус|ステータス|状态")
_NOTE = re.compile(r"notes?|comments?|definitions?|context|remarks?")
_REGION = re.compile(r"[(\[][^)\]]*[)\]]")


def _plain(heading: str) -> str:
    letters = unicodedata.normalize("NFD", heading.casefold())
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters)).strip(" :*#\xa0")


@cache
def _names(*tags: str) -> dict[str, str]:
    """Languages by their own names, and by those that they have in these languages and four widespread ones."""
    from enface.languages.cldr import language_names

    named = [
        pair for tag in {*tags, "en", "fr", "de", "es"} for pair in language_names(tag) if is_language_tag(pair[1])
    ]
    own = [(name, tag) for tag, language in LANGUAGES.items() for name in language.names.split()]
    return {_plain(name): tag for name, tag in (*sorted(named), *own)}


def meaning(heading: str, *tags: str) -> str | None:
    """A language tag in lower case, "source", "target", "status" or "note"; None for anything else.

    The heading may be in the languages of the `tags`.
    """
    plain = _plain(heading[:80])
    if is_language_tag(plain):
        return plain.replace("_", "-")
    outside = re.findall(r"\w+(?:-\w+)*", _REGION.sub(" ", plain).replace("_", " "))
    inside = [part[1:-1].strip().replace("_", "-") for part in _REGION.findall(plain)]
    named = [word for word in outside if not _TERM.fullmatch(word)]
    sides = [word for word in named if _SOURCE.fullmatch(word) or _TARGET.fullmatch(word)]
    rest = [word for word in named if word not in sides]
    if any(map(_STATUS.fullmatch, rest)) or plain == "term_info" or is_rejection(heading[:80]):
        return "status"
    if len(rest) == 1 and _NOTE.fullmatch(rest[0]):
        return "note"
    if "_" in plain and rest[1:] and rest[-1] != "def" and rest[0] in _names(*tags):  # memoQ's French_Canada
        return _names(*tags)[rest[0]]
    languages = [word if is_language_tag(word) else _names(*tags).get(word) for word in rest or inside]
    if len(languages) == 1 and languages[0] and outside:
        return next((tag for tag in inside if tag.startswith(f"{languages[0]}-")), languages[0])
    if rest or not outside:
        return None
    return "target" if sides and _TARGET.fullmatch(sides[0]) else "source"


def language_in(heading: str, *tags: str) -> str | None:
    """The language that a heading such as "Status [fr]" or "Forbidden French" names."""
    words = re.findall(r"[^\W_]+(?:-\w+)?", _plain(heading[:80]))
    named = (word if is_language_tag(word) else _names(*tags).get(word) for word in words if word not in ("no", "do"))
    return next(filter(None, named), None)
