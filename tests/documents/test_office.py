"""Office documents are read as they look, or a notice says what is left out."""

import pytest

from enface import EnfaceError
from enface.documents import limits, read
from tests.documents.samples import (
    archive,
    blocks,
    docx,
    odt,
    pdf,
    pptx,
    relations,
    run,
    saved,
    sentences_in,
    shape,
    texts,
    xlsx,
)


def text_of(folder, content, name="a.docx"):
    return texts(read(saved(folder, name, content), language="en"))


def styled(text, properties):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def raised(text, how="superscript"):
    return styled(text, f'<w:vertAlign w:val="{how}"/>')


def field(instruction, result=""):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{one}"/></w:r>' for one in ("begin", "separate", "end"))
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{result and run(result)}{end}"


def with_part(body, kind, name, content):
    return archive(
        {
            "word/document.xml": f"<w:document><w:body><w:p>{run('First.')}</w:p>{body}</w:body></w:document>",
            "word/_rels/document.xml.rels": relations((kind, name)),
            f"word/{name}": content,
        }
    )


@pytest.mark.parametrize(
    ("middle", "shown"),
    [
        ('<w:r><w:t>8 </w:t><w:sym w:font="Symbol" w:char="F057"/></w:r>', "8 Ω"),
        (run("3 ") + styled("m", '<w:rFonts w:ascii="Symbol"/>') + run("m"), "3 μm"),
        ('<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>', "✓"),
        (run("10") + raised("-9"), "10⁻⁹"),
        (run("CO") + raised("2", "subscript"), "CO₂"),
        (run("2") + raised("n"), "2^n"),
        (run("the 3") + raised("rd"), "the 3rd"),
        (field("DOCPROPERTY Ship", "Marigold"), "Marigold"),
        (field("SYMBOL 177 \\f Symbol"), "±"),
        (f"<w:del>{run('four')}</w:del><w:ins>{run('five')}</w:ins>", "five"),
        (styled("secret", "<w:vanish/>") + styled("secret", '<w:rStyle w:val="Aside"/>') + run("this"), "this"),
        ("<m:oMath><m:f><m:num><m:t>a+b</m:t></m:num><m:den><m:t>2</m:t></m:den></m:f></m:oMath>", "(a+b)/2"),
        (f"{run('one')}<w:r><w:drawing><wp:inline/></w:drawing></w:r>{run('two')}", "one two"),
    ],
)
def test_word(tmp_path, caplog, middle, shown):
    styles = '<w:style w:styleId="Aside"><w:rPr><w:vanish/></w:rPr></w:style>'
    content = docx(f"<w:p>{run('Note ')}{middle}{run(' here.')}</w:p>", styles=styles)
    assert (text_of(tmp_path, content), caplog.messages) == ([f"Note {shown} here."], [])


@pytest.mark.parametrize(
    ("body", "name", "content"),
    [
        ('<w:altChunk r:id="r1"/>', "more.html", "<html><body><p>Second.</p></body></html>"),
        ('<w:altChunk r:id="r1"/>', "more.docx", docx(f"<w:p>{run('Second.')}</w:p>")),
        (
            '<w:p><w:r><dgm:relIds r:dm="r1"/></w:r></w:p>',
            "data.xml",
            '<dataModel><pt modelId="1"><t><p><r><t>Second.</t></r></p></t></pt></dataModel>',
        ),
        (
            '<w:p><w:r><c:chart r:id="r1"/></w:r></w:p>',
            "chart.xml",
            "<c><tx><v>Second.</v></tx><val><v>7</v></val></c>",
        ),
    ],
    ids=["HTML", "Word", "SmartArt", "chart"],
)
def test_embedded_parts(tmp_path, body, name, content):
    assert text_of(tmp_path, with_part(body, "part", name, content)) == ["First.", "Second."]


@pytest.mark.parametrize(
    ("body", "kind", "content", "notice"),
    [
        ('<w:altChunk r:id="r1"/>', "aFChunk", r"{\rtf1 Second.}", "embedded documents"),
        ('<w:p><w:r><o:OLEObject ProgID="Excel.Sheet" r:id="r1"/></w:r></w:p>', "oleObject", "", "embedded objects"),
        ("", "header", f"<w:hdr><w:p>{run('Harbour rules')}</w:p></w:hdr>", "headers and footers (“Harbour rules”)"),
        ("", "footer", f"<w:ftr><w:p>{run('Page ')}{field('PAGE', '1')}</w:p></w:ftr>", None),
    ],
)
def test_what_is_left_out_is_named(tmp_path, caplog, body, kind, content, notice):
    assert text_of(tmp_path, with_part(body, kind, "part.xml", content)) == ["First."]
    assert caplog.messages == ([f"{tmp_path / 'a.docx'}: left out: {notice}"] if notice else [])


def test_opendocument(tmp_path):
    styles = '<style:style style:name="Up" style:family="text"><style:text-properties style:text-position="super"/>'
    body = (
        '<text:p>In <text:title>Harbour rules</text:title>, 5 m<text:span text:style-name="Up">2</text:span>.</text:p>'
        '<text:section text:display="none"><text:p>Secret.</text:p></text:section>'
    )
    assert text_of(tmp_path, odt(body, f"{styles}</style:style>"), "a.odt") == ["In Harbour rules, 5 m²."]


@pytest.mark.parametrize("name", ["a.html", "a.md"])
def test_raised_text_in_markup(name):
    text = "<p>It holds 10<sup>4</sup> litres.<sup>1</sup></p><p><sup>1</sup> At high tide.</p>"
    assert sentences_in(text, name) == ["It holds 10⁴ litres.", "At high tide."]


def test_a_pdf_loses_the_marks_of_its_notes_and_keeps_its_powers(tmp_path):
    page = [
        (72, 700, "The ferry runs all year."),
        (173, 704, "1", 6),
        (72, 670, "Its deck covers 90 m"),
        (164.5, 674, "2", 6),
        (171, 670, "and has a roof."),
        (72, 83, "1", 5),
        (77, 80, "It stops in a storm.", 8),
    ]
    assert text_of(tmp_path, pdf([page]), "a.pdf") == [
        "The ferry runs all year.",
        "Its deck covers 90 m² and has a roof.",
        "It stops in a storm.",
    ]


def test_slides(tmp_path, caplog):
    first = f"<p:sld>{shape('Every hour.', 'body')}{shape('Times', 'title')}{shape('7', 'sldNum')}</p:sld>"
    others = {
        "ppt/slides/_rels/slide3.xml.rels": relations(("notesSlide", "../notes.xml"), ("slideLayout", "../lay.xml")),
        "ppt/notes.xml": f"<p:notes>{shape('Speak slowly.', 'body')}</p:notes>",
        "ppt/lay.xml": f"<p:sldLayout>{shape('Click to edit', 'title')}{shape('For staff only')}</p:sldLayout>",
    }
    slides = first, f'<p:sld show="0">{shape("Old fares")}</p:sld>', f"<p:sld>{shape('Thank you.')}</p:sld>"
    document = read(saved(tmp_path, "a.pptx", pptx(*slides, others=others)), language="en")
    assert blocks(document) == [
        ("heading", "Times"),
        ("item", "Every hour."),
        ("paragraph", "Speak slowly."),
        ("paragraph", "Thank you."),
    ]
    assert caplog.messages[0].endswith("the text of slide masters (“For staff only”), hidden slides (“Old fares”)")


def test_sheets(tmp_path, caplog):
    def hide(book):
        book["Old"].sheet_state = "hidden"
        book["Fares"].column_dimensions["C"].hidden = True

    content = xlsx(hide, Fares=[["Adult", 12, "internal"], ["Dogs go free. Cats too."]], Old=[["Mule"]], End=[["Bye"]])
    assert text_of(tmp_path, content, "a.xlsx") == ["Adult", "Dogs go free.", "Cats too.", "Bye"]
    assert caplog.messages[0].endswith(
        "hidden columns (“internal”), cells that hold a number or a date, hidden sheets (“Old”)"
    )


def idml(*stories):
    """The last story stands at the top of the page."""
    frames = "".join(
        f'<TextFrame ParentStory="s{n}" ItemTransform="1 0 0 1 0 {-99 * n}"/>' for n in range(len(stories))
    )
    listed = "".join(f'<idPkg:Story src="s{number}.xml"/>' for number in range(len(stories)))
    return archive(
        {
            "META-INF/container.xml": '<container><rootfile full-path="designmap.xml"/></container>',
            "designmap.xml": f'<Document><idPkg:Spread src="spread.xml"/>{listed}</Document>',
            "spread.xml": f"<Spread>{frames}</Spread>",
            **{f"s{n}.xml": f'<Story Self="s{n}">{story}</Story>' for n, story in enumerate(stories)},
        }
    )


def test_indesign(tmp_path):
    body = (
        '<Content>It holds 10</Content><CharacterStyleRange Position="Superscript"><Content>4</Content>'
        '</CharacterStyleRange><Change ChangeType="DeletedText"><Content> big</Content></Change>'
        "<Content> litres.</Content><Footnote><Content>When full.</Content></Footnote><Br/><Content>Next</Content>"
    )
    content = idml(body, "<Content>The tank</Content>")
    assert text_of(tmp_path, content, "a.idml") == ["The tank", "It holds 10⁴ litres.", "Next", "When full."]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.idml", idml(""), "has no text"),
        ("a.pptx", pptx("<p:sld/>"), "has no text"),
        ("a.xlsx", xlsx(A=[[1, 2]]), "has no text but in what is left out: cells that hold a number"),
        ("a.docx", docx("<w:p><w:r><pic:pic/></w:r></w:p>"), "has no text, only pictures"),
        ("a.rtf", r"{\rtf1 Hello}", "save it as .docx"),
        ("a.pptx", pptx("<p:sld>"), "is not well-formed"),
        ("a.xlsx", "Hello", "is damaged"),
    ],
    ids=range(7),
)
def test_refusals(tmp_path, name, content, cause):
    with pytest.raises(EnfaceError, match=f"{name}: .*{cause}"):
        text_of(tmp_path, content, name)


@pytest.mark.parametrize(
    "content",
    [pptx(f"<p:sld>{shape('a' * 9000)}</p:sld>"), xlsx(A=[["a" * 9000]]), idml(f"<Content>{'a' * 9000}</Content>")],
    ids=["PPTX", "XLSX", "IDML"],
)
def test_the_limit_on_unpacked_text_holds(tmp_path, monkeypatch, content):
    monkeypatch.setattr(limits, "UNPACKED_SIZE", 8000)
    with pytest.raises(EnfaceError, match="its unpacked text"):
        text_of(tmp_path, content)
