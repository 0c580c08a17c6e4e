"""Bosnian."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="bosanski", ordinal_stop=True, stemmer="serbian")
