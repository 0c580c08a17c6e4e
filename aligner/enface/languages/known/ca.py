"""Catalan."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="català",
    leading="sr sra dr dra Prof Mn Av Avda St Sta aprox ex p.ex tel",
    before_number="núm pàg",
    labels="figura",
    thousand=r"mil\b",
    stemmer="catalan",
    units="grau,graus=degree",
    minus="menys sota",
    doubles="que",
    negations=(negator_before("no"),),
)
