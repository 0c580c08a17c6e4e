"""Basque."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="euskara", ordinal_stop=True, stemmer="basque")
