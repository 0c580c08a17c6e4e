"""English. What may stand in a text of any language is in `common.py`."""

from enface.languages.descriptor import Language, negator_before


def _inflect(word: str) -> tuple[str, ...]:
    bare = word.removesuffix("e")
    stem = word[:-1] + "i" if word[-1] == "y" else bare
    return word + "s", stem + "es", stem + "ed", bare + "ing", word + word[-1] + "ed", word + word[-1] + "ing"


LANGUAGE = Language(
    names="English inglese Engels angielski английский 英語 英语 英文",
    countries="us",
    leading="Mx Rev Hon Capt Col Gen Lt Lieut Sgt Cpl Maj Adm Cmdr Gov Sen Rep Pres Supt Insp Fr Mt Ft Drs approx incl "
    "excl esp resp a.k.a eg ie",
    trailing="Esq Ave Blvd Rd Dept dept Univ Assn est misc ft lb lbs oz hr hrs min sec yr yrs govt Jan Feb Aug Sept "
    "Oct Nov Dec",
    starters="A After All Also An And Are As At But By Can Did Do Each Every For From He Her Here His How However I If "
    "In Is It Its Later Let Many Most My No Nobody Not Now On Once One Our Please See She Since So Some Such "
    "That The Their Then There These They This Those Thus To Use We What When Where Which While Who Why With "
    "Yet You Your",
    capital_pronoun="I",
    number_stems="zero one/first/once/single two/second/twice/both/double/couple/pair three/third/thrice/triple "
    "four/quarter five/fifth six seven eight nine/ninth ten/decade eleven "
    "twelve/twelfth/dozen/noon/midnight thirteen fourteen fifteen/fortnight sixteen seventeen eighteen "
    "nineteen twent/score thirt fort fift/half sixt sevent eighty/eightie ninet hundred/century thousand",
    number_joiners="and",
    inflect=_inflect,
    units="metre,metres=meter kilometre,kilometres=kilometer centimetre,centimetres=centimeter "
    "millimetre,millimetres=millimeter litre,litres=liter millilitre,millilitres=milliliter "
    "square_metre,square_metres,sq_m=square-meter "
    "square_kilometre,square_kilometres,sq_km=square-kilometer cubic_metre,cubic_metres=cubic-meter "
    "tonne,tonnes=tonne per_cent=percent degree,degrees=degree F=fahrenheit C=celsius "
    "ounce,ounces=fluid-ounce mins=minute secs=second hrs=hour",
    minus=r"below under sub-?zero freezing less down f[ae]ll drop declin decreas loss lower off\b basement",
    doubles="had that is very so no ha bye",
    negations=(
        (
            r"\b(am|is|are|was|were|has|have|had|do|does|did|could|should|would|must|may|might|will)(?: not|n['’]t)\b",
            r"\1",
        ),
        (r"\bcan(?:not|['’]t)\b", "can"),
        (r"\bwon['’]t\b", "will"),
        negator_before("never not no(?!\\sone|\\slonger)"),
        (r"\bno longer\b", "still"),
        (r"\bwithout\b(?! \w+ing)", "with"),
        (r"\bno(thing|body)\b", r"some\1"),
    ),
)
