"""`enface/edit`. In the cases, ① is a sentence that is translated already, and None means that the edit is refused."""

import json
from xml.etree import ElementTree

import pytest
import yaml

from benchmarks.editor import Refused
from tests.server.desk import ENGLISH, FRENCH, OMITTED, SUPPLIED, position, write_docx
from tests.server.notebooks import NotebookTab, saved

ODD = """Tom & "Jerry" <b> d'ici"""
IN_XML = """Tom &amp; "Jerry" &lt;b&gt; d'ici"""
IN_C = r"""Tom & \"Jerry\" <b> d'ici"""
DOGS, CHIENS = "Dogs must be kept on a lead.", "Les chiens doivent être tenus en laisse."
STAIRS = "The staircase has 212 steps and there is no lift.", "L'escalier compte 212 marches et n'a pas d'ascenseur."


def make(tab, reply):
    assert reply["textDocument"] == {"uri": tab.uri, "version": tab.version}
    places = [position(tab.text, offset) for offset in range(len(tab.text) + 1)]
    for edit in reply["edits"]:
        tab.edit(places.index(edit["range"]["start"]), places.index(edit["range"]["end"]), edit["newText"])
    return tab.text


def request(editor, uri, old, new):
    """Types over some words of the first sentence that has them or, without `old`, into the first link with none."""
    alignment = editor.ask("enface/alignment", uri, soFar=True)
    sides = [link["target"] for link in alignment["links"]]
    if old is None:
        fields = {"link": next(link for link in alignment["links"] if not link["target"]["sentences"]), "text": new}
    else:
        every = [pair for one in sides for pair in zip(one["sentences"], one.get("parts", [one]), strict=False)]
        number, text = next((number, part["text"]) for number, part in every if old in part["text"])
        fields = {"sentence": number, "text": text.replace(old, new)}
    return editor.ask("enface/edit", uri, revision=alignment["revision"], **fields)


def edited(desk, extension, source, target, old, new):
    tab = desk.open(f"page.fr.{extension}", target)
    if source is not None:
        tab.ask("enface/pair", source={"uri": desk.write(f"page.en.{extension}", source)})
    if tab.links() and STAIRS[1] in target:
        tab.review("confirm", link={"source": [0], "target": [0]})
    try:
        text = make(tab, request(desk.editor, tab.uri, old, new))
    except Refused as refusal:
        assert refusal.code == -32803 and f"page.fr.{extension}: " in str(refusal)
        return None
    strict = {"json": json.loads, "ipynb": json.loads, "yml": yaml.safe_load}
    strict |= dict.fromkeys(("xml", "xlf", "tmx", "ts"), ElementTree.fromstring)
    strict.get(extension, str)(text)
    return text


def android(value):
    return f'<resources>\n  <string name="a">{value}</string>\n</resources>\n'


def cue(text):
    return f"1\n00:00:01,000 --> 00:00:03,000\n{text}\n"


TWO_CUES = cue("Le chat") + "\n2\n00:00:03,100 --> 00:00:05,000\ndort ici.\n"
PAGES = [
    ("txt", "Un 😀 chat\r\ndort ici.\r\n", "ici", ODD, f"Un 😀 chat\r\ndort {ODD}.\r\n"),
    ("md", "Le **gros** chat [dort](a.md) ici.\n", "gros chat dort", "petit chien mange",
     "Le **petit** chien [mange](a.md) ici.\n"),
    ("md", "Voici le **chat**\n", "chat", "chat qui dort.", "Voici le **chat** qui dort.\n"),
    ("md", "Le **chat** dort.\n", "Le chat", "Le gros chat noir", "Le gros **chat** noir dort.\n"),
    ("md", "**Le chat dort**\n", "dort", "dort ici", "**Le chat dort ici**\n"),
    ("md", "Le chat dort.\n", "chat", "*chat* <b> [a](b)", "Le \\*chat\\* \\<b\\> \\[a\\](b) dort.\n"),
    ("md", "Le chat dort.\n", "Le", "# Le", "\\# Le chat dort.\n"),
    ("md", "Le chat dort.\n", "chat ", "chat_noir\n\n", "Le chat_noir dort.\n"),
    ("md", "Le \\* chat &amp; moi.\n", "* chat &", "chat et", "Le chat et moi.\n"),
    ("md", "Tapez `ls a` ici.\n", "ls a", "ls <b>*", "Tapez `ls <b>*` ici.\n"),
    ("md", "- `ls`\n", "ls", "Tapez ls", "- Tapez `ls`\n"),
    ("md", "Voici le\n**chat** noir.\n", "le chat", "le gros chat", "Voici le\ngros **chat** noir.\n"),
    ("md", "Deux, une pour `a` et une pour `b`.\n", ", une", ",", "Deux, pour `a` et une pour `b`.\n"),
    ("md", "> Le chat\n> dort ici.\n", "chat dort", "chien-loup", "> Le chien-loup ici.\n"),
    ("md", "| a | b |\n|---|---|\n| Le chat | Oui |\n", "chat", "x|y", "| a | b |\n|---|---|\n| Le x\\|y | Oui |\n"),
    ("md", "Le [chat](a.md) dort.\n", "chat ", "", None),
    ("md", "Il pleut. Le [chat](a.md) dort. Il vente.\n", "Le chat dort.", "", "Il pleut. Il vente.\n"),
    ("md", "---\ntitle: Le chat\n---\n", "chat", 'chat : "lui"', '---\ntitle: "Le chat : \\"lui\\""\n---\n'),
    ("md", '+++\ntitle = "Le chat"\n+++\n', "chat", '"chat"', '+++\ntitle = "Le \\"chat\\""\n+++\n'),
    ("mdx", "Le chat dort.\n", "chat", "{chat} < 3", "Le \\{chat\\} \\< 3 dort.\n"),
    ("html", "<p>Le <b>chat</b>&nbsp;dort.</p>", "dort", ODD, f"<p>Le <b>chat</b>&nbsp;{IN_XML}.</p>"),
    ("html", "<p>Le <b>gros</b> chat dort.</p>", "gros ", "", None),
    ("html", "<p>Le chat dort.</p>", "chat ", "chat\n", "<p>Le chat<br/>dort.</p>"),
    ("rst", "Le chat\n=======\n\nIl dort.\n", "chat", "gros *chat", "Le gros \\*chat\n==============\n\nIl dort.\n"),
    ("adoc", "Le *chat* dort.\n", "dort", "dort & rêve", "Le *chat* dort & rêve.\n"),
    ("srt", cue("Le <i>chat</i> dort."), "chat dort", "chien\n\nrêve", cue("Le <i>chien</i>\nrêve.")),
    ("srt", TWO_CUES, "dort", "ne dort", TWO_CUES.replace("dort", "ne dort")),
    ("srt", TWO_CUES, "chat dort", "chien mange", TWO_CUES.replace("chat", "chien").replace("dort", "mange")),
    ("vtt", "WEBVTT\n\n" + cue("Le chat dort."), "chat", "a --> b", "WEBVTT\n\n" + cue("Le a --&gt; b dort.")),
    ("json", '{"a": "Un caf\\u00e9\\nici."}', "ici", f"{ODD}\n\\", f'{{"a": "Un caf\\u00e9\\n{IN_C}\\n\\\\."}}'),
    ("yml", "a: Le chat dort\n", "chat", "chien", "a: Le chien dort\n"),
    ("yml", 'a: Le "chat" dort # note\n', "dort", "dit: non", 'a: "Le \\"chat\\" dit: non" # note\n'),
    ("yml", "a: Non\n", "Non", "No", 'a: "No"\n'),
    ("yml", "a: 'L''eau dort'\n", "dort", "d'ici", "a: 'L''eau d''ici'\n"),
    ("yml", "a: 'L''eau dort'\n", " dort", "\ndort", 'a: "L\'eau\\ndort"\n'),
    ("yml", "a: |\n  Le chat dort\nb: Oui\n", " dort", "\nb: dort", "a: |\n  Le chat\n  b: dort\nb: Oui\n"),
    ("properties", "a=Le chat {0}\n", "chat", "thé d'ici\nde", "a=Le th\\u00e9 d''ici\\nde {0}\n"),
    ("strings", '"a" = "Le chat";\n', "chat", ODD, f'"a" = "Le {IN_C}";\n'),
    ("strings", '"Le chat";\n', "chat", "chien", None),
    ("xml", android("Le <b>chat</b> dort"), "dort", ODD,
     android("Le <b>chat</b> Tom &amp; \\\"Jerry\\\" &lt;b&gt; d\\'ici")),
    ("xml", "<doc>Le chat dort.</doc>", "chat", "a & b", None),
]  # fmt: skip


@pytest.mark.parametrize(("extension", "text", "old", "new", "expected"), PAGES)
def test_what_is_typed_stays_text_and_the_markup_stays(desk, extension, text, old, new, expected):
    assert edited(desk, extension, text, text, old, new) == expected


def xliff(target, source=DOGS, attributes=""):
    unit = f'<trans-unit id="a"{attributes}><source>{source}</source>{target}</trans-unit>'
    return f'<xliff version="1.2"><file source-language="en" target-language="fr"><body>{unit}</body></file></xliff>'


def tmx(target):
    return f'<tmx><header srclang="en"/><body><tu><tuv xml:lang="en"><seg>{DOGS}</seg></tuv>{target}</tu></body></tmx>'


def tuv(text):
    return f'<tuv xml:lang="fr"><seg>{text}</seg></tuv>'


def po(target, source=DOGS):
    return f'msgid ""\nmsgstr "Language: fr\\n"\n\nmsgid "{source}"\nmsgstr "{target}"\n'


def qt(target):
    message = f"<message><source>{DOGS}</source>{target}</message>"
    return f'<TS language="fr" sourcelanguage="en"><context><name>A</name>{message}</context></TS>'


UNITS = [
    ("xlf", xliff('<target>Le <g id="1">chat</g> dort.</target>'), "chat", ODD,
     xliff(f'<target>Le <g id="1">{IN_XML}</g> dort.</target>')),
    ("xlf", xliff('<target>Le <g id="1">chat</g> dort.</target>'), "chat ", "", None),
    ("xlf", xliff('<target>Le <mrk mtype="protected">chat</mrk> dort.</target>'), "chat", "chien", None),
    ("xlf", xliff("<target><![CDATA[Le chat]]></target>"), "chat", ODD,
     xliff(f"<target><![CDATA[Le {ODD}]]></target>")),
    ("xlf", xliff("<target>Le chat</target>", attributes=' translate="no"'), "chat", "chien", None),
    ("xlf", xliff('<target state="new"/>'), None, ODD, xliff(f'<target state="new">{IN_XML}</target>')),
    ("xlf", xliff(""), None, CHIENS, xliff(f"<target>{CHIENS}</target>")),
    ("xlf", xliff("<target/>", 'Keep <g id="1">dogs</g> on a lead.'), None, CHIENS, None),
    ("tmx", tmx(tuv("Le chat dort.")), "chat ", f"{ODD}\n", tmx(tuv(f"Le {IN_XML}\ndort."))),
    ("tmx", tmx(tuv("")), None, CHIENS, tmx(tuv(CHIENS))),
    ("po", po('Le chat "\n"dort.\\n'), "chat dort", ODD, po(f"Le {IN_C}.\\n")),
    ("po", po("", DOGS + "\\n"), None, ODD, po(IN_C + "\\n", DOGS + "\\n")),
    ("csv", f"en,fr\n{DOGS},Le chat dort.\n", "chat", 'chat, "lui",', f'en,fr\n{DOGS},"Le chat, ""lui"", dort."\n'),
    ("ts", qt('<translation type="unfinished"></translation>'), None, ODD,
     qt(f'<translation type="unfinished">{IN_XML}</translation>')),
]  # fmt: skip


@pytest.mark.parametrize(("extension", "text", "old", "new", "expected"), UNITS)
def test_the_units_of_a_bilingual_file(desk, extension, text, old, new, expected):
    assert edited(desk, extension, None, text, old, new) == expected


MISSING = [
    ("md", "- ①\n- [Dogs](a.md) must be kept on a **lead**.\n", "- ①\n", "*Non*", "- ①\n- \\*Non\\*\n"),
    ("html", "<p>①</p>\n<p><b>Dogs</b> must be kept on a lead.</p>\n", "<p>①</p>\n", ODD,
     f"<p>①</p>\n<p>{IN_XML}</p>\n"),
    ("json", f'{{\n "a": "①",\n "b": "{DOGS}"\n}}', '{\n "a": "①"\n}', ODD, f'{{\n "a": "①",\n "b": "{IN_C}"\n}}'),
    ("json", f'{{"a": "①", "b": "{DOGS}"}}', '{"a": "①", "b": null}', ODD, f'{{"a": "①", "b": "{IN_C}"}}'),
    ("json", f'{{"a": "①", "b": "{DOGS}"}}', '{"a": "①", "b": ""}', ODD, f'{{"a": "①", "b": "{IN_C}"}}'),
    ("json", f'{{"a": "① {DOGS}"}}', '{"a": "①"}', CHIENS, f'{{"a": "① {CHIENS}"}}'),
    ("yml", f"a: ①\nb: {DOGS}\n", "a: ①\nb:\n", "Non: jamais", 'a: ①\nb: "Non: jamais"\n'),
    ("xml", android(DOGS), android(""), "@Tom", android("\\@Tom")),
    ("srt", cue("①") + "\n" + cue(DOGS).replace(":0", ":1"), cue("①"), CHIENS, None),
]  # fmt: skip


@pytest.mark.parametrize(("extension", "source", "target", "new", "expected"), MISSING)
def test_a_missing_translation_can_be_typed(desk, extension, source, target, new, expected):
    source, target = source.replace("①", STAIRS[0]), target.replace("①", STAIRS[1])
    assert edited(desk, extension, source, target, None, new) == (expected and expected.replace("①", STAIRS[1]))


def test_typing_an_omitted_sentence_ends_its_finding(desk, french):
    assert "omission" in french.codes()
    make(french, request(desk.editor, french.uri, None, SUPPLIED))
    assert french.link(SUPPLIED)["source"]["text"] == OMITTED
    assert "omission" not in french.codes()


def test_sentences_that_were_cut_or_joined_are_edited_as_they_are_shown(desk):
    desk.write("page.en.md", f"{DOGS}\n\n{STAIRS[0]}\n")
    tab = desk.open(
        "page.fr.md", "Les chiens doivent\n\nêtre **tenus** en laisse.\n\nIl y a 212 marches, sans ascenseur.\n"
    )
    tab.review("join", side="target", sentence=0)
    tab.review("cut", side="target", sentence=1, offset=20)
    for old, new in ("sans ascenseur", "pas d'ascenseur"), ("tenus", "gardés"), ("chiens", "chats"):
        make(tab, request(desk.editor, tab.uri, old, new))
    assert tab.text == "Les chats doivent\n\nêtre **gardés** en laisse.\n\nIl y a 212 marches, pas d'ascenseur.\n"


def test_a_notebook_is_edited_in_its_cell_or_in_its_file(desk):
    cells = [("python", "chiens = 1"), ("markdown", f"# Titre\n\n{CHIENS}")]
    source = saved([cells[0], ("markdown", f"# Title\n\n{DOGS}")])
    expected = '# Titre\n\nLes "bêtes" \\<b> doivent être tenus en laisse.'
    text = edited(desk, "ipynb", source, saved(cells), "chiens", '"bêtes" <b>')
    assert "".join(json.loads(text)["cells"][1]["source"]) == expected

    desk.write("book.en.ipynb", source)
    notebook = NotebookTab(desk, desk.write("book.fr.ipynb", saved(cells)), cells)
    assert make(notebook.cells[1], request(desk.editor, notebook.uri, "chiens", '"bêtes" <b>')) == expected


def test_an_edit_is_refused_once_the_text_has_changed(french):
    revision = french.ask("enface/pair")["revision"]
    assert french.ask("enface/edit", revision=revision, sentence=1)["edits"] == []
    french.edit(0, 0, "Une phrase de plus.\n\n")
    with pytest.raises(Refused, match="-32801"):
        french.ask("enface/edit", revision=revision, sentence=1, text="Autre chose.")


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({"sentence": 999}, "-32803: guide.fr.md: there is no sentence 999"),
        ({"link": {"source": [0], "target": [0]}}, "-32803: guide.fr.md: that is no link without a translation"),
        ({"sentence": 0, "text": 3}, "-32602: text must be a string"),
        ({}, "-32602: sentence must be"),
    ],
)
def test_bad_requests(french, fields, error):
    with pytest.raises(Refused, match=error):
        french.ask("enface/edit", revision=french.ask("enface/pair")["revision"], **fields)


def test_a_word_file_says_why_it_cannot_be_edited(desk):
    desk.write("guide.en.md", ENGLISH)
    write_docx(desk.folder / "guide.fr.docx", FRENCH)
    with pytest.raises(Refused, match=r"guide\.fr\.docx: Enface cannot write this format"):
        request(desk.editor, desk.uri("guide.fr.docx"), "chiens", "chats")
