"""Turkish."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="Türkçe",
    leading="Doç Yrd Av Sn Op örn bkz",
    trailing="vb vs",
    ordinal_stop=True,
    capitals_within=True,
    percent_first=True,
    longest_suffix=8,
    stemmer="turkish",
    units="derece=degree",
    minus="eksi altında negatif",
    examples=r"ör(?:n|\.)",
    reduplicates=True,
)
