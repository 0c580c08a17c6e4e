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
    negations=((r"\bن(می\S*|شد\w*|کرد\w*|بود\w*|دار\w+|داشت\w*|خواه\w+|باید)", r"\1"), (r"\bنیست\b", "است")),
)
