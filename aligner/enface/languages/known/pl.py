"""Polish."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="polski",
    leading="dr prof mgr inż ul al św np tzw tj m.in ok por zob ks gen płk",
    trailing="itd itp tys",
    labels="rozdział tabela",
    ordinal_stop=True,
    thousand="tys",
    stemmer="polish",
    units="stopni,stopnie=degree",
    minus="poniżej mroz ujemn spad",
    examples=r"np\. przykład",
    doubles="to",
    negations=(negator_before("nie"), (r"\bbez\b", "z")),
)
