"""Slovene."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="slovenščina",
    leading="dr prof mag sv npr tj t.i ul ga",
    trailing="itd ipd",
    ordinal_stop=True,
    units="stopinj=degree",
    minus=r"pod\b",
    doubles="je",
)
