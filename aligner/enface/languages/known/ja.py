"""Japanese."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="日本語",
    countries="jp",
    space="",
    speech_tags=(
        r"\s?(?:と(?!ころ|ても|にかく|もかく|きどき|うとう)|って|など|を|が(?![、っん])|の(?![ちどん])|という|です)",
    ),
    han_numerals=True,
    afternoon="午後",
    units="度=degree ドル=dollar 円=JPY ポンド=GBP 元=CNY キロ=kilometer,kilogram ミリ=millimeter,milligram,milliliter "
    "センチ=centimeter 時=hour",
    minus="マイナス 零下 氷点下 負 減 ▲ △ 前後 地下",
    examples="例",
    question_endings="か",
    omits_marks="!",
    negations=(
        (r"(\w)ませんでした", r"\1ました"),
        (r"(\w)ません(?!でした)", r"\1ます"),
        (r"ではない", "である"),
        (r"ではなかった", "だった"),
        (r"ではありません(?!でした)", "です"),
        (r"([いれきえめけせ])ない", r"\1る"),
        (r"([いれきえめけせし])なかった", r"\1た"),
        (r"しない", "する"),
        (r"らない", "る"),
        (r"わない", "う"),
        (r"([がは])(?<!では)ない", r"\1ある"),
    ),
)
