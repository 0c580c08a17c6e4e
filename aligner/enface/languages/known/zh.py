"""Chinese."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="中文 简体中文 繁體中文 汉语",
    countries="cn tw hk",
    space="",
    speech_tags=(r"[^\W\d]{0,10}?(?:说|說|道|问|問|喊|叫|回答)[着著]?[。，]",),
    han_numerals=True,
    afternoon="下午 晚上",
)
