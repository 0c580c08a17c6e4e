"""Inserting the omitted source into the formats that an edit can break. None means that it is not offered."""

import json

import pytest

from enface.documents import parse
from tests.server.notebooks import NotebookTab, saved
from tests.server.test_code_actions import AFTER, BEFORE, INSERT, LOST

EVERYWHERE = {"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}}
QUOTED = 'Never cross when the "red flag" is flying, because the sea rises fast.'
ESCAPED = QUOTED.replace('"', '\\"')


def filled(text, side):
    return text.replace("①", BEFORE[side]).replace("②", AFTER[side]).replace("◊", LOST).replace("○", LOST[:-1])


def link_neighbours(desk, uri, name, source, target):
    texts = [[one.text for one in parse(text, name).sentences] for text in (source, target)]
    pairs = [pair for pair in (BEFORE, AFTER) if pair[1] in texts[1]]
    links = [{"source": [texts[0].index(ours)], "target": [texts[1].index(theirs)]} for ours, theirs in pairs]
    if links:
        desk.editor.ask("enface/review", uri, action="set", links=links)


def insert(tab):
    actions = tab.ask("textDocument/codeAction", range=EVERYWHERE, context={"diagnostics": []})
    assert any("omission" in action["title"] or "unfinished" in action["title"] for action in actions)
    offered = [action for action in actions if action["title"] == INSERT]
    if offered:
        tab.run(offered[0])
    return tab.text if offered else None


def android(*lines, attributes=""):
    return f"<resources{attributes}>\n" + "".join(f"  {line}\n" for line in lines) + "</resources>\n"


XML_A, XML_B = '<string name="a">①</string>', '<string name="b">○ <b>here</b>.</string>'
MESSAGES = [
    ("json", '{\n "a": "①",\n "b": "◊",\n "c": "②"\n}', '{\r\n\t"a": "①",\r\n\t"c": "②"\r\n}',
     '{\r\n\t"a": "①",\r\n\t"b": "◊",\r\n\t"c": "②"\r\n}'),
    ("json", f'{{\n "a": "①",\n "b": "{ESCAPED}"\n}}', '{\n "a": "①"\n}', f'{{\n "a": "①",\n "b": "{ESCAPED}"\n}}'),
    ("arb", '{\n "a": "①",\n "b": "◊",\n "c": "②"\n}', '{\n "c": "②",\n "a": "①"\n}',
     '{\n "c": "②",\n "a": "①",\n "b": "◊"\n}'),
    ("json", '{\n "a": "①",\n "m": {\n  "b": "◊",\n  "c": "②"\n }\n}', '{\n "a": "①",\n "m": {\n  "c": "②"\n }\n}',
     '{\n "a": "①",\n "m": {\n  "b": "◊",\n  "c": "②"\n }\n}'),
    ("json", '{\n "a": "①",\n "m": {\n  "b": "◊"\n }\n}', '{\n "a": "①"\n}', None),
    ("json", '{"a": "①", "b": "◊", "c": "②"}', '{"a": "①", "c": "②"}', None),
    ("json", f'{{"a": "①", "b": "{ESCAPED}"}}', '{"a": "①", "b": ""}', f'{{"a": "①", "b": "{ESCAPED}"}}'),
    ("json", f'{{"a": "① {ESCAPED} ②"}}', '{"a": "① ②"}', f'{{"a": "① {ESCAPED} ②"}}'),
    ("yml", "en:\n  a: ①\n  b: >\n    ◊\n  c: ②\n", "fr:\n    a: ①\n    c: ②\n",
     "fr:\n    a: ①\n    b: >\n      ◊\n    c: ②\n"),
    ("yml", 'a: "① Note: ◊ ②"\n', "a: ① ②\n", None),
    ("properties", "a=①\nb=○,\nc=②\n", "a=①\nc=②\n", "a=①\nb=○,\nc=②\n"),
    ("strings", '"b" = "◊";\n"c" = "②";\n', '"c" = "②";\n', '"b" = "◊";\n"c" = "②";\n'),
    ("xml", android(XML_A, XML_B), android(XML_A), android(XML_A, XML_B)),
    ("xml", android(XML_A, XML_B.replace("b>", "x:g>"), attributes=' xmlns:x="urn:x"'), android(XML_A), None),
    ("xml", "<doc>\n①\n◊\n②\n</doc>".replace("\n", "\n\n"), "<doc>\n\n①\n\n②\n\n</doc>", None),
]  # fmt: skip
TABLE = "+{0}+\n| {{:<130}} |\n+{0}+\n".format("-" * 132)
MARKUP = [
    ("rst", ".. note::\n\n   ① ``ls`` first:\n   ◊\n\n②\n", ".. note::\n\n   ①\n\n②\n",
     ".. note::\n\n   ① ``ls`` first: ◊\n\n②\n"),
    ("rst", "①\n\n◊\n\n.. _lamp:\n\n②\n" + "=" * 50, "①\n\n.. _lamp:\n\n②\n" + "=" * 50,
     "①\n\n◊\n\n.. _lamp:\n\n②\n" + "=" * 50),
    ("rst", "①\n" + "=" * 50 + "\n\nTides\n=====\n\n◊\n\n②\n", "①\n" + "=" * 50 + "\n\n②\n",
     "①\n" + "=" * 50 + "\n\nTides\n=====\n\n◊\n\n②\n"),
    ("rst", "① ◊\n" + "=" * 130 + "\n\n②\n", "①\n" + "=" * 30 + "\n\n②\n", None),
    ("rst", TABLE.format(f"{BEFORE[0]} {LOST}") + "\n②\n", TABLE.format(BEFORE[1]) + "\n②\n", None),
    ("rst", "①\n\n○::\n\n   ls\n\n②\n", "①\n\n②\n", None),
    ("rst", "① ○ in Ardel_. ②\n\n.. _Ardel: a.html\n", "① ②\n", None),
    ("adoc", "== ①\n\n◊\n\n----\nls\n----\n", "", "== The staircase has 212 steps.\n\n◊\n\n----\nls\n----\n"),
    ("adoc", "◊\n\n=== ①\n\n②\n", "=== ①\n\n②\n", None),
    ("adoc", "* ①\n* ◊\n\n②\n", "* ①\n\n②\n", "* ①\n* ◊\n\n②\n"),
    ("adoc", "== ①\n\n== Tides\n\n◊\n\n②\n", "== ①\n\n②\n", "== ①\n\n== Tides\n\n◊\n\n②\n"),
    ("adoc", "=== ①\n\n==== Tides\n\n◊\n\n②\n", "== ①\n\n②\n", None),
    ("adoc", "①\n\n====\n◊\n====\n\n②\n", "①\n\n②\n", None),
    ("mdx", "① **○** and [far](a.md). ②\n", "① ②\n", "① **○** and [far](a.md). ②\n"),
    ("mdx", "①\n\n## Tides\n\n◊\n\n②\n", "①\r\n\r\n②\r\n", "①\r\n\r\n## Tides\r\n\r\n◊\r\n\r\n②\r\n"),
    ("mdx", "- ①\n- ◊\n- ②\n", "- ①\n- ②\n", "- ①\n- ◊\n- ②\n"),
    ("mdx", "①\n\n```sh\nls\n```\n\n◊\n\n②\n", "①\n\n```sh\nls\n```\n\n②\n", "①\n\n```sh\nls\n```\n\n◊\n\n②\n"),
    ("mdx", "① ○ <Flag /> here. ②\n", "① ②\n", None),
    ("mdx", "①\n\n<Tip>\n◊\n</Tip>\n\n②\n", "①\n\n②\n", None),
]  # fmt: skip


@pytest.mark.parametrize(("ending", "source", "target", "expected"), MESSAGES + MARKUP)
def test_an_insertion_is_right_or_is_not_offered(desk, ending, source, target, expected):
    desk.write(f"strings.en.{ending}", filled(source, 0))
    french = desk.open(f"strings.fr.{ending}", filled(target, 1))
    link_neighbours(desk, french.uri, f"a.{ending}", filled(source, 0), french.text)
    assert insert(french) == (expected and filled(expected, 1))


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ([f"① {QUOTED}\n②"], ["①\n②"], [f"① {QUOTED}\n②"]),
        (["①\n\n## Tides\n\n◊", "x = 1", "②"], ["①", "x = 1", "②"], ["①\n\n## Tides\n\n◊", "x = 1", "②"]),
        (["①", "x = 1", "◊", "②"], ["①", "x = 1", "②"], ["①", "x = 1", "◊\n\n②"]),
    ],
)
def test_an_insertion_into_a_notebook_is_the_same_in_its_cells_and_in_its_json(desk, source, target, expected):
    def cells(texts, side):
        return [("python" if "=" in text else "markdown", filled(text, side)) for text in texts]

    desk.write("page.en.ipynb", saved(cells(source, 0)))
    text = desk.open("page.fr.ipynb", saved(cells(target, 1)))
    link_neighbours(desk, text.uri, "a.ipynb", saved(cells(source, 0)), text.text)
    expected = [filled(one, 1) for one in expected]
    assert ["".join(cell["source"]) for cell in json.loads(insert(text))["cells"]] == expected

    french = NotebookTab(desk, text.uri, cells(target, 1))
    (marked,) = (cell for cell in french.cells if cell.codes())
    action = marked.ask("textDocument/codeAction", range=EVERYWHERE, context={"diagnostics": []})[0]
    (edited,) = (
        cell for cell in french.cells if cell.uri == action["edit"]["documentChanges"][0]["textDocument"]["uri"]
    )
    edited.run(action)
    french.close()
    assert [cell.text for cell in french.cells] == expected


def test_nothing_is_inserted_from_another_format(desk):
    desk.write("page.en.yml", filled("a: ①\nb: ◊\n", 0))
    french = desk.open("page.fr.json", filled('{\n "a": "①"\n}', 1))
    french.ask("enface/pair", source={"uri": desk.uri("page.en.yml")})
    assert insert(french) is None
