"""Estonian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="eesti",
    leading="nt vt hr pr dr prof",
    trailing="jne jm",
    ordinal_stop=True,
    compounds=True,
    stemmer="estonian",
    units="kraadi=degree",
    minus="külma alla",
    negations=(negator_before("ei"), (r"\b(?:pole|ei ole)\b", "on")),
)
