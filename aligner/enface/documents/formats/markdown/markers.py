"""The lines that open and close the blocks of MkDocs, Docusaurus, VitePress and MyST, and those of includes."""

import re
from typing import NamedTuple

_BRACES = r"(?:\{[^{}\n]*+\})?"
_OPTIONS = r"(?:\n(?:[ \t]{4,}+[\w-]++|[ \t]*+:[\w-]++):(?=\s).*)*+"
_OPENERS = re.compile(
    rf"""(?P<indented>!!!|\?\?\?\+?|===[+!]?(?=[ \t]+["“«]))[ \t]*+
           (?:[A-Za-z][\w-]*+(?:[ \t]++inline(?:\ end)?)?|(?=["“«]))
           (?:[\w \t-]*+["“«](?P<quoted>.*)["”»]|(?P<rest>.*))
       | /{{3,}}(?:[ \t]*+[\w-]++[ \t]*+(?:\|(?P<piped>.*))?)?(?=[ \t]*\r?$){_OPTIONS}
       | :{{3,}}[ \t]*+(?:[\w-]*+)(?:\[(?P<bracketed>.*)\])?[ \t]*+{_BRACES}(?P<spaced>.*){_OPTIONS}
       | \[(?://|comment)\]:[ \t]*+(?:\#|<>).*
       | ::(?:[a-z][\w-]*+{_BRACES})?(?=[ \t]*\r?$)""",
    re.VERBOSE | re.MULTILINE,
)
_INCLUDES = re.compile(
    rf"""\{{(?:\*|!+>?|\{{\s*+\#\w*(?:include|playground))[ \t]*+(?P<braced>[^\s*!}}]++).*\}}
       | (?:<<<|-+8<-+)[ \t]++["']?(?P<snippet>[^\s"'{{]++).*
       | :::[ \t]++(?P<documented>\w++(?:\.\w++)++)(?=[ \t]*\r?$){_OPTIONS}(?:\n[ \t]{{2,}}+\S.*)*+
       | \[!INCLUDE[ \t]*+\[[^\]\n]*+\]\((?P<linked>[^)\n]++)\)\]""",
    re.VERBOSE | re.MULTILINE,
)
_TITLE_ATTRIBUTE = re.compile(r"""\{[^{}\n]*?\b(?:title|label)=(["'])(.*?)\1""")
_TITLES = ("quoted", "rest", "piped", "bracketed", "spaced")


class Marker(NamedTuple):
    end: int
    title: str = ""
    title_start: int = 0
    include: str = ""
    indents: bool = False
    """Whether what is indented below it is its content."""


def marker_at(text: str, start: int) -> Marker | None:
    if include := _INCLUDES.match(text, start):
        return Marker(include.end(), include=include[include.lastgroup or 0])
    if not (opener := _OPENERS.match(text, start)):
        return None
    end, indents = opener.end(), bool(opener["indented"])
    if group := next((name for name in _TITLES if (opener[name] or "").strip()), None):
        return Marker(end, opener[group], opener.start(group), indents=indents)
    attribute = _TITLE_ATTRIBUTE.search(text, start, min(end, start + 300))
    return Marker(end, attribute[2], attribute.start(2)) if attribute else Marker(end, indents=indents)
