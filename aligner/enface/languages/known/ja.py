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
)
