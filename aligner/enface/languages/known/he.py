"""Hebrew."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="עברית", compounds=True)
