"""Finnish."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="suomi",
    leading="esim mm ns ks vrt prof tri",
    trailing="jne ym yms milj",
    ordinal_stop=True,
    compounds=True,
    stemmer="finnish",
    units="astetta,asteen=degree",
    minus="pakka alle",
    doubles="on",
    negations=((r"\bei ole\b", "on"), (r"\beivät ole\b", "ovat"), (r"\bei ollut\b", "oli"), negator_before("ei")),
)
