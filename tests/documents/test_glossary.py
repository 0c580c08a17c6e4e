import pytest

from enface.documents.glossary import Term, read_glossary
from enface.errors import EnfaceError
from tests.documents.samples import archive, saved

TERMS = [Term("key", ("clé", "clef")), Term("sea, open", ("large",))]
WITH_FORBIDDEN = [TERMS[0]._replace(forbidden=("touche",)), TERMS[1]]

TABLES = {
    "no headings": 'key,clé\nkey,clef\n"sea, open",large\n',
    "tabs and a note": "# my terms\nkey\tclé|clef\ta note\nsea, open\tlarge\n",
    "semicolons": 'en;fr\r\nkey;"clé; clef"\r\nsea, open;large\r\n;\r\n',
    "announced": "sep=;\nSource;Target\nkey;clé / clef\nsea, open;large",
    "a title, gaps and other columns": ";Harbour terms;;\n;;;\n;Notes (en);Français;Deutsch;English term\n"
    ";x;clé;Schlüssel;key\n;;;;\n;;clef;;key\n;;large;;sea, open\n;;;Boot;boat",
    "regions": "Term (en-US)\tfr_FR\tfr_FR\n key \tclé\tclef\nsea,\xa0open\tlarge",
    "running numbers": '1,key,clé\n2,key,clef\n3, "sea, open" ,large',
    "status": 'en,fr,Status\nkey,clé,\nkey,touche,Deprecated\nkey,clef,ok\n"sea, open",large,',
}


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tables_as_spreadsheets_save_them(tmp_path, table, encoding):
    found = read_glossary(saved(tmp_path, "a.CSV", TABLES[table].encode(encoding)), "en", "fr")
    assert found == (WITH_FORBIDDEN if table == "status" else TERMS)


@pytest.mark.parametrize(
    ("source", "target"), [("no", "non"), ("English", "anglais"), ("it", "il"), ("source", "source")]
)
def test_a_first_term_is_not_taken_for_headings(tmp_path, source, target):
    found = read_glossary(saved(tmp_path, "a.csv", f"{source},{target}\nkey,clef"), "en", "fr")
    assert found == [Term(source, (target,)), Term("key", ("clef",))]


@pytest.mark.parametrize(
    ("root", "entry", "language", "group"),
    [("martif", "termEntry", "langSet", "tig"), ("tbx", "conceptEntry", "langSec", "termSec")],
)
def test_tbx(tmp_path, root, entry, language, group):
    def section(tag, *terms):
        return f'<{language} xml:lang="{tag}">{"".join(f"<{group}>{term}</{group}>" for term in terms)}</{language}>'

    rejected = '<term>touche</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>'
    first = section("fr-FR", "<term>clé</term>", rejected, "<term>clef</term>") + section("en", "<term>key</term>")
    second = section("en-GB", "<term>sea, <hi>open</hi></term>") + section("fr", "<term>large</term>")
    text = f"<{root}><text><body><{entry}>{first}</{entry}><{entry}>{second}</{entry}></body></text></{root}>"
    assert read_glossary(saved(tmp_path, "a.tbx", text), "en", "fr") == WITH_FORBIDDEN


def test_a_glossary_for_another_language_is_not_used(tmp_path, caplog):
    assert read_glossary(saved(tmp_path, "a.csv", "en,de\nkey,Schlüssel"), "en", "fr") == []
    assert "a.csv: not used: it has no text in fr, only in 'de', 'en'" in caplog.text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("key\nsea", "has only one column"),
        ('a,b\nkey,"clé\nsea,mer', "line 2: a quotation mark is not closed"),
        (archive({"xl/workbook.xml": ""}), "save the glossary's sheet as CSV"),
        ('<?xml version="1.0"?><html/>', "is XML, but not TBX"),
    ],
)
def test_faulty_glossaries(tmp_path, content, message):
    with pytest.raises(EnfaceError, match=message):
        read_glossary(saved(tmp_path, "a.csv", content), "en", "fr")
