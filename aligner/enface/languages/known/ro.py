"""Romanian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="română",
    leading="dl dna dr prof Sf str ex aprox",
    labels="tabel figura",
    stemmer="romanian",
    units="grade=degree",
    minus=r"sub\b",
    doubles="mai o a",
    negations=(negator_before("nu"),),
)
