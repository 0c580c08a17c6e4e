"""Greek."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="Ελληνικά",
    countries="gr",
    leading="κ κα κκ Δρ π.χ δηλ βλ Αγ καθ",
    trailing="κλπ κτλ",
    before_number="σελ αρ",
    labels="κεφάλαιο",
    question_marks=";",
    stemmer="greek",
    units="βαθμούς,βαθμοί=degree",
    minus="μείον υπό κάτω αρνητικ",
    doubles="του της το τους με σιγά",
    negations=(negator_before("δεν μην μη"),),
)
