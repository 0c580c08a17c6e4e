"""Urdu."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    reduplicates=True,
    transcribes=True,
    negations=(negator_before("نہیں نہ"),),
)
