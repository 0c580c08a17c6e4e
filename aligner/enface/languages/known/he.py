"""Hebrew."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="עברית",
    compounds=True,
    units="מעלות=degree",
    minus="מינוס מתחת",
    reduplicates=True,
    transcribes=True,
    negations=(negator_before("לא אינו אינה אינם"),),
)
