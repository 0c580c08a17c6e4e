"""An Excel workbook of one sheet. Texts are inline strings, which no spreadsheet evaluates."""

import re
from collections.abc import Iterator
from io import BytesIO
from itertools import zip_longest
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from enface.errors import EnfaceError
from enface.exports.bitext import Bitext
from enface.exports.units import comment

_MOST_ROWS = 1_048_576
_CELL_UNITS = 32_767
"""The most UTF-16 code units that Excel holds in a cell."""

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPES = "application/vnd.openxmlformats"

_HEADING, _TEXT, _MISSING, _NUMBER, _CONFIDENCE = range(1, 6)
"""Places in `cellXfs` below."""
_TOP = '<alignment vertical="top" wrapText="1"/></xf>'
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}">'
    '<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '<fill><patternFill patternType="solid"><fgColor rgb="FFFDE3E0"/></patternFill></fill></fills>'
    '<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="6"><xf/>'
    '<xf fontId="1" applyFont="1"/>'
    # Format 49 and the quote prefix keep a cell text even after someone edits it.
    f'<xf numFmtId="49" quotePrefix="1" applyNumberFormat="1" applyAlignment="1">{_TOP}'
    f'<xf numFmtId="49" fillId="2" applyNumberFormat="1" applyFill="1" applyAlignment="1">{_TOP}'
    f'<xf applyAlignment="1">{_TOP}'
    f'<xf numFmtId="2" applyNumberFormat="1" applyAlignment="1">{_TOP}'
    '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)


def render(bitext: Bitext) -> bytes:
    parts = {
        "[Content_Types].xml": (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
            f'<Default Extension="rels" ContentType="{_TYPES}-package.relationships+xml"/>'
            '<Default Extension="xml" ContentType="application/xml"/>'
            + "".join(
                f'<Override PartName="/xl/{part}.xml" ContentType="{_TYPES}-officedocument.spreadsheetml.{kind}+xml"/>'
                for part, kind in (("workbook", "sheet.main"), ("worksheets/sheet1", "worksheet"), ("styles", "styles"))
            )
            + "</Types>"
        ),
        "_rels/.rels": _relationships(officeDocument="xl/workbook.xml"),
        "xl/workbook.xml": (
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
            '<sheets><sheet name="Alignment" sheetId="1" r:id="rId1"/></sheets></workbook>'
        ),
        "xl/_rels/workbook.xml.rels": _relationships(worksheet="worksheets/sheet1.xml", styles="styles.xml"),
        "xl/styles.xml": _STYLES,
        "xl/worksheets/sheet1.xml": _sheet(bitext),
    }
    content = BytesIO()
    with ZipFile(content, "w") as archive:
        for name, part in parts.items():
            declared = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{part}'
            archive.writestr(ZipInfo(name), declared, ZIP_DEFLATED)  # undated: the same links give the same bytes
    return content.getvalue()


def _relationships(**targets: str) -> str:
    items = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{items}</Relationships>'


def _sheet(bitext: Bitext) -> str:
    rows = [
        f'<row r="{number}">'
        + "".join(_cell(f"{column}{number}", *cell) for column, cell in zip("ABCDE", cells, strict=True))
        + "</row>"
        for number, cells in enumerate(_cells(bitext), 1)
    ]
    if len(rows) > _MOST_ROWS:
        raise EnfaceError(f"{bitext.alignment.source.name}: a sheet holds {_MOST_ROWS:,} rows: use --format tsv")
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, width in enumerate((60, 60, 14, 45, 8), 1)
    )
    return (
        f'<worksheet xmlns="{_MAIN}"><dimension ref="A1:E{len(rows)}"/><sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
        f'<cols>{columns}</cols><sheetData>{"".join(rows)}</sheetData><autoFilter ref="A1:E{len(rows)}"/></worksheet>'
    )


def _cells(bitext: Bitext) -> Iterator[list[tuple[str, int]]]:
    """The rows as values with their styles. A text too long for its cell goes on in the next row."""
    source, target = bitext.alignment.source.language, bitext.alignment.target.language
    yield [(name, _HEADING) for name in (f"Source ({source})", f"Target ({target})", "Confidence", "Findings", "Link")]
    for row in bitext.rows:
        texts = (row.source, row.target, "\n".join(map(comment, row.findings)))
        for left, right, findings in zip_longest(*map(_portions, texts), fillvalue=""):
            yield [
                (left, _TEXT if row.source else _MISSING),
                (right, _TEXT if row.target else _MISSING),
                (row.confidence, _CONFIDENCE),
                (findings, _TEXT),
                (str(row.number), _NUMBER),
            ]


def _portions(text: str) -> list[str]:
    size = _CELL_UNITS if len(text.encode("utf-16-le")) == 2 * len(text) else _CELL_UNITS // 2
    return [text[start : start + size] for start in range(0, len(text), size)]


def _cell(place: str, value: str, style: int) -> str:
    if not value:
        return f'<c r="{place}" s="{style}"/>'
    if style in (_NUMBER, _CONFIDENCE):
        return f'<c r="{place}" s="{style}"><v>{value}</v></c>'
    literal = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", escape(value))  # Excel reads _x0041_ as "A"
    return f'<c r="{place}" s="{style}" t="inlineStr"><is><t xml:space="preserve">{literal}</t></is></c>'
