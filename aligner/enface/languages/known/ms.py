"""Malay."""

from enface.languages.descriptor import Language

LANGUAGE = Language(reduplicates=True)
