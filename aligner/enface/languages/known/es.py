"""Spanish."""

from enface.languages.descriptor import Language, negator_before

LANGUAGE = Language(
    names="español castellano",
    leading="Sr Sres Sras Dra Dña Lic Ing Arq Gral Sto Sta Excmo Excma Ilmo Avda Av aprox ej p.ej tel EE",
    trailing="Ud Uds Vd Vds UU Cía admón dcha izq máx mín",
    before_number="núm pág págs",
    labels="capítulo parte libro sección artículo apéndice tabla figura ejemplo paso",
    starters="Al Así Aunque Como Con Cuando Después El Él Ella Ellos En Entonces Es Esa Ese Eso Esta Este Esto La Las "
    "Lo Los Luego No Para Pero Por Qué Se Si Sin Su Un Una Y Yo",
    number_stems="cero un/primer dos/segund/amb tres/terc cuatro/cuart cinco/quint seis/sext siete/sete/septim "
    "ocho/octav nueve/nove diez/dieci/decim once doce trece catorce quince dieciseis diecisiete dieciocho "
    "diecinueve veint/veinti treint cuarent cincuent/mitad sesent setent ochent novent cien/cient mil",
    other_number_stems={"quinient": 500},
    number_joiners="y",
    thousand=r"mil\b",
    billion=r"mil\smillones",
    pages="págs?",
    suffixes="s es",
    units="grado,grados=degree",
    minus="menos bajo debajo caída descen pérdida",
    examples=r"ejemplo ej\.",
    doubles="muy no sí que para como",
    opens_questions=True,
    negations=(negator_before("no nunca"), (r"\bsin\b(?! embargo)", "con")),
)
