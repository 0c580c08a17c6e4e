"""Serbian."""

from enface.languages.descriptor import Language

LANGUAGE = Language(names="српски srpski", ordinal_stop=True, stemmer="serbian")
