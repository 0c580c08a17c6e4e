"""Equations on one line, as in x=(a+b)/2, from Word's OMML and from MathML."""

import re

from enface.documents import raising
from enface.documents.xml import Element

_UNSEEN = re.compile("[\u2061-\u2064]")


def omml(element: Element | None) -> str:
    if element is None or element.name.endswith("Pr") or element.name in ("del", "moveFrom"):
        return ""

    def part(name: str) -> str:
        return omml(element.find(name))

    def sign(name: str, default: str) -> str:
        found = element.find(f"{element.name}Pr", name)
        return found.get("val") if found else default

    match element.name:
        case "t":
            return element.text()
        case "f":
            return _fraction(part("num"), part("den"), "¦" if sign("type", "") == "noBar" else "/")
        case "sSup" | "sSub" | "sSubSup":
            return part("e") + _scripts(part("sub"), part("sup"))
        case "sPre":
            return _scripts(part("sub"), part("sup")) + part("e")
        case "limLow":
            return part("e") + _scripts(part("lim"), "")
        case "limUpp":
            return part("e") + _scripts("", part("lim"))
        case "nary":
            return f"{sign('chr', '∫')}{_scripts(part('sub'), part('sup'))} {part('e')}"
        case "rad":
            return _root(part("e"), part("deg"))
        case "func":
            return f"{part('fName')} {part('e')}"
        case "acc":
            return part("e") + sign("chr", "\u0302")
        case "bar":
            return part("e") + ("\u0305" if sign("pos", "") == "top" else "\u0332")
        case "d":
            return (
                sign("begChr", "(") + sign("sepChr", "|").join(map(omml, element.elements("e"))) + sign("endChr", ")")
            )
    between = {"m": "; ", "eqArr": "; ", "mr": ", "}.get(element.name, "")
    return between.join(filter(None, [omml(child) for child in element.children if isinstance(child, Element)]))


def mathml(element: Element) -> str:
    if element.name in ("mi", "mn", "mo", "ms", "mtext"):
        return _UNSEEN.sub("", element.text())
    if element.name.startswith("annotation") or element.name == "mphantom":
        return ""
    parts = [mathml(child) for child in element.children if isinstance(child, Element)]
    first, second, third, *_ = *parts, "", "", ""
    match element.name:
        case "mfrac":
            return _fraction(first, second, "/")
        case "msub" | "munder" | "msubsup" | "munderover":
            return first + _scripts(second, third)
        case "msup" | "mover":
            return first + _scripts("", second)
        case "msqrt":
            return _root("".join(parts), "")
        case "mroot":
            return _root(first, second)
        case "mfenced":
            return element.attributes.get("open", "(") + ",".join(parts) + element.attributes.get("close", ")")
        case "mspace":
            return " "
    return {"mtable": "; ", "mtr": ", "}.get(element.name, "").join(parts)


def _grouped(text: str) -> str:
    return text if re.fullmatch(r"[\d.,]+|[^\W\d]+|.|\([^()]*\)", text := text.strip()) else f"({text})"


def _fraction(above: str, below: str, line: str) -> str:
    """With a space before a figure, or 1½ would be 11/2."""
    return " " * above[:1].isdigit() + _grouped(above) + line + _grouped(below)


def _root(content: str, degree: str) -> str:
    return f"{_scripts('', degree)}√{_grouped(content)}"


def _scripts(below: str, above: str) -> str:
    below, above = below.strip(), above.strip()
    low = below and (raising.figures(below, lowered=True) or f"_{_grouped(below)}")
    return low + (above and (raising.figures(above) or (above if not above.strip("′″'°") else f"^{_grouped(above)}")))
