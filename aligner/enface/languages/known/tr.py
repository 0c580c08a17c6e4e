"""Turkish."""

from enface.languages.descriptor import Language, negator_after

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
    negations=(
        (r"\b(\w+[^\Waeıioöuü])m([ıiuü]yor\w*)", r"\1\2"),
        (r"\b(\w+[aeıioöuü])m[ıiuü](yor\w*)", r"\1\2"),
        (r"\b(\w+[çfhkpsşt])m[ae]d([ıi]\w*)", r"\1t\2"),
        (r"\b(\w+[^\Wçfhkpsşt])m[ae](d[ıi]\w*)", r"\1\2"),
        (r"\b(\w{2,})m[ae]y([ae]c[ae][kğ]\w*|[ae]n\b)", r"\1\2"),
        (r"\b(\w{2,})m[ae](m[ıi]ş\w*|m[ae][ls][ıi]\w*|s[ae](?:[mnk]|n[ıi]z|l[ae]r|yd[ıi]\w*)?\b)", r"\1\2"),
        (r"\b(\w{2,}[ae])m[ae]z\b", r"\1bilir"),
        (r"\byok\b", "var"),
        negator_after("değil"),
    ),
)
