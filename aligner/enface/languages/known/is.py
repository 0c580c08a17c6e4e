"""Icelandic."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="íslenska",
    leading="dr sr hr t.d m.a þ.e sbr kl",
    trailing="kr",
    ordinal_stop=True,
    compounds=True,
    units="gráður,gráðu,stig=degree",
    minus="frost undir",
    doubles="á að við sem",
)
