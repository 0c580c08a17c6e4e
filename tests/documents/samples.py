"""Small files of every format, built from their parts."""

import io
import zipfile
from html import escape

from enface.documents import parse

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="r" xmlns:mc="mc"'


def texts(document):
    return [sentence.text for sentence in document.sentences]


def blocks(document):
    """Each block as its kind and its sentences."""
    found = {}
    for sentence in document.sentences:
        found.setdefault(sentence.block, [sentence.kind]).append(sentence.text)
    return [tuple(block) for block in found.values()]


def sentences_in(text, name, language="en"):
    return texts(parse(text, name, language=language))


def saved(folder, name, content):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def archive(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def run(text):
    return f"<w:r><w:t>{escape(text)}</w:t></w:r>"


def docx(body, **parts):
    others = {f"word/{name}.xml": f"<w:{name} {WORD}>{content}</w:{name}>" for name, content in parts.items()}
    links = '<Relationships><Relationship Id="r1" Type="x/hyperlink" Target="https://example.org/a"/></Relationships>'
    main = f"<w:document {WORD}><w:body>{body}</w:body></w:document>"
    return archive({"word/document.xml": main, "word/_rels/document.xml.rels": links, **others})


def odt(body, styles=""):
    content = (
        '<office:document-content xmlns:office="o" xmlns:text="t" xmlns:table="b" xmlns:style="s" xmlns:xlink="x">'
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f"<office:body><office:text>{body}</office:text></office:body></office:document-content>"
    )
    return archive({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def epub(pages, spine=None, others=()):
    items = "".join(f'<item id="{name}" href="{name.replace(" ", "%20")}"/>' for name in pages)
    order = "".join(f'<itemref idref="{name}"/>' for name in spine or pages)
    return archive(
        {
            "META-INF/container.xml": '<container><rootfile full-path="book/all.opf"/></container>',
            "book/all.opf": f"<package><manifest>{items}</manifest><spine>{order}</spine></package>",
            **{
                f"book/{name}": f"<head><title>{name}</title></head><body>{body}</body>" for name, body in pages.items()
            },
            **dict(others),
        }
    )


def pdf(pages, trailer=""):
    """Each page is a list of (x, y, text), to which a size and a font may be added."""
    fonts = " ".join(
        f"/{font} <</Type /Font /Subtype /Type1 /BaseFont /{font} /Encoding /WinAnsiEncoding>>"
        for font in ("Helvetica", "Courier")
    )
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type /Catalog /Pages 2 0 R>>", f"<</Type /Pages /Kids [{kids}] /Count {len(pages)}>>"]
    for page in pages:
        stream = "\n".join(_shown(*line) for line in page)
        objects += [
            f"<</Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Resources <</Font <<{fonts}>>>> "
            f"/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream",
        ]
    file, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    end = f"xref\n0 {size}\n{table}trailer\n<</Size {size} /Root 1 0 R {trailer}>>\nstartxref\n{len(file)}\n%%EOF\n"
    return (file + end).encode()


def _shown(x, y, text, size=10, font="Helvetica"):
    return f"BT /{font} {size} Tf {x} {y} Td <{text.encode('cp1252').hex()}> Tj ET"


def relations(*targets):
    """Each is a type and a target. Their ids are r1, r2 and so on."""
    listed = (f'<Relationship Id="r{n}" Type="x/{kind}" Target="{to}"/>' for n, (kind, to) in enumerate(targets, 1))
    return f"<Relationships>{''.join(listed)}</Relationships>"


def shape(text, role="", hidden=False):
    placeholder = f'<p:ph type="{role}"/>' if role else ""
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr hidden="{int(hidden)}"/><p:nvPr>{placeholder}</p:nvPr></p:nvSpPr>'
        f"<p:txBody><a:p><a:r><a:t>{escape(text)}</a:t></a:r></a:p></p:txBody></p:sp>"
    )


def pptx(*slides, others=()):
    """The slides' parts are numbered backwards."""
    names = [f"slides/slide{number}.xml" for number in range(len(slides), 0, -1)]
    listed = "".join(f'<p:sldId id="{255 + number}" r:id="r{number}"/>' for number in range(1, len(slides) + 1))
    return archive(
        {
            "ppt/presentation.xml": f"<p:presentation><p:sldIdLst>{listed}</p:sldIdLst></p:presentation>",
            "ppt/_rels/presentation.xml.rels": relations(*(("slide", name) for name in names)),
            **{f"ppt/{name}": slide for name, slide in zip(names, slides, strict=True)},
            **dict(others),
        }
    )


def xlsx(change=lambda book: None, **sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()


def word_table(rows):
    cells = ("".join(f"<w:tc><w:p>{run(cell)}</w:p></w:tc>" for cell in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"
