"""What the name of an attribute, a field or a tag says about its content. Every site makes up its own."""

import re

_LAST_WORD = re.compile(r"(?:[A-Z]?[a-z]+|[A-Z]+)$")
_TEXT = re.compile(
    "(?:sub|link)?title|label|description|alt|caption|summary|text|(?:sub)?heading|header|headline|tagline|placeholder"
    "|message|content|details|excerpt|abstract|intro|lead|question|answer|tooltip"
)
_ADDRESS = re.compile("href|url|link|to")
_SETTING = re.compile(r"\s*(?:[^A-Z\s\x80-\U0010ffff][!-~]*|[!-~]*[=/][!-~]*(?:,\s[!-~]+)*)?\s*")

is_listing = re.compile(
    r"highlight|(?:code|terminal|console|shell)(?:[-_]?block)?|mermaid|plantuml|katex|math|text|sourcecode", re.I
).fullmatch
is_include = re.compile(r"(?:rustdoc_|literal|remote)?include(?:_\w+)?|render|import|embed|readfile", re.I).fullmatch


def is_text(name: str, value: str) -> bool:
    """Whether readers are shown it. A `name` may as well be that of an icon or a variable."""
    word = _last_word(name)
    return bool(_TEXT.fullmatch(word)) or (name == "name" and not is_setting(value))


def is_address(name: str) -> bool:
    return bool(_ADDRESS.fullmatch(_last_word(name)))


def is_setting(value: str) -> bool:
    """Whether it is an identifier, a number or a path."""
    return bool(_SETTING.fullmatch(value[:300]))


def _last_word(name: str) -> str:
    word = _LAST_WORD.search(name[-30:])
    return word[0].lower() if word else ""
