"""Persian."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="فارسی Farsi",
    compounds=True,
    stemmer="persian",
    units="درجه=degree",
    minus="منفی زیر",
    reduplicates=True,
    transcribes=True,
)
