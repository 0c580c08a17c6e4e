"""Indonesian."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="Indonesia",
    leading="Bpk Sdr Drs Ir Jl mis",
    trailing="dll dsb dst",
    before_number="hlm",
    labels="tabel",
    stemmer="indonesian",
    units="derajat=degree",
    minus="bawah",
    reduplicates=True,
    negations=(negator_before("tidak tak bukan"),),
)
