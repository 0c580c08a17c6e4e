"""Croatian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="hrvatski",
    leading="dr prof mr sv npr tzv tj ul gđa",
    trailing="itd",
    ordinal_stop=True,
    stemmer="serbian",
    units="stupnjeva=degree",
    minus="ispod",
    doubles="je da",
    negations=(negator_before("ne"), (r"\bni(je|su|sam|smo)\b", r"\1"), (r"\bne(će\w*)", r"\1"), (r"\bnema\b", "ima")),
)
