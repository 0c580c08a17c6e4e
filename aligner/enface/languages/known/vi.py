"""Vietnamese."""

from enface.languages.descriptor import Language

LANGUAGE = Language(minus="âm dưới", reduplicates=True)
