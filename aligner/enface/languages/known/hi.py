"""Hindi."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="हिन्दी हिंदी",
    leading="डॉ डा प्रो श्री पं स्व",
    stemmer="hindi",
    minus="माइनस नीचे ऋण",
    reduplicates=True,
    transcribes=True,
    negations=(negator_before("नहीं मत"),),
)
