"""Chinese."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="中文 简体中文 繁體中文 汉语",
    countries="cn tw hk",
    space="",
    speech_tags=(r"[^\W\d]{0,10}?(?:说|說|道|问|問|喊|叫|回答)[着著]?[。，]",),
    han_numerals=True,
    afternoon="下午 晚上",
    units="度=degree,kilowatt-hour 元,块=dollar,CNY,JPY 美金=USD 镑,英鎊=GBP 歐元=EUR 分=minute 日=day 千米=kilometer "
    "公斤=kilogram 公分=centimeter 公尺=meter 里,哩=mile 尺=foot 寸=inch 位=bit",
    minus="零下 [负負] 以下 [减減降跌] 上下 地下",
    examples="例 如",
    question_endings="吗 嗎 呢",
    negations=(
        (r"不([会能是再应要想可需愿知同希喜支])", r"\1"),
        (r"(?:没有|并未|未能|从未)(\w\w)", r"\1"),
        (r"尚未", "已经"),
        (r"无法", "可以"),
        (r"并不(\w)", r"\1"),
    ),
)
