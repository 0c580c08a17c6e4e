"""Files that hold both languages, as the editor has them."""

import json

import pytest

from tests.cli.command import in_process
from tests.server.desk import range_of
from tests.shared_data import EXAMPLES

UNITS = [
    ("The staircase has 212 steps.", "L'escalier compte 212 marches."),
    ("Dogs must be kept on a lead.", "Les chiens doivent être tenus en laisse."),
    ("The ticket costs 12 euros.", "Le billet coûte 15 euros."),
    ("The museum is closed on Mondays.", ""),
    ("Children must come with an adult.", "Les enfants doivent venir avec un adulte."),
]


def joined(opening, unit, closing=""):
    return opening + "".join(unit.format(at, *sides) for at, sides in enumerate(UNITS, 1)) + closing


FILES = {
    "app.po": joined('msgid ""\nmsgstr "Language: fr\\n"\n', '\nmsgid "{1}"\nmsgstr "{2}"\n'),
    "app.xlf": joined(
        '<xliff version="1.2"><file source-language="en" target-language="fr"><body>\n',
        '<trans-unit id="{0}">\n<source>{1}</source>\n<target>{2}</target>\n</trans-unit>\n',
        "</body></file></xliff>\n",
    ),
    "app.tmx": joined(
        '<tmx version="1.4"><header srclang="en"/><body>\n',
        '<tu>\n<tuv xml:lang="en"><seg>{1}</seg></tuv>\n<tuv xml:lang="fr"><seg>{2}</seg></tuv>\n</tu>\n',
        "</body></tmx>\n",
    ),
    "app.ts": joined(
        '<TS version="2.1" language="fr" sourcelanguage="en"><context><name>Tower</name>\n',
        "<message>\n<source>{1}</source>\n<translation>{2}</translation>\n</message>\n",
        "</context></TS>\n",
    ),
    "app.csv": joined("English,French\n", "{1},{2}\n"),
}


@pytest.mark.parametrize("name", FILES)
def test_it_is_checked_as_one_types(desk, name):
    tab = desk.open(name, FILES[name])
    assert tab.codes() == ["number", "omission"]
    assert tab.diagnostics()[0]["range"] == tab.range("15")
    assert tab.counterpart("marches") == UNITS[0][0]
    assert tab.counterpart("Dogs") == UNITS[1][1]
    assert not [title for title in tab.actions("The museum") if "Insert" in title]

    links = tab.links()
    assert [link["unit"]["index"] for link in links] == list(range(len(UNITS)))
    gap = links[3]["target"]["range"]
    assert gap["start"] == gap["end"]
    assert gap["start"]["line"] - tab.range("The museum")["start"]["line"] in (0, 1)

    tab.replace("15 euros", "12 euros")
    assert tab.codes() == ["omission"]
    assert (desk.folder / name).read_text("utf-8") == FILES[name]


@pytest.mark.parametrize("name", ["app.po", "leaflet.xlf"])
def test_the_editor_finds_what_the_command_finds(desk, capsys, name):
    tab = desk.open(name, (EXAMPLES / "job" / name).read_text("utf-8"))
    found = tab.ask("enface/alignment")["findings"]
    told = json.loads(in_process(capsys, "check", "--format", "json", desk.folder / name).out)
    assert [one["message"] for one in found] == [one["message"] for one in told["findings"]]
    assert len(tab.diagnostics()) == tab.ask("enface/pair")["summary"]["findings"] == len(found) > 0


def test_decisions_and_exports_keep_to_the_units(desk):
    tab = desk.open("app.po", FILES["app.po"])
    tab.run(next(action for title, action in tab.actions("15 euros").items() if title.startswith("Dismiss this")))
    desk.published(tab.uri, lambda diagnostics: len(diagnostics) == 1)
    tab.review("confirm", range=tab.cursor("marches"))
    tab.ask("enface/export", format="tmx", confirmed=True)
    written = (desk.folder / "app.aligned.tmx").read_text("utf-8")
    assert ("212 marches" in written, "laisse" in written) == (True, False)


def test_a_broken_file_says_why_and_recovers(desk):
    tab = desk.open("app.xlf", FILES["app.xlf"])
    tab.diagnostics()
    tab.replace("</body>", "</bodies>")
    (failure,) = tab.diagnostics()
    assert failure["message"].startswith("Not checked: ")
    assert "app.xlf" in failure["message"]
    assert tab.counterpart("marches") == UNITS[0][0]
    tab.replace("</bodies>", "</body>")
    assert tab.codes() == ["number", "omission"]
    assert not desk.editor.notices("window/showMessage")


def test_a_fuzzy_entry_tells_what_changed(desk):
    entry = 'msgid "The staircase has 212 steps."'
    text = FILES["app.po"].replace(entry, f"#, fuzzy\n#| {entry.replace('212', '200')}\n{entry}")
    finding = desk.open("app.po", text).ask("enface/alignment")["findings"][0]
    assert finding["source"]["range"] == range_of(text, "212")
    assert [(piece["kind"], piece["text"]) for piece in finding["diff"]] == [
        ("same", "The staircase has "),
        ("removed", "200"),
        ("added", "212"),
        ("same", " steps."),
    ]
    assert "200" in finding["message"]
    assert "200" not in finding["lead"]


def test_a_message_file_names_its_keys(desk):
    desk.write("locales/en.json", json.dumps({f"key{at}": unit[0] for at, unit in enumerate(UNITS)}))
    tab = desk.open("locales/fr.json", json.dumps({f"key{at}": unit[1] for at, unit in enumerate(UNITS) if unit[1]}))
    assert [link["unit"]["id"] for link in tab.links()] == [f"key{at}" for at in range(len(UNITS))]


def test_typescript_and_a_table_of_figures_are_no_translations(desk):
    for name, text in (("main.ts", "export const steps = 212;\n"), ("tides.csv", "day,height\n1,4.2\n2,4.4\n")):
        assert desk.open(name, text).ask("enface/pair")["state"] == "unpaired"


def test_one_of_several_translations_is_checked_once_it_is_chosen(desk):
    german = '<tuv xml:lang="de"><seg>Die Treppe hat 121 Stufen.</seg></tuv></tu>'
    tab = desk.open("app.tmx", FILES["app.tmx"].replace("</tu>", german, 1))
    assert tab.ask("enface/pair")["message"].endswith("choose one as the target language")
    tab.ask("enface/pair", targetLanguage="de")
    assert [one["range"] for one in tab.diagnostics()] == [tab.range("121")]


def test_a_glossary_is_checked_once_its_languages_are_named(desk):
    tab = desk.open("terms.csv", "en,fr,forbidden\nlighthouse,phare,\nrow 12,rang 15,\n")
    assert tab.ask("enface/pair")["state"] == "unpaired"
    tab.ask("enface/pair", sourceLanguage="en", targetLanguage="fr")
    assert tab.codes() == ["number"]
