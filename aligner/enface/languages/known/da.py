"""Danish."""

from enface.languages.descriptor import Language, negator_after

LANGUAGE = Language(
    names="dansk",
    countries="dk",
    leading="hr fr dr prof f.eks bl.a dvs ca jf pga evt inkl ekskl kl",
    trailing="osv mv mio mia kr",
    labels="kapitel artikel tabel",
    ordinal_stop=True,
    cross_references="kapitel",
    compounds=True,
    stemmer="danish",
    units="grader=degree",
    minus="under frost",
    doubles="det der om for de den at på i til er så",
    negations=(negator_after("ikke aldrig"),),
)
