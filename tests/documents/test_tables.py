"""Two languages side by side in CSV, XLSX and DOCX."""

import pytest

from enface import EnfaceError
from enface.documents.bilingual import read_bilingual, read_memory
from enface.documents.sides import content_of
from tests.documents.samples import docx, run, saved, word_table, xlsx

PAIRS = [
    ("The ferry leaves at noon, as a rule.", "Le bac part à midi, en règle générale."),
    ('Ask for the "day ticket" on board.', 'Demandez le "billet à la journée" à bord.'),
    ("Children must stay with their parents.", "Les enfants doivent rester près de leurs parents."),
]
TITLED = [["Ferry app, second delivery"], [], ["Key", "Comment", "Français", "English"]] + [
    [f"k{number}", "", target, source] for number, (source, target) in enumerate(PAIRS)
]


def delimited(rows, delimiter):
    return "\r\n".join(delimiter.join('"{}"'.format(cell.replace('"', '""')) for cell in row) for row in rows)


def units(path, **languages):
    found = read_bilingual(path, **languages)
    return {one.id: (found.source.prose(one.source), found.target.prose(one.target)) for one in found.units}


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_as_spreadsheets_save_it(tmp_path, delimiter, encoding):
    path = saved(tmp_path, "a.CSV", delimited(TITLED, delimiter).encode(encoding))
    assert units(path, source_language="en") == dict(zip(("k0", "k1", "k2"), PAIRS, strict=True))


@pytest.mark.parametrize(
    ("name", "content"), [("a.xlsx", xlsx(A=TITLED)), ("a.docx", docx(word_table(TITLED)))], ids="xd"
)
def test_workbooks_and_word(tmp_path, name, content):
    assert read_memory(saved(tmp_path, name, content), "en", "fr") == PAIRS


def test_without_headings_the_text_decides_and_a_notice_says_so(tmp_path, caplog):
    assert units(saved(tmp_path, "a.xlsx", xlsx(A=PAIRS))) == dict(zip("123", PAIRS, strict=True))
    assert "column A is read as the source and B as its translation" in caplog.text


def test_several_sheets_and_merged_cells(tmp_path, caplog):
    merged = [("en", "fr"), ("Come in.", "Entrez, et asseyez-vous."), ("Sit down.",)]
    content = xlsx(
        lambda book: book["B"].merge_cells("B2:B3"), A=[("en", "fr"), PAIRS[0]], B=merged, Help=[["Read me"]]
    )
    assert units(saved(tmp_path, "a.xlsx", content)) == {"A!2": PAIRS[0], "B!2": ("Come in. Sit down.", merged[1][1])}
    assert "left out, for lack of the two languages: 'Help'" in caplog.text


def test_the_review_table_of_trados_has_tags_and_states(tmp_path):
    rows = [
        ("Segment ID", "Segment status", "Source segment", "Target segment"),
        ("7", "Translated (100%)", "Ring the <5>bell</5>.", "Sonnez la <5>cloche</5>."),
    ]
    found = read_bilingual(saved(tmp_path, "a.docx", docx(word_table(rows))))
    (unit,) = found.units
    assert (unit.id, unit.details.is_confirmed, found.target.prose(unit.target)) == ("7", True, "Sonnez la cloche.")
    assert [tag.name for tag in unit.written[1].tags] == ["<5>", "</5>"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("en,fr,de\nYes,Oui,Ja\n", "has translations into 'fr', 'de': choose one with --target-lang"),
        ("en,fr\nYes,\n", "has sources but no translations"),
        ("The ferry leaves.\nIt is late.\n", "has only one column of text"),
        ('en,fr\n"Yes,Oui\nNo,Non\n', "line 2: a quotation mark is not closed"),
    ],
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(EnfaceError, match=rf"a\.csv: {cause}"):
        read_bilingual(saved(tmp_path, "a.csv", text))


def test_what_only_looks_like_a_translation(tmp_path):
    terms = [("en", "fr"), ("ferry", "bac"), ("pier", "quai")]
    manual = docx(f"<w:p>{run('The ferry leaves at noon. ' * 20)}</w:p>{word_table(terms)}")
    assert content_of(saved(tmp_path, "a.xlsx", xlsx(A=TITLED))) == "translation"
    assert content_of(saved(tmp_path, "b.xlsx", xlsx(A=terms))) == "glossary"
    assert content_of(saved(tmp_path, "c.docx", manual)) == "document"
