"""Latvian."""

from enface.languages.descriptor import Language, negative_prefix

LANGUAGE = Language(
    names="latviešu",
    leading="dr prof sv piem sk t.i",
    trailing="utt milj tūkst",
    ordinal_stop=True,
    units="grādi,grādu=degree",
    minus=r"zem\b sal",
    negations=(negative_prefix("ne(?!kā)"), (r"\bnav\b", "ir")),
)
