"""`--tags`: formatting as paired tags."""

import pytest
from lxml import etree

import enface
from enface.documents.bilingual import read_bilingual
from tests.documents.samples import docx, run, saved
from tests.exports.schemas import SCHEMAS, assert_valid

URL = "https://example.org/a"
BOLD = "<w:r><w:rPr><w:b/></w:rPr><w:t>{}</w:t></w:r>"
RAISED = '<w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr><w:t>4</w:t></w:r>'
MARKUP = {
    "md": ("**{}**", f"[{{}}]({URL})", "<sup>4</sup>", str, str),
    "html": ("<strong>{}</strong>", f'<a href="{URL}">{{}}</a>', "<sup>4</sup>", str, "<p>{}</p>".format),
    "docx": (BOLD, f'<w:hyperlink r:id="r1">{run("{}")}</w:hyperlink>', RAISED, run, lambda p: docx(f"<w:p>{p}</w:p>")),
}
FORMATS = ("tmx", "xliff", "xliff2")


def exported(folder, kind, format, **options):
    bold, link, raised, text, page = MARKUP[kind]
    source = text("Ring the ") + bold.format("red") + text(" ") + link.format("bell") + text(" 10") + raised
    target = text("Sonnez la ") + link.format("cloche") + text(" ") + bold.format("rouge") + text(" 10") + raised
    sides = (
        enface.read(saved(folder, f"{language}.{kind}", page(content + text(end))), language=language)
        for language, content, end in (("en", source, " times."), ("fr", target, " fois."))
    )
    (path,) = enface.export(enface.align(*sides), folder / f"out.{format}", format, findings=(), **options)
    return path


def marked(side):
    text = side.text
    for tag in reversed(side.tags):
        text = f"{text[: tag.at]}{tag.markup.replace('>', f'#{tag.key}>')}{text[tag.at :]}"
    return text


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("kind", MARKUP)
def test_each_tag_has_its_counterpart(tmp_path, kind, format):
    (unit,) = read_bilingual(exported(tmp_path, kind, format, tags=True)).units
    assert list(map(marked, unit.written)) == [
        f'Ring the <b#1>red</b#1> <a href="{URL}"#2>bell</a#2> 10<sup#3>4</sup#3> times.',
        f'Sonnez la <a href="{URL}"#2>cloche</a#2> <b#1>rouge</b#1> 10<sup#3>4</sup#3> fois.',
    ]


@pytest.mark.parametrize("format", FORMATS)
def test_without_the_option_there_is_only_text(tmp_path, format):
    (unit,) = read_bilingual(exported(tmp_path, "docx", format)).units
    assert list(map(marked, unit.written)) == ["Ring the red bell 10⁴ times.", "Sonnez la cloche rouge 10⁴ fois."]


@pytest.mark.skipif(not SCHEMAS.is_dir(), reason="the published schemas are not in ../shared")
@pytest.mark.parametrize("format", FORMATS)
def test_they_are_valid_even_where_pairs_overlap_or_one_side_lacks_them(tmp_path, format):
    assert_valid(exported(tmp_path, "docx", format, tags=True).read_bytes(), format)
    source = saved(
        tmp_path, "a.html", "<p><b>Ring <i>the</b> bell.</i> Then <code>&lt;/seg&gt;</code> <u>wait.</u></p>"
    )
    target = saved(tmp_path, "b.html", "<p>Sonnez la <s>cloche. Puis</s> <code>&lt;/seg&gt;</code> attendez.</p>")
    alignment = enface.align(enface.read(source, language="en"), enface.read(target, language="fr"))
    (path,) = enface.export(alignment, tmp_path / "out", format, findings=(), tags=True)
    assert_valid(path.read_bytes(), format)
    assert "</seg>" in "".join(etree.parse(path).getroot().itertext())


def test_other_formats_refuse_them(tmp_path):
    with pytest.raises(enface.EnfaceError, match="the tsv format cannot hold tags: choose from tmx, xliff, xliff2"):
        exported(tmp_path, "md", "tsv", tags=True)
