"""Fonts that show other characters than those stored: an m in Symbol is a μ."""


def _table(*runs: tuple[int, str]) -> dict[int, str]:
    """A code is stored as it is, or in the private use area. A ? stands for a glyph without a character."""
    known = {code: sign for first, signs in runs for code, sign in enumerate(signs, first) if sign != "?"}
    table = {code: chr(0xF000 + code) for code in range(0x21, 0x100) if code != 0xA0} | {0x20: " "} | known
    return table | {0xF000 + code: sign for code, sign in table.items()}


_SYMBOL = _table(
    (0x21, "!∀#∃%&∋()∗+,−./0123456789:;<=>"),
    (0x40, "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"),
    (0xA1, "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓"),
    (0xE0, "◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪?⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"),
) | {0x3F: "?", 0xF03F: "?", 0xF0A0: "€"}
_FONTS = {
    "symbol": _SYMBOL,
    "symbolmt": _SYMBOL,
    "wingdings": _table(
        (0x21, "✏✂✁👓🔔📖🕯☎✆✉🖃📪📫📬📭📁📂📄🗏🗐🗄⌛⌨🖱🖲💻🖴💾🖬✇✍"),
        (0x41, "✌👌👍👎☜☞☝☟🖐☺😐☹💣☠⚐🏱✈☼💧❄🕆✞🕈✠✡☪☯ॐ☸♈♉♊♋♌♍♎♏♐♑♒♓"),
        (0x6C, "●❍■□◻❑❒⬧⧫◆❖⬥⌧⮹⌘❀✿❝❞?⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿"),
        (0x9E, "·•▪○⭕?◉◎?▪◻?✦★✶✴✹✵⯐⌖⟡⌑⯑✪✰"),
        (0xD5, "⌫⌦⮘➢⮙⮟⮈⮊⮉⮋←→↑↓↖↗↙↘←→↑↓↖↗↙↘⇦⇨⇧⇩⬄⇳⬁⬀⬃⬂▭▫✗✓☒☑"),
    ),
    "wingdings 2": _table((0x4F, "✗✓☒☑☒☒"), (0x69, "⓪①②③④⑤⑥⑦⑧⑨⑩⓿❶❷❸❹❺❻❼❽❾❿"), (0x97, "●●○"), (0xA2, "■□")),
    "wingdings 3": _table((0x21, "←→↑↓↖↗↙↘"), (0x66, "←→↑↓"), (0x70, "▲▼△▽◀▶◁▷")),
    "webdings": _table((0x33, "◀▶▲▼"), (0x61, "✓"), (0x63, "□"), (0x67, "■"), (0x6E, "●"), (0x72, "✕")),
}


def is_symbolic(font: str) -> bool:
    return font.lower() in _FONTS


def shown(text: str, font: str) -> str:
    """The characters that a reader sees where text is set in a font. Most fonts change nothing.

    A picture that has no character is given from the private use area, which brings a notice.
    """
    table = _FONTS.get(font.lower())
    return text.translate(table) if table else text
