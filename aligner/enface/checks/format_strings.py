"""The syntax of format strings, by gettext's names, and the arguments that such a string takes."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple


class Argument(NamedTuple):
    key: int | str
    """Its position, or its name."""
    type: str
    """Empty if it takes anything."""
    text: str
    start: int
    is_numbered: bool = True
    """Whether it says which argument it takes, as opposed to taking the next."""


class Invalid(NamedTuple):
    text: str
    start: int
    cause: str = "is not a valid placeholder"


class Dialect(NamedTuple):
    pattern: str
    """Its groups are `key` (or `name`, or `braced`), `stars`, `size`, `type` and `spec`; or else `plain` for no
    argument, or `bad`."""
    types: str = ""
    """Conversions that take the same type are written together. Those after `*` take any."""
    may_mix: bool = False
    """Whether numbered and unnumbered arguments may stand in one string."""
    may_skip: bool = True
    """Whether it may use an argument without those before it."""
    goes_on: bool = False
    """Whether an unnumbered argument is the one after a numbered one before it."""
    may_add: bool = False
    """Whether an unknown name is shown as it is, and does no harm."""
    counts: bool = False
    """Whether only the highest number matters."""
    first: int = 1
    """The number of the first argument."""


_NUMBER = r"(?:(?P<key>0*[1-9]\d{0,3})\$)?"
_STAR = r"(?:\*(?:[1-9]\d{0,3}\$)?|\d*+)"
_STARS = rf"(?P<stars>{_STAR}(?:\.{_STAR})?)"
_WIDTH = r"\d*+(?:\.\d*+)?"
_MACRO = r"(?P<macro>(?<=<PRI.)\w++>)?"
_NAME = r"[A-Za-z_]\w*+"


def _percent(body: str, types: str, plain: str = "%", ending: str = "", **rules: Any) -> Dialect:
    letters = re.escape(re.sub(r"[ *]", "", types))
    return Dialect(rf"%(?:{body}(?:(?P<plain>[{plain}])|(?P<type>[{letters}]){ending})|(?P<bad>))", types)._replace(
        **rules
    )


def _c(more: str = "") -> Dialect:
    size = r"(?P<size><PRI(?=[diouxX](?:(?:LEAST|FAST)?(?:8|16|32|64)|MAX|PTR)>)|[hlLqjzZt]*+)"
    types = f"di ouxX eEfFgGaA c C s S p n {more}"
    return _percent(rf"{_NUMBER}[-+ #0'I]*+{_STARS}{size}", types, "%m", _MACRO, may_skip=False)


_KDE = Dialect(r"%(?P<key>[1-9]\d{0,3})")
DIALECTS: Mapping[str, Dialect] = {
    "c": _c(),
    "objc": _c("@"),
    "python": _percent(rf"(?:\((?P<key>[^()]*+)\))?[-+ #0]*+{_STARS}[hlL]?", "diouxX eEfFgG c sra"),
    "perl": _percent(
        rf"{_NUMBER}[-+ #0]*+v?{_STARS}(?P<size>ll|[hlLqV])?", "di DUO uoxXb eEfFgG c s p n", may_mix=True
    ),
    "php": _percent(rf"{_NUMBER}(?:[- 0]|'.)*+{_WIDTH}l?", "bduoxX eEfFgGhH c s", may_mix=True),
    "javascript": _percent(rf"{_NUMBER}[-+ 0I]*+{_WIDTH}", "bdoxX f c s *j"),
    "java-printf": _percent(
        rf"{_NUMBER}[-+ #0,(]*+{_WIDTH}(?P<size>[tT](?=\w))?", "bBhHsS cC doxX eEfgGaA", "%n", may_mix=True
    ),
    "awk": _percent(rf"{_NUMBER}[-+ #0]*+{_STARS}", "di ouxX eEfgG c s"),
    "tcl": _percent(rf"{_NUMBER}[-+ #0]*+{_STARS}(?P<size>h?)l?", "di ouxX eEfgG c s"),
    "lua": _percent(_WIDTH, "diouxX aAeEfgG c s q"),
    "elisp": _percent(rf"{_NUMBER}[-+ #0]*+{_STARS}", "dioxX eEfgG c s S", may_mix=True, goes_on=True),
    "librep": _percent(rf"{_NUMBER}[-+ ^0]*+{_WIDTH}", "doxX c s S", may_mix=True, goes_on=True),
    "python-brace": Dialect(
        r"(?P<plain>\{\{|\}\})|\{(?P<key>(?:[^\W\d]\w*+|\d*+)(?:\.\w++|\[\w++\])*+)(?:![rsa])?"
        r"(?P<spec>:(?:[^{}]|\{\w*+\})*+)?\}|(?P<bad>\{)",
        first=0,
    ),
    "ruby": Dialect(
        r"%(?:(?P<plain>%)|[-+ #0]*+(?:<(?P<name>\w++)>|(?P<key>[1-9]\d{0,3})\$)?[-+ #0]*+"
        rf"{_STARS}(?:(?P<type>[diubBoxXeEfgGaAcsp])|\{{(?P<braced>\w++)\}})|(?P<bad>))",
        "diubBoxX eEfgGaA c s p",
    ),
    "boost": Dialect(
        r"%(?:(?P<plain>%)|(?P<name>[1-9]\d{0,3})%|(?P<bar>\|)?"
        rf"{_NUMBER}[-+ #0'_=hl]*+{_STARS}[hlL]*+(?P<type>[diouxXeEfgGcCsSp])?(?(bar)\||(?(type)|(?!)))|(?P<bad>))",
        "diouxX eEfgG cC p sS",
    ),
    "gcc-internal": _percent(
        rf"{_NUMBER}[q+#]*+(?P<size>ll|[lw])?(?P<stars>\.(?:\*(?:[1-9]\d{{0,3}}\$)?|\d++))?",
        "di oux c s p H J D K F T E A C L O P Q V",
        "%<>'m",
    ),
    "object-pascal": Dialect(
        rf"%(?:(?P<plain>%)|(?:(?P<key>\d{{1,4}})?:)?-?{_STARS}(?P<type>[duxefgnmspDUXEFGNMSP])|(?P<bad>))",
        "duxDUX efgnmEFGNM sS pP",
        may_mix=True,
        first=0,
    ),
    "perl-brace": Dialect(rf"(?a)\{{(?P<key>{_NAME})\}}", may_add=True),
    "sh": Dialect(rf"(?a)\$(?:(?P<brace>\{{)?(?P<key>{_NAME})(?(brace)\}})|(?P<bad>))"),
    "java": Dialect(
        r"(?P<plain>'[^']*+'?)|\{(?P<key>\d{1,4})(?:,(?P<type>number|date|time|choice)(?:,[^{}]*+(?:\{[^{}]*+\}[^{}]*+)*+)?)?\}"
        r"|(?P<bad>[{}])",
        "number,choice date,time",
    ),
    "csharp": Dialect(r"(?P<plain>\{\{|\}\})|\{(?P<key>\d{1,4})(?:,-?\d++)?(?::[^}]*+)?\}|(?P<bad>[{}])", counts=True),
    "qt": Dialect(r"%L?(?P<key>\d\d?)"),
    "qt-plural": Dialect(r"%L?(?P<key>n)"),
    "kde": _KDE,
    "kde-kuit": _KDE,
    "smalltalk": Dialect(r"%(?:(?P<plain>%)|(?P<key>[1-9])|(?P<bad>))"),
    "ycp": Dialect(r"%(?:(?P<plain>%)|(?P<key>[1-9])|(?P<bad>))"),
}

UNKNOWN = Dialect(
    r"%(?:(?P<plain>%|[A-Za-z_][A-Za-z0-9_À-ɏ]{2,40}+%(?![csd%]|[-.\d$]+[sd]))|(?:\((?P<name>\w++)\))?"
    rf"{_NUMBER}[-+#0']{{0,3}}+{_STARS}(?P<size>hh|ll|[hlLjzt]|<PRI)?"
    rf"(?P<type>[sdiufFgGeExXocpr@]){_MACRO})",
    "di ouxX eEfFgG c sr p @",
    may_mix=True,
)
"""What the dialects of `printf` share, and is unlike the per cent sign of prose. `%name%` is none of it."""


@cache
def _compiled(dialect: Dialect) -> tuple[re.Pattern[str], dict[str, str]]:
    classes = [(group, group.split(",") if "," in group else group) for group in dialect.types.split()]
    types = {member: "" if group[0] == "*" else members[0] for group, members in classes for member in members}
    return re.compile(dialect.pattern), types


def arguments(text: str, dialect: Dialect) -> list[Argument] | Invalid:
    found: list[Argument] = []
    for one in _scan(text, dialect):
        if isinstance(one, Invalid):
            return one
        found.append(one)
    return _flaw(found, dialect) or found


def _scan(text: str, dialect: Dialect) -> Iterator[Argument | Invalid]:
    (pattern, types), position = _compiled(dialect), dialect.first - 1
    for match in pattern.finditer(text):
        parts = match.groupdict()
        if parts.get("bad") is not None:
            yield Invalid(re.split(r"(?<=..)\s", text[match.start() : match.start() + 12])[0].strip(), match.start())
        elif parts.get("plain") is None:
            stars = [(key, "d") for key in re.findall(r"\*(\d*)", parts.get("stars") or "")]
            own = parts.get("name") or parts.get("braced") or parts.get("key")
            for key, kind in (*stars, (own, _type(parts, types))):
                position += not key
                number = (int(key) if key.isdecimal() and len(key) < 9 else key) if key else position
                position = number if dialect.goes_on and isinstance(number, int) else position
                yield Argument(
                    f"{number}{parts['spec']}" if parts.get("spec") else number,
                    kind,
                    match[0],
                    match.start(),
                    bool(key),
                )


def _type(parts: Mapping[str, str | None], types: Mapping[str, str]) -> str:
    kind, size = types.get(parts.get("type") or "", ""), (parts.get("size") or "") + (parts.get("macro") or "")
    if parts.get("braced"):
        return "s"
    if kind == "s" and (parts.get("stars") or "").endswith(".0") and "r" in types:
        return ""  # Python's way to leave out an argument
    if kind == "e":
        return "Le" if size in ("L", "ll", "q") else "e"
    return (
        {"q": "ll", "L": "ll", "Z": "z"}.get(size, size) + kind
        if kind not in "CS" or "n" not in types
        else f"l{kind.lower()}"
    )


def _flaw(found: list[Argument], dialect: Dialect) -> Invalid | None:
    types: dict[int | str, str] = {}
    for one in found:
        if one.is_numbered != found[0].is_numbered and not dialect.may_mix:
            return Invalid(one.text, one.start, f"cannot stand with “{found[0].text}”: number or name all, or none")
        if one.type and types.setdefault(one.key, one.type) != one.type:
            return Invalid(one.text, one.start, "takes an argument that is also used as another type")
    keys = {one.key for one in found}
    for one in () if dialect.may_skip else found:
        if isinstance(one.key, int) and one.key > 1 and one.key - 1 not in keys:
            return Invalid(one.text, one.start, f"is used without argument {one.key - 1}")
    return None
