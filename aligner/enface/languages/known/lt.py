"""Lithuanian."""

from enface.languages.descriptor import Language, negative_prefix

LANGUAGE = Language(
    names="lietuvių",
    leading="dr prof doc šv pvz žr t.y",
    trailing="kt mln mlrd tūkst",
    stemmer="lithuanian",
    units="laipsnių,laipsniai=degree",
    minus="šal žemiau",
    negations=(negative_prefix("ne(?!t\\b|s\\b)"), (r"\bnėra\b", "yra")),
)
