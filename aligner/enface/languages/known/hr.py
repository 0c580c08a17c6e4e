"""Croatian."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="hrvatski",
    leading="dr prof mr sv npr tzv tj ul gđa",
    trailing="itd",
    ordinal_stop=True,
    stemmer="serbian",
    units="stupnjeva=degree",
    minus="ispod",
    doubles="je da",
)
