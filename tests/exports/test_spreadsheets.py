import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

import openpyxl
from lxml import etree
from openpyxl.utils.escape import unescape

from enface.exports import render
from tests.exports.samples import FERRY, FERRY_FINDINGS, TRICKY, aligned


def tsv_rows(alignment):
    return list(csv.reader(StringIO(render(alignment, "tsv").decode()), "excel-tab"))


def sheet(alignment, findings=()):
    return openpyxl.load_workbook(BytesIO(render(alignment, "xlsx", findings=findings))).active


def test_tsv_keeps_null_links_as_empty_cells():
    assert tsv_rows(FERRY)[1:3] == [
        ["Bring a coat. It is windy.", "Prenez un manteau, car il y a du vent.", "0.97"],
        ["Dogs travel free.", "", "0.88"],
    ]


def test_tsv_holds_no_formula_and_loses_no_text():
    rows = tsv_rows(aligned(*((text, text, 0.9) for text in TRICKY)))
    assert not any(cell.startswith(("=", "+", "-", "@")) for row in rows for cell in row)
    assert [[cell.removeprefix("'") for cell in row] for row in rows] == [[text, text, "0.90"] for text in TRICKY]


def test_xlsx():
    rows = list(sheet(FERRY, FERRY_FINDINGS).values)
    assert len(rows) == 7
    assert rows[0] == ("Source (en)", "Target (fr)", "Confidence", "Findings", "Link", "Difference")
    assert rows[3] == ("Dogs travel free.", None, 0.88, "omission: Not translated: “Dogs travel free.”", 3, 0.94)


def test_xlsx_holds_text_as_text():
    alignment = aligned(*((text, "x", 0.9) for text in TRICKY))
    assert [(cell.data_type, cell.value) for cell in sheet(alignment)["A"][1:]] == [("s", text) for text in TRICKY]
    # openpyxl leaves _x0041_ as it is, where Excel reads "A" in each run of text.
    strings = etree.fromstring(ZipFile(BytesIO(render(alignment, "xlsx"))).read("xl/sharedStrings.xml"))
    assert set(TRICKY) <= {"".join(map(unescape, string.itertext())) for string in strings}


def test_the_same_links_give_the_same_workbook():
    assert b"1980-01-01" in ZipFile(BytesIO(render(FERRY, "xlsx"))).read("docProps/core.xml")
    assert render(FERRY, "xlsx") == render(FERRY, "xlsx")


def test_xlsx_goes_on_in_the_next_row_where_a_cell_is_full():
    text = "😀" * 20_000
    rows = list(sheet(aligned((text, "short", 0.9))).values)[1:]
    assert "".join(row[0] for row in rows) == text
    assert all(len(row[0].encode("utf-16-le")) // 2 <= 32_767 and row[4] == 1 for row in rows)
