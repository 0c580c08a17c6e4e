"""Slovak."""

from enface.languages.descriptor import Language, negative_prefix, negator_before

LANGUAGE = Language(
    names="slovenčina",
    leading="Ing Mgr MUDr JUDr PhDr doc prof sv napr tzv tj resp ul",
    trailing="atď",
    ordinal_stop=True,
    units="stupňov,stupne=degree",
    minus=r"pod\b záporn mraz",
    doubles="sa je to",
    negations=(negator_before("nie"), negative_prefix("ne(?!ž|sk)")),
)
