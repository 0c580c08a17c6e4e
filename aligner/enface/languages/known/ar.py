"""Arabic."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="العربية",
    leading="أ.د",
    thousand="ألف آلاف",
    million="مليون ملايين",
    billion="مليار",
    compounds=True,
    article="ال",
    stemmer="arabic",
    units="درجة,درجات=degree",
    minus="تحت سالب ناقص",
    doubles="من",
    transcribes=True,
    negations=(negator_before("لا لم لن"), (r"\bليست? (\w+)", r"\1")),
)
