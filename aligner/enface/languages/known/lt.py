"""Lithuanian."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="lietuvių",
    leading="dr prof doc šv pvz žr t.y",
    trailing="kt mln mlrd tūkst",
    stemmer="lithuanian",
    units="laipsnių,laipsniai=degree",
    minus="šal žemiau",
)
