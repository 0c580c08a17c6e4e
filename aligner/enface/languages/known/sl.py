"""Slovene."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="slovenščina",
    leading="dr prof mag sv npr tj t.i ul ga",
    trailing="itd ipd",
    ordinal_stop=True,
    units="stopinj=degree",
    minus=r"pod\b",
    doubles="je",
    negations=(negator_before("ne"), (r"\bni\b", "je"), (r"\bni(so|sem|smo)\b", r"\1")),
)
