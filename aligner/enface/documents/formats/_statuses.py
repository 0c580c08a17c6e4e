"""How termbases say that a term must not be used."""

import re

_REJECTED = re.compile(
    r"(?<!not )(?:deprecated|superseded|forbidden|prohibited|obsolete|rejected|banned|blacklist|blocklist|\bavoid"
    r"|not[ _-]?(?:recommended|allowed)|do(?: not|n['’]t)[ _]use|non-?term\b"
    r"|interdit|déconseillé|proscrit|à éviter|obsolète|verboten|abgelehnt|veraltet|unzulässig"
    r"|nicht (?:verwenden|erlaubt)|prohibid|proibid|obsolet|no usar|vietat|verboden|запрещ|禁止|禁用)",
    re.IGNORECASE,
)
_YES = re.compile(r"true|yes|y|x|1|✓|wahr|ja|vrai|oui|verdadero|s[ií]|vero|истина|да", re.IGNORECASE)
_NO = re.compile(r"false|no|n|0|-|falsch|nein|faux|non|falso|ложь|нет", re.IGNORECASE)
"""A spreadsheet saves true and false in the language of its user."""


def is_rejection(text: str) -> bool:
    return _REJECTED.search(text) is not None


def is_answer(value: str) -> bool:
    return bool(_YES.fullmatch(value) or _NO.fullmatch(value))


def forbids(field: str, value: str) -> bool:
    """A status such as "deprecated", or a yes in a field such as "Forbidden"."""
    return is_rejection(value) or (is_rejection(field) and _YES.fullmatch(value.strip()) is not None)
