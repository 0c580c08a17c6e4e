"""Faroese."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="føroyskt", ordinal_stop=True)
