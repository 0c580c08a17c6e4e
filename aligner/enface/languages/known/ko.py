"""Korean."""

from enface.languages.descriptor import Language, negator_before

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
    negations=(
        (r"(\w)하지 (?:않았|못했)", r"\1했"),
        (r"(\w)되지 않았", r"\1되었"),
        (r"(\w)하지 않는다", r"\1한다"),
        (r"(\w)하지 않습니다", r"\1합니다"),
        (r"(\w)하지 않을", r"\1할"),
        (r"(\w)하지 않([는고])", r"\1하\2"),
        (r"없(\w)", r"있\1"),
        (r"[이가] 아니(다|라고|며)", r"이\1"),
        negator_before("안 못"),
    ),
)
