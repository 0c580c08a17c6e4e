"""Urdu."""

from enface.languages.descriptor import Language

LANGUAGE = Language(reduplicates=True, transcribes=True)
