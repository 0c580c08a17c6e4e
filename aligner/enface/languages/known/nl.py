"""Dutch."""

from enface.languages.descriptor import Language, negator_after

LANGUAGE = Language(
    names="Nederlands",
    leading="dhr mevr mw mr dr drs ir ing prof St bijv bv o.a d.w.z m.b.t t.o.v i.p.v ca incl excl resp zgn",
    trailing="enz",
    labels="hoofdstuk artikel tabel",
    starters="Als Daarna Dan Dat Deze Die Dit Een En Er Het Hij Ik In Maar Op Toen We Wij Ze Zij",
    number_stems="nul een/eerst twee/beid drie/derd vier vijf zes zeven acht negen tien elf twaalf dertien veertien "
    "vijftien zestien zeventien achttien negentien twintig dertig veertig vijftig zestig zeventig tachtig "
    "negentig honderd duizend",
    number_joiners="en",
    compounds=True,
    stemmer="dutch",
    units="graden=degree",
    minus=r"min\b onder vorst",
    examples="bijv voorbeeld",
    doubles="dat die je ze het is zijn in op aan voor van er was",
    negations=(negator_after("niet nooit"), (r"\bgeen\b", "een")),
)
