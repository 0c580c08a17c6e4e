"""Raised and lowered text as plain characters: 10⁶ must not become 106, and the mark of a note is left out."""

import re
from collections.abc import Collection

_LEVEL, _RAISED, _LOWERED = "0123456789+=()-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁼⁽⁾⁻", "₀₁₂₃₄₅₆₇₈₉₊₌₍₎₋"
_DASHES = "−–‐‑"
_UP = str.maketrans(_LEVEL + _DASHES, _RAISED + "⁻" * len(_DASHES))
_DOWN = str.maketrans(_LEVEL + _DASHES, _LOWERED + "₋" * len(_DASHES))
_BACK = str.maketrans(_RAISED + _LOWERED, _LEVEL * 2)
_LONGEST = 24
"""More than this is small print."""
CONTEXT = 12
"""How much of the text on either side matters."""

_FIGURES = rf"[0-9+=()\-{_DASHES} ]+"
_NUMBERS = r"\d{1,3}[a-z]?(?:\s?[,;\-–]\s?\d{1,3}){0,9}"
_SIGNS = r"[*∗†‡§¶]{1,3}"
_SURE_MARK = rf"(?:\[[^\[\]]+\],?\s?)+|{_NUMBERS}\)|[a-z]\)"
_VARIABLE = r"(?:\d|\)|(?<![^\W\d_])[A-Za-zα-ω])$"
_POWERED = r"(?:[\d)]|(?<![^\W\d_])(?:[A-Za-zα-ω]|[kcdmnμµ][mcs]|ft|in|yd|mi|sec|min|sin|cos|tan|log|Hz))$"
_UNIT = r"(?:\d\s?|/|\b(?:sq|cu)\. ?)[^\W\d]{1,4}\.$"
_CLOSED = r"[.,;:!?…”»“’\"。，、；：！？」』][)\]）]?\s?$"
_ISOTOPE = r"(?!(?:A|In|It|If|As|At|On|To|Of|By|We|An|Il|Le|La|Un|En|Ce|El|Es|Im) )(?:[A-Z][a-z]?)+(?![^\W\d])|[/⁄]"
_ENDING = r"[^\W\d_]{2,}\.?|[adehorstèéªº]|[^\W\dA-Za-zα-ω]"
"""Of an ordinal or an abbreviation: 1st, 1er, XIXe, Mme, nº."""


def could_be_mark(text: str) -> bool:
    return re.fullmatch(rf"[(\[]?(?:{_NUMBERS}|[^\W_]|[ivx]{{2,5}}|{_SIGNS})[)\]]?", text) is not None


def figures(text: str, lowered: bool = False) -> str:
    """Raised or lowered, if Unicode has all of them so; otherwise nothing."""
    return text.translate(_DOWN if lowered else _UP) if re.fullmatch(_FIGURES, text) else ""


def is_mark(before: str, raised: str, after: str, is_linked: bool = False, notes: Collection[str] = ()) -> bool:
    """Whether raised text refers to a note, or heads one. `notes` are the marks that are known to head a note."""
    if len(raised) > _LONGEST:
        return False
    is_operand = re.search(_VARIABLE, before) is not None
    if re.fullmatch(_SURE_MARK, raised) or (is_linked and could_be_mark(raised)):
        return True
    if re.fullmatch(rf"{_SIGNS}|\({_NUMBERS}\)", raised):
        return not is_operand or not before[-1].isalpha()
    if not re.fullmatch(rf"{_NUMBERS}|[a-z]|[ivx]{{2,5}}", raised):
        return False
    if not before:
        return bool(after) and not re.match(_ISOTOPE, after)
    if re.search(_CLOSED, before):
        is_power = raised in ("2", "3") and bool(re.search(_UNIT, before))
        is_ordinal = raised.isalpha() and re.search(r"(?:\d|\b\w)\.$", before)  # 1.º, n.º
        return not is_power and not is_ordinal and not re.match(_ISOTOPE, after) and not after[:1].isdigit()
    if re.split(r"\W", raised)[0] not in notes or re.match(_ISOTOPE, after):
        return False
    # A page that has a note 2 may have square metres too.
    is_power = bool(re.search(_POWERED, before)) and not re.search(r"\b(?:19|20)\d\d$|[^\W\d]{3}\)$", before)
    return not is_power and (raised.isdigit() or not re.search(r"\b(?:[IVX]+|\w\w?)$", before))


def superscript(before: str, text: str, after: str) -> str:
    """In Unicode's raised figures, or after a caret. The ending of a word stays as it is."""
    if text == "TM":
        return "™"
    if text == "o" and re.match(r"[CF]\b", after):
        return "°"
    if len(text) > _LONGEST or not (before or after):
        return _apart(before, text)
    if re.fullmatch(rf"{_FIGURES}[.,;:]?", text):  # a stop may have been typed before the format was ended
        return text.translate(_UP)
    if re.search(_VARIABLE, before) and re.search(r"\w", text) and not re.fullmatch(rf"(?:{_ENDING})\W*", text):
        if re.search(r"[^\W\d]{4}", text):
            return _apart(before, text)
        return f"^{text}" if re.fullmatch(rf"[-+{_DASHES}]?(?:[\d.,]+|\w)|\(.*\)", text) else f"^({text})"
    if re.fullmatch(rf"[-+{_DASHES}]?\d+[./]\d+", text) and before[-1:].isalpha():
        return f"^({text})" if "/" in text else f"^{text}"
    return text.translate(_UP) if re.fullmatch(r"[\d\W]+", text) else text


def subscript(before: str, text: str, after: str) -> str:
    """In Unicode's lowered figures. Letters stay as they are."""
    if len(text) > _LONGEST or not (before or after) or re.search(r"[^\W\d]{4}", text):
        return _apart(before, text)
    if re.search(r"[^\W\d]", text) and re.search(rf"[-+=(){_DASHES}]", text):
        return f"_({text})" if before[-1:].isalnum() else text
    return text.translate(_DOWN)


def level(text: str) -> str:
    """The characters as they were typed, for a place where markup raises or lowers them."""
    written = re.fullmatch(r"[\^_](?:\((.*)\)|(.+))", text)
    return written[1] or written[2] or "" if written else text.translate(_BACK)


def _apart(before: str, text: str) -> str:
    return f" {text}" if before[-1:].isdigit() and text[0].isdigit() else text
