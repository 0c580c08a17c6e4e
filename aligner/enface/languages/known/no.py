"""Norwegian."""

from enface.languages.descriptor import Language, negator_after

LANGUAGE = Language(
    names="norsk bokmål nynorsk",
    leading="hr fr dr prof f.eks bl.a dvs ca jf pga evt inkl ekskl kl",
    trailing="osv mv mill mrd kr",
    labels="kapittel artikkel tabell",
    ordinal_stop=True,
    compounds=True,
    stemmer="norwegian",
    units="grader=degree",
    minus="under kulde",
    doubles="det som om for de den at på i til er så",
    negations=(negator_after("ikke aldri"),),
)
