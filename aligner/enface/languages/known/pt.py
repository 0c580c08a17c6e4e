"""Portuguese."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="português",
    countries="br",
    leading="Sr Srs Sras Dra Profa Eng Exmo Exma Sto Sta Av aprox ex p.ex tel",
    trailing="Ltda Lda Cia máx mín",
    before_number="núm pág págs",
    labels="capítulo parte artigo tabela figura",
    starters="A As Com Como Depois Ela Ele Eles Em Então Essa Esse Esta Este Eu Isso Mas Na Não No O Os Para Por "
    "Quando Se Um Uma",
    number_stems="zero um/primeir dois/duas/segund tres/terc quatro/quart cinco/quint seis/sext sete/setim oito/oitav "
    "nove/non dez/decim onze doze treze catorze/quatorze quinze dezesseis/dezasseis dezessete/dezassete "
    "dezoito dezenove/dezanove vinte trinta quarenta cinquenta sessenta setenta oitenta noventa cem/cent "
    "mil",
    other_number_stems={"duzent": 200, "trezent": 300, "quinhent": 500},
    number_joiners="e",
    thousand=r"mil\b",
    billion="bilh",
    pages="págs?",
    suffixes="s es",
    units="grau,graus=degree",
    minus="menos abaixo queda",
    examples="exemplo",
    doubles="se para como muito",
    negations=(negator_before("não nunca"),),
)
