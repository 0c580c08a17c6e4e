"""Ukrainian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="українська",
    countries="ua",
    leading="вул ім проф акад св напр див",
    trailing="ін рр грн тис млн",
    before_number="стор рис табл ст",
    labels="глава рисунок",
    pages="стор с",
    stemmer="ukrainian",
    units="градус,градуси,градусів=degree °С,°_С=celsius КБ,КіБ=kilobyte МіБ=megabyte ГіБ=gigabyte",
    minus="нижче мороз від.ємн",
    examples="напр приклад",
    doubles="що так дуже",
    negations=(negator_before("не"), (r"\bнемає\b", "є")),
)
