"""Afrikaans."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="Afrikaans",
    compounds=True,
    doubles="nie dat is het",
    reduplicates=True,
)
