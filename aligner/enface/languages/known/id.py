"""Indonesian."""

from enface.languages.descriptor import Language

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
)
