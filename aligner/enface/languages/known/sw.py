"""Swahili."""

from enface.languages.descriptor import Language

LANGUAGE = Language(hours_from_dawn="saa", reduplicates=True)
