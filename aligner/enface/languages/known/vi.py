"""Vietnamese."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    minus="âm dưới",
    reduplicates=True,
    negations=(negator_before("không chưa"),),
)
