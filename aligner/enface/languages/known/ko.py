"""Korean."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="한국어",
    countries="kr",
    speech_tags=(r"\s?(?:이?라고|하고|하며|이?라는)",),
    compounds=True,
    shortest_stem=1,
    units="도=degree 달러,불=dollar 원=KRW 엔=JPY 파운드=GBP 위안=CNY",
    minus="영하 마이너스 음수 감소",
    examples="예:",
    reduplicates=True,
    question_endings="까 요",
)
