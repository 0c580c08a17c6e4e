"""Bulgarian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="български",
    leading="проф доц акад инж ул бул св напр вж т.е т.нар",
    trailing="др пр млн млрд хил лв",
    before_number="стр фиг табл чл ал",
    labels="глава таблица",
    pages="стр с",
    units="градуса=degree °С=celsius г=year",
    minus=r"под\b отрицателн",
    doubles="да си",
    negations=(negator_before("не"), (r"\bняма да\b", "ще"), (r"\bняма\b(?! да)", "има")),
)
