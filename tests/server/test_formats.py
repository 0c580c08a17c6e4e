"""Every format is checked and hovered while one types."""

import pytest

from tests.server.notebooks import saved
from tests.server.test_code_actions import AFTER, BEFORE
from tests.server.test_insertion import android, filled

PAGES = {
    "rst": (".. note::\n\n   ①\n\n②\n", ["restructuredtext", "rst"]),
    "adoc": ("NOTE: ①\n\n②\n", ["asciidoc"]),
    "mdx": ("<Tip>\n\n    ①\n\n</Tip>\n\n②\n", ["mdx"]),
    "ipynb": (saved([("markdown", "A"), ("markdown", "Z")]).replace('"A"', '"①"').replace('"Z"', '"②"'), ["ipynb"]),
    "json": ('{"stairs": "①", "lamp": "②"}', ["json", "jsonc"]),
    "arb": ('{"stairs": "①", "@stairs": {"description": "A fact"}, "lamp": "②"}', ["arb"]),
    "yml": ("stairs: ①\nlamp: ②\n", ["yaml"]),
    "properties": ("stairs=①\nlamp=②\n", ["properties", "jproperties", "java-properties"]),
    "xml": (android('<string name="stairs">①</string>', '<string name="lamp">②</string>'), ["xml"]),
    "strings": ('"stairs" = "①";\n"lamp" = "②";\n', ["strings"]),
}


def assert_live(english, french):
    assert french.codes() == []
    french.replace("1932", "1923")
    (finding,) = french.diagnostics()
    assert (finding["code"], finding["range"]) == ("number", french.range("1923"))
    assert french.counterpart("marches") == BEFORE[0]
    assert english.counterpart("oil") == AFTER[1].replace("1932", "1923")
    assert french.ask("textDocument/definition", position=french.cursor("marches")["start"]) == [
        {"uri": english.uri, "range": english.range(BEFORE[0])}
    ]
    english.replace("1932", "1923")
    french.ask("enface/pair")
    assert french.diagnostics() == []


@pytest.mark.parametrize("ending", PAGES)
def test_a_file_is_known_by_its_name(desk, ending):
    page = PAGES[ending][0]
    assert_live(*(desk.open(f"strings.{tag}.{ending}", filled(page, side)) for side, tag in enumerate(("en", "fr"))))


@pytest.mark.parametrize(("page", "language"), [(page, name) for page, names in PAGES.values() for name in names])
def test_an_untitled_buffer_is_known_by_its_language(desk, page, language):
    english, french = (desk.open_uri(f"untitled:{language}-{side}", filled(page, side), language) for side in (0, 1))
    french.ask("enface/pair", source={"uri": english.uri})
    assert_live(english, french)
    french.ask("enface/pair", source=None)


def test_half_typed_json_raises_no_pop_up_and_keeps_its_hovers(desk):
    desk.write("locales/en.json", filled(PAGES["json"][0], 0))
    french = desk.open("locales/fr.json", filled(PAGES["json"][0], 1))
    assert french.codes() == []
    for typed in ', "door": "':
        french.edit(len(french.text) - 1, len(french.text) - 1, typed)
        french.diagnostics()
    (failure,) = french.diagnostics()
    assert failure["message"].endswith("fr.json: line 1 is not valid JSON: a string has no closing quote")
    assert french.counterpart("marches") == BEFORE[0]
    french.replace('"door": "', '"door": "La porte reste fermée."')
    assert french.codes() == ["addition"]
    assert not desk.editor.notices("window/showMessage")


@pytest.mark.parametrize(
    ("name", "other"),
    [("tsconfig.es.json", "tsconfig.json"), (".github/workflows/test-it.yml", ".github/workflows/test.yml")],
)
def test_settings_are_not_read(desk, name, other):
    desk.write(other, "{}")
    settings = desk.open(name, '{"broken')
    assert settings.hover("broken") is None
    assert settings.ask("enface/pair")["state"] == "unpaired"
    assert not desk.editor.notices("textDocument/publishDiagnostics", uri=settings.uri)
