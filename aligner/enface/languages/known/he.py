"""Hebrew."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="עברית",
    compounds=True,
    units="מעלות=degree",
    minus="מינוס מתחת",
    reduplicates=True,
    transcribes=True,
)
