import shutil
import subprocess
import sys

import pytest

from enface.documents import have_floats, read
from enface.errors import EnfaceError
from tests.documents.samples import blocks, docx, epub, odt, pdf, run, saved, texts
from tests.shared_data import ROOT


@pytest.fixture
def opened(tmp_path):
    return lambda content, **options: read(saved(tmp_path, "a file.BIN", content), language="en", **options)


class TestDocx:
    def test_styles_tables_and_content_controls(self, opened):
        body = (
            f'<w:p><w:pPr><w:pStyle w:val="Titre1"/></w:pPr>{run("Tides")}</w:p>'
            f'<w:p><w:pPr><w:numPr><w:numId w:val="2"/></w:numPr></w:pPr>{run("Low")}'
            f"<w:r><w:tab/></w:r>{run('tide')}</w:p>"
            f"<w:tbl><w:tr><w:tc><w:p>{run('Noon')}</w:p></w:tc><w:tc><w:p>{run('Dusk')}</w:p></w:tc></w:tr></w:tbl>"
            f"<w:sdt><w:sdtContent><w:p>{run('Si')}<w:sdt><w:sdtContent>{run('gned')}</w:sdtContent></w:sdt></w:p>"
            "</w:sdtContent></w:sdt>"
        )
        document = opened(docx(body, styles='<w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style>'))
        expected = [
            ("heading", "Tides"),
            ("item", "Low tide"),
            ("cell", "Noon"),
            ("cell", "Dusk"),
            ("paragraph", "Signed"),
        ]
        assert blocks(document) == expected
        assert not document.has_lines

    def test_tracked_changes_are_accepted(self, opened):
        body = (
            f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('It is ')}<w:del><w:r><w:delText>not </w:delText>"
            f'<w:footnoteReference w:id="2"/></w:r></w:del><w:moveFrom>{run("here ")}</w:moveFrom></w:p>'
            f"<w:p><w:ins>{run('open ')}</w:ins><w:moveTo>{run('here.')}</w:moveTo>"
            "<w:r><w:rPr><w:vanish/></w:rPr><w:t>Hidden</w:t></w:r></w:p>"
        )
        notes = f'<w:footnote w:id="2"><w:p>{run("Gone.")}</w:p></w:footnote>'
        assert texts(opened(docx(body, footnotes=notes))) == ["It is open here."]

    def test_notes_follow_in_the_order_of_their_marks(self, opened):
        marks = (
            '<w:r><w:footnoteReference w:id="3"/><w:endnoteReference w:id="2"/><w:footnoteReference w:id="2"/></w:r>'
        )
        notes = "".join(f'<w:footnote w:id="{n}"><w:p>{run(f"Note {n}")}</w:p></w:footnote>' for n in (2, 3))
        ends = f'<w:endnote w:id="2"><w:p>{run("End")}</w:p></w:endnote>'
        document = opened(docx(f"<w:p>{run('Text.')}{marks}</w:p>", footnotes=notes, endnotes=ends))
        assert texts(document) == ["Text.", "Note 3", "Note 2", "End"]

    def test_a_text_box_is_read_once_and_after_its_paragraph(self, opened):
        box = f"<w:txbxContent><w:p>{run('Boxed')}</w:p></w:txbxContent>"
        both = (
            f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"
        )
        assert texts(opened(docx(f"<w:p>{run('One ')}<w:r>{both}</w:r>{run('two')}</w:p>"))) == ["One two", "Boxed"]

    def test_links_and_fields(self, opened):
        def field(instruction, result):
            begin, middle, end = (
                f'<w:r><w:fldChar w:fldCharType="{at}"/></w:r>' for at in ("begin", "separate", "end")
            )
            return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{middle}{run(result)}{end}"

        link, page = field('HYPERLINK "https://example.org/b"', "Two"), field("PAGEREF _Toc1", "17")
        document = opened(docx(f'<w:p><w:hyperlink r:id="r1">{run("One. ")}</w:hyperlink>{link}{page}</w:p>'))
        found = [(sentence.text, *sentence.urls) for sentence in document.sentences]
        assert found == [("One.", "https://example.org/a"), ("Two", "https://example.org/b")]

    def test_with_lines_a_paragraph_is_a_sentence(self, opened):
        assert texts(opened(docx(f"<w:p>{run('One. Two.')}</w:p>"), lines=True)) == ["One. Two."]


def test_odt(opened):
    body = (
        "<text:tracked-changes><text:deletion><text:p>Gone</text:p></text:deletion></text:tracked-changes>"
        '<text:h>Tides</text:h><text:p>Low<text:s text:c="3"/>tide<text:note><text:note-citation>1</text:note-citation>'
        "<text:note-body><text:p>A note.</text:p></text:note-body></text:note> is <office:annotation>"
        "<text:p>Hm</text:p>"
        '</office:annotation><text:a xlink:href="u">near</text:a>.</text:p>'
        "<text:list><text:list-item><text:p>Boots</text:p></text:list-item></text:list>"
        '<text:p text:style-name="P1">tide<text:s text:c="2"/>-v</text:p>'
        "<table:table><table:table-cell><text:p>Noon</text:p></table:table-cell></table:table>"
    )
    document = opened(odt(body, '<style:style style:name="P1" style:parent-style-name="Preformatted_20_Text"/>'))
    assert blocks(document) == [
        ("heading", "Tides"),
        ("paragraph", "Low tide is near."),
        ("item", "Boots"),
        ("cell", "Noon"),
        ("paragraph", "A note."),
    ]
    assert document.sentences[1].urls == ("u",)
    assert document.text == "Tides\n\nLow tide is near.\n\nBoots\n\ntide  -v\n\nNoon\n\nA note.\n\n"


def test_an_epub_is_read_in_the_order_of_its_spine(opened):
    pages = {"a 1.xhtml": "<p>Last", "b.xhtml": "<h1>First</h1>", "unused.xhtml": "Never"}
    assert blocks(opened(epub(pages, ["b.xhtml", "a 1.xhtml"]))) == [("heading", "First"), ("paragraph", "Last")]


class TestPdf:
    def test_running_heads_and_page_numbers_go_and_sentences_cross_pages(self, opened):
        bodies = [
            [
                "The lighthouse was built in 1874 and it still guides",
                "ships into the bay. It stands on an island and the",
            ],
            ["keeper lives there. A boat leaves the harbour at", "noon."],
            ["Dogs must be kept on a lead at all times of the", "year."],
        ]
        pages = [
            [(72, 800, "A guide to Ardel"), (72, 700, first), (72, 688, second), (290, 40, f"Page {number} of 3")]
            for number, (first, second) in enumerate(bodies, 1)
        ]
        assert texts(opened(pdf(pages))) == [
            "The lighthouse was built in 1874 and it still guides ships into the bay.",
            "It stands on an island and the keeper lives there.",
            "A boat leaves the harbour at noon.",
            "Dogs must be kept on a lead at all times of the year.",
        ]

    def test_only_the_typesetters_hyphens_go(self, opened):
        lines = [
            "A well-known tower needs no trans-",
            "lation, and this is a very well-",
            "known tower of the Anglo-",
            "Saxons.",
        ]
        document = opened(pdf([[(72, 700 - 12 * number, line) for number, line in enumerate(lines)]]))
        assert texts(document) == [
            "A well-known tower needs no translation, and this is a very well-known tower of the Anglo-Saxons."
        ]

    def test_headings_cells_and_listings(self, opened):
        page = [
            (72, 740, "Tickets", 16),
            (72, 700, "These are the prices that hold from April to the end of"),
            (72, 688, "October."),
            *[(72, 660, "Adult"), (200, 660, "12 euros"), (72, 648, "Child"), (200, 648, "free")],
            (72, 620, "ferry --pay", 10, "Courier"),
        ]
        document = opened(pdf([page]))
        assert [block[0] for block in blocks(document)] == ["heading", "paragraph", "cell", "cell", "cell", "cell"]
        assert texts(document)[2:] == ["Adult", "12 euros", "Child", "free"]
        assert [listing.text for listing in document.code_blocks] == ["ferry --pay"]

    def test_a_wrapped_cell_is_one_cell(self, opened):
        page = [
            (72, 694, "Adult"),
            (200, 700, "Twelve euros in"),
            (200, 688, "July"),
            (72, 670, "Child"),
            (200, 670, "free"),
        ]
        assert texts(opened(pdf([page]))) == ["Adult", "Twelve euros in July", "Child", "free"]

    @pytest.mark.parametrize("caption_at", [730, 660])
    def test_a_floating_table_can_come_last(self, opened, caption_at):
        table = [(72, 700, "Adult"), (200, 700, "twelve"), (72, 688, "Child"), (200, 688, "free")]
        page = sorted([*table, (150, caption_at, "Table 1: Fares")], key=lambda at: -at[1])
        floating = [line[2] for line in page]
        file = pdf([[(72, 100, "The boat leaves the harbour at noon and")], [*page, (72, 600, "is back by six.")]])
        assert texts(opened(file))[1:-1] == floating
        assert texts(opened(file, floats_last=True)) == [
            "The boat leaves the harbour at noon and is back by six.",
            *floating,
        ]

    def test_only_files_that_tex_has_set_have_floats(self, tmp_path):
        tex, word = (
            saved(tmp_path, f"{maker}.pdf", pdf([[]], "/Info 3 0 R").replace(b"/Type /Page /Parent 2 0 R", info))
            for maker, info in (("tex", b"/Creator(TeX)/Type/Page  "), ("word", b"/Creator(Word)/Type/Page "))
        )
        assert have_floats(tex, tex)
        others = word, saved(tmp_path, "a.txt", "TeX"), saved(tmp_path, "damaged.pdf", "%PDF-"), tmp_path / "none.pdf"
        assert not any(have_floats(tex, other) for other in others)

    def test_a_heading_row_that_the_next_page_repeats_is_read_once(self, opened):
        pages = [
            [(72, top, "Who"), (200, top, "Fare"), (72, top - 12, who), (200, top - 12, fare)]
            for top, who, fare in ((100, "Adult", "twelve"), (700, "Child", "free"))
        ]
        assert texts(opened(pdf(pages))) == ["Who", "Fare", "Adult", "twelve", "Child", "free"]

    def test_a_table_of_contents_loses_its_page_numbers(self, opened):
        page = [
            (72, 700 - 12 * row, f"{title} . . . . . . . {row + 7}")
            for row, title in enumerate(["Bay", "Cove", "Dune"])
        ]
        page += [(72, 650, "Estuary"), (300, 650, "12"), (72, 638, "Ford . . . . . . . 14")]
        assert texts(opened(pdf([page]))) == ["Bay", "Cove", "Dune", "Estuary", "Ford"]

    def test_a_sentence_goes_on_in_the_next_column(self, opened):
        page = [(72, 700, "The boat leaves the harbour at"), (72, 688, "noon and it comes back to the")]
        page += [(320, 700, "island before it gets dark."), (320, 688, "Be on time.")]
        assert texts(opened(pdf([page]))) == [
            "The boat leaves the harbour at noon and it comes back to the island before it gets dark.",
            "Be on time.",
        ]

    def test_without_the_extra_the_message_names_it(self, opened, monkeypatch):
        monkeypatch.setitem(sys.modules, "pypdfium2", None)
        with pytest.raises(EnfaceError, match="install Enface with the extra `pdf`"):
            opened(pdf([[]]))


@pytest.mark.hosts
@pytest.mark.parametrize("ending", ["docx", "odt", "epub"])
def test_what_pandoc_saves_reads_like_its_source(tmp_path, ending):
    source, converted = ROOT / "examples/lighthouse.fr.md", tmp_path / f"a.{ending}"
    subprocess.run(["pandoc", "--quiet", "-f", "commonmark", source, "-o", converted], check=True)
    assert blocks(read(converted)) == blocks(read(source))


@pytest.mark.hosts
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("ending", ["docx", "odt", "epub", "pdf"])
def test_what_libreoffice_saves_reads_like_its_source(tmp_path, ending):
    source, draft = ROOT / "examples/lighthouse.fr.md", tmp_path / "a.odt"
    subprocess.run(["pandoc", "-f", "commonmark", source, "-o", draft], check=True)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", ending, "--outdir", tmp_path / "out", draft], check=True
    )
    spaced = [[" ".join(text.split()) for text in texts(read(path))] for path in (tmp_path / f"out/a.{ending}", source)]
    assert spaced[0] == spaced[1]
