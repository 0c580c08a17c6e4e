"""Hungarian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="magyar",
    leading="dr prof id ifj özv pl ill kb ún vö ld",
    trailing="stb Kft Zrt",
    ordinal_stop=True,
    number_stems="null egy/elso ket/ketto/masod harom/harm negy ot hat het nyolc kilenc tiz/tizen tizenegy tizenket "
    "tizenharom tizennegy tizenot tizenhat tizenhet tizennyolc tizenkilenc husz/huszon harminc negyven "
    "otven hatvan hetven nyolcvan kilencven szaz ezer/ezr",
    thousand="ezer",
    compounds=True,
    stemmer="hungarian",
    units="fok=degree",
    minus="mínusz alatt",
    doubles="az is egy",
    negations=(negator_before("nem ne"), (r"\bnincs\b", "van")),
)
