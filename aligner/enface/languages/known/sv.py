"""Swedish."""

from enface.languages.descriptor import Language, negator_after

LANGUAGE = Language(
    names="svenska",
    countries="se",
    leading="t.ex bl.a d.v.s dvs s.k ca resp",
    trailing="osv",
    labels="kapitel artikel tabell",
    cross_references="kapitel",
    compounds=True,
    stemmer="swedish",
    units="grader=degree",
    minus="under kall",
    doubles="det som om var är för de den att på i till",
    negations=(negator_after("inte aldrig"),),
)
