"""Czech."""

from enface.languages.descriptor import Language, negative_prefix

LANGUAGE = Language(
    names="čeština",
    countries="cz",
    leading="Ing Mgr MUDr JUDr PhDr doc prof sv např tzv tj resp ul",
    trailing="atd apod aj",
    ordinal_stop=True,
    stemmer="czech",
    units="stupňů,stupně=degree",
    minus=r"pod\b záporn mraz",
    doubles="se je to",
    negations=(negative_prefix("ne(?!bo\\b|ní\\b|j[^s]|ž)"), (r"\bnení\b", "je")),
)
