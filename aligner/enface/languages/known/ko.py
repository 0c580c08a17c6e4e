"""Korean."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="한국어", countries="kr", speech_tags=(r"\s?(?:이?라고|하고|하며|이?라는)",), compounds=True, shortest_stem=1
)
