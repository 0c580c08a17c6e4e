"""Italian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="italiano",
    leading="Sig Sigg Dott dott Avv avv Ing ing prof sig On Egr Gent Spett Arch Geom Rag es p.es cfr ca tel",
    trailing="ecc",
    before_number="pag pagg",
    labels="capitolo parte libro tabella figura esempio articolo",
    starters="Che Come Con Dopo E È Gli I Il In Io L La Le Lei Lo Lui Ma Nel Non Per Poi Quando Questa Questo Se Si Un "
    "Una",
    number_stems="zero un/prim due/second tre/terz quattr/quart cinqu/quint sei/sest sett/sette ott/otto nov/nove/non "
    "dieci/decim undic dodic tredic quattordic quindic sedic diciassett diciott diciannov vent/venti "
    "trent/trenta quarant/quaranta cinquant/cinquanta sessant/sessanta settant/settanta ottant/ottanta "
    "novant/novanta cent/cento mille/mila",
    number_joiners="e",
    thousand=r"mille\b mila\b",
    pages="pagg?",
    stemmer="italian",
    units="grado,gradi=degree",
    minus="meno sotto calo",
    examples="esempio",
    doubles="via piano man molto poco così sei",
    negations=(negator_before("non"), (r"\bsenza\b", "con")),
)
