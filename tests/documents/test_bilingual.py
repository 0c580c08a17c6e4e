import pytest

from enface.documents.bilingual import read_bilingual, read_memory
from enface.errors import EnfaceError
from tests.documents.samples import saved, texts
from tests.shared_data import SHARED, needs_shared

XLIFF = """<?xml version="1.0" encoding="UTF-16"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file source-language="en-us" target-language="fr"><body>
<trans-unit id="a"><source>Press <bpt id="1">&lt;b&gt;</bpt>Go<ept id="1">&lt;/b&gt;</ept>.<x id="2"/>Wait.</source>
 <target>Été &amp; <g id="1">hiver</g><ph ctype="lb">&lt;br/&gt;</ph>aussi.</target>
 <alt-trans><target>Non</target></alt-trans><note>Non</note></trans-unit>
<group translate="no"><trans-unit id="b"><source>Logo</source></trans-unit></group>
<trans-unit id="c"><source><![CDATA[a < b]]></source></trans-unit>
</body></file></xliff>"""

TMX = """<!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx version="1.4"><header srclang="EN-GB"/><body>
<tu tuid="x"><tuv xml:lang="fr-FR"><seg>Une <hi>porte</hi>&nbsp;!</seg></tuv>
 <tuv xml:lang="en-GB"><seg>A <bpt i="1">{\\b </bpt>door<ept i="1">}</ept>!&#x1F;</seg></tuv></tu>
<tu><tuv lang="en"><seg>Key</seg></tuv><tuv lang="fr"><seg>Clé</seg></tuv>MORE</tu>
</body></tmx>"""

PO = r"""# A comment
msgid ""
msgstr "Language: pt_BR\n"
"Content-Type: text/plain; charset=ISO-8859-1\n"

#, c-format
msgctxt "menu"
msgid "Say \"yes\".\n"
"Then go."
msgstr "Diga \"não\"."

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d arquivo"
msgstr[1] "%d arquivos"

msgid "Quit"
msgstr ""

#~ msgid "Old"
#~ msgstr "Velho"
"""


def units(found):
    sources, targets = texts(found.source), texts(found.target)
    return [(unit.id, [sources[n] for n in unit.source], [targets[n] for n in unit.target]) for unit in found.units]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_xliff_1(tmp_path, line_end):
    found = read_bilingual(saved(tmp_path, "a.XLF", XLIFF.replace("\n", line_end).encode("utf-16")))
    assert units(found) == [("a", ["Press Go.", "Wait."], ["Été & hiver aussi."]), ("c", ["a < b"], [])]
    assert (found.source.language, found.target.language) == ("en-US", "fr")
    (sentence,) = found.target.sentences
    assert found.target.position(sentence.start) == (5, 10)
    assert sentence.offset(sentence.text.index("hiver")) == found.target.text.index("hiver")
    assert found.target.position(found.units[1].target_offset)[0] == 8


def test_xliff_2_pairs_each_segment_whatever_the_order_of_the_targets(tmp_path):
    text = """<xliff version="2.1" srcLang="en" trgLang="de"><file><unit id="u">
    <originalData><data id="d">[b]</data></originalData>
    <segment><source><pc id="1">One</pc><ph id="2" dataRef="d"/>.</source><target order="3">Eins.</target></segment>
    <ignorable><source> </source></ignorable>
    <segment><source>Two<cp hex="0021"/></source><target order="1">Zwei!</target></segment></unit></file></xliff>"""
    assert units(read_bilingual(saved(tmp_path, "a.xlf", text))) == [
        ("u, segment 1", ["One."], ["Eins."]),
        ("u, segment 2", ["Two!"], ["Zwei!"]),
    ]


@needs_shared
def test_every_valid_xliff_2_file_opens():
    found = {path.name: read_bilingual(path) for path in (SHARED / "xliff2-valid").glob("*.xlf")}
    assert len(found) == 25
    assert sum(bool(file.units) for file in found.values()) == 23


def test_tmx(tmp_path):
    found = read_bilingual(saved(tmp_path, "a.tmx", TMX))
    assert units(found) == [("x", ["A door!"], ["Une porte\xa0!"]), ("2", ["Key"], ["Clé"])]
    assert (found.source.language, found.target.language) == ("en-GB", "fr-FR")


def test_a_tmx_of_three_languages_needs_a_choice(tmp_path):
    path = saved(tmp_path, "a.tmx", TMX.replace("MORE", '<tuv lang="es"><seg>Llave</seg></tuv>'))
    with pytest.raises(EnfaceError, match="choose one with --target-lang"):
        read_bilingual(path)
    assert units(read_bilingual(path, target_language="es-MX")) == [("2", ["Key"], ["Llave"])]


def test_a_memory_is_read_either_way_round(tmp_path, caplog):
    path = saved(tmp_path, "a.tmx", TMX)
    assert read_memory(path, "fr", "en") == [("Une porte\xa0!", "A door!"), ("Clé", "Key")]
    assert read_memory(path, "en", "de") == []
    assert "a.tmx: not used: it has no text in de" in caplog.text


def test_po(tmp_path):
    found = read_bilingual(saved(tmp_path, "a.po", PO.encode("latin-1")), source_language="en")
    assert units(found) == [
        ("1", ['Say "yes".', "Then go."], ['Diga "não".']),
        ("2[0]", ["%d file"], ["%d arquivo"]),
        ("2[1]", ["%d files"], ["%d arquivos"]),
        ("3", ["Quit"], []),
    ]
    assert found.target.language == "pt-BR"
    assert found.source.position(found.source.sentences[1].start) == (9, 2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("Just text.", "is not a PO, .*XLIFF file"),
        ("<html/>", "is not a PO, .*XLIFF file"),
        ("\n<xliff>\n<file></xliff>", "line 3 is not well-formed XML: mismatched tag"),
        ('msgid "a"\nmsgstr "b', "line 2 is not valid PO"),
        ('msgid "a"\nmsgid "b"\nmsgstr ""', "line 2 is not valid PO: msgid is out of place"),
    ],
)
def test_faulty_files(tmp_path, content, message):
    with pytest.raises(EnfaceError, match=message):
        read_bilingual(saved(tmp_path, "a.xlf", content))
