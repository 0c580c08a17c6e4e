import html
import re
import textwrap
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pyromark
import pytest

from enface_server.markdown import escaped
from enface_server.words import whole_word
from tests.documents import samples
from tests.server.desk import ADDED, ENGLISH, FRENCH, GERMAN, LITERALS, OMITTED, Desk, range_of, write_docx

STAIRS_EN = "The staircase has 212 steps and there is no lift."
STAIRS_FR = "L'escalier compte 212 marches et il n'y a pas d'ascenseur."
STAIRS_DE = "Die Treppe hat 212 Stufen, und es gibt keinen Aufzug."


def test_hover_shows_the_source_sentence_and_the_confidence_in_words(french):
    reply = french.ask("textDocument/hover", position=french.range("212")["start"])
    assert reply["range"] == french.range(STAIRS_FR)
    assert reply["contents"]["kind"] == "markdown"
    sentence, caption = reply["contents"]["value"].split("\n\n")
    assert sentence == "The staircase has **212** steps and there is no lift."
    assert re.fullmatch(r"\*Sure match \(9\d%\) · guide\.en\.md, line 11\*", caption)


def test_hover_in_the_source_shows_the_translation(desk, french):
    english = desk.open("guide.en.md", ENGLISH)
    assert english.hover("1874").startswith("Le phare de Port Ardel a été construit en **1874** et guide")
    assert english.hover(OMITTED).startswith("*No counterpart in guide.fr.md (")


def test_hover_on_an_addition_and_between_sentences(french):
    assert french.hover(ADDED).startswith("*No counterpart in guide.en.md (")
    assert french.ask("textDocument/hover", position={"line": 1, "character": 0}) is None
    assert french.ask("textDocument/hover", position={"line": 999, "character": 0}) is None


def test_the_bold_word_is_found_behind_markup_and_in_a_link_of_several_sentences(french):
    french.replace("Les enfants doivent", "😀 [Les *enfants*](https://example.org/un) de 12 ans doivent")
    french.replace("212 marches", "**212** marches")
    french.review("merge", link=french.link("L'escalier"), **{"with": "previous"})
    assert french.hover("212").startswith("Climbing the tower The staircase has **212** steps")
    assert french.hover("212").endswith("*Confirmed match · guide.en.md, line 9*")


def test_a_translated_word_is_bold_but_none_for_the_address_of_a_link(french):
    french.replace("Les enfants", "[Les enfants](https://example.org/un)")
    assert french.hover("adulte").startswith("Children must be accompanied by an **adult**.")
    assert french.hover("enfants").startswith("**Children** must")
    assert french.hover("example").startswith("Children must be accompanied by an adult.")


@pytest.mark.parametrize(
    ("text", "token", "word"),
    [
        ("the GPLv3 licence", "3", "GPLv3"),
        ("they aren't here", "n", "aren't"),
        ("we’ve gone", "ve", "we’ve"),
        ("dans l'escalier", "escalier", "escalier"),
        ("say 'no' now", "no", "no"),
        ("开源项目的MIT许可", "项目", "项目"),
        ("开源项目的MIT许可", "M", "MIT"),
    ],
)
def test_bold_covers_whole_words(text, token, word):
    start, end = whole_word(text, text.index(token), text.index(token) + len(token))
    assert text[start:end] == word


def test_definition_jumps_both_ways_and_to_the_place_of_what_is_missing(desk, french):
    english = desk.open("guide.en.md", ENGLISH)

    def jump(tab, words):
        return tab.ask("textDocument/definition", position=tab.range(words)["start"])

    assert jump(french, "marches") == [{"uri": english.uri, "range": english.range(STAIRS_EN)}]
    assert jump(english, "steps") == [{"uri": french.uri, "range": french.range(STAIRS_FR)}]
    assert jump(english, "red flag") == [{"uri": french.uri, "range": french.cursor("Les chiens")}]


def test_a_source_shows_its_open_translations_or_else_those_on_disk(desk):
    desk.write("fr/guide.md", FRENCH)
    desk.write("de/guide.md", GERMAN)
    english = desk.open("en/guide.md", ENGLISH)

    def shown():
        return [section.partition("\n")[0].replace("**", "") for section in english.hover("212").split("\n\n---\n\n")]

    assert shown() == [STAIRS_DE, STAIRS_FR]
    assert not desk.editor.notices("textDocument/publishDiagnostics", uri=english.uri)
    desk.open("fr/guide.md", FRENCH)
    assert shown() == [STAIRS_FR]
    assert english.hover("212").endswith(" · fr/guide.md, line 11*")
    assert english.diagnostics()[0]["message"].startswith("fr/guide.md: ")


def write_epub(path, markdown):
    body = "".join(f"<p>{html.escape(line.lstrip('# '))}</p>" for line in markdown.splitlines() if line)
    path.write_bytes(samples.epub({"guide.xhtml": body}))


def write_pdf(path, markdown):
    lines = [line for paragraph in markdown.splitlines() for line in textwrap.wrap(paragraph.lstrip("# "), 90) or [""]]
    path.write_bytes(samples.pdf([[(50, 800 - 12 * row, line) for row, line in enumerate(lines) if line]]))


@pytest.mark.parametrize(("ending", "write"), [("docx", write_docx), ("epub", write_epub), ("pdf", write_pdf)])
def test_a_source_that_no_editor_shows_has_a_copy_of_its_text_to_jump_to(desk, ending, write):
    write(desk.folder / (name := f"guide.en.{ending}"), ENGLISH)
    french = desk.open("guide.fr.md", FRENCH)
    assert french.counterpart("marches") == STAIRS_EN
    assert french.codes() == ["omission", "addition"]
    assert french.hover("marches").endswith(f" · {name}*")
    reply = french.ask("enface/alignment", range=french.cursor("marches"))
    assert (reply["source"]["uri"], reply["links"][0]["source"]["line"]) == (desk.uri(name), None)

    copy = reply["source"]["textUri"]
    text = Path(unquote(urlsplit(copy).path)).read_text(encoding="utf-8")
    place = french.ask("textDocument/definition", position=french.range("marches")["start"])
    assert place == [{"uri": copy, "range": range_of(text, STAIRS_EN)}]
    assert desk.open_uri(copy, text, "plaintext").counterpart("steps") == STAIRS_FR


def test_a_client_without_markdown_gets_plain_text(start, tmp_path):
    desk = Desk(start(), tmp_path)
    desk.editor.initialize({"textDocument": {"hover": {"contentFormat": ["plaintext"]}} | LITERALS})
    desk.write("guide.en.md", ENGLISH.replace("no lift", "no lift_at_all"))
    french = desk.open("guide.fr.md", FRENCH)
    assert french.hover("212").startswith("The staircase has 212 steps and there is no lift_at_all.\nSure match (")
    edit = french.actions("Les chiens")["Insert the omitted source for translating"]["edit"]
    assert [change["newText"] for change in edit["changes"][french.uri]] == [f" {OMITTED}"]
    assert not desk.editor.notices("window/workDoneProgress/create")


ACTIVE = [
    "See [the plan](command:workbench.action.quit) or ![the map](https://example.org/map.png) now.",
    "Write <b>bold</b>, <https://example.org>, www.example.org or keeper@example.org &amp; wait.",
    "Use `code`, *stars*, __lines__, ~~waves~~, $(alert), $x$, a|b and a \\ sign.",
    "# 1 is not a heading",
    "1. is not a list",
    "- nor is this",
    "> nor a quotation",
    "---",
]


@pytest.mark.parametrize("text", ACTIVE)
def test_text_stays_text_in_markdown(text):
    words = [word.span() for word in re.finditer(r"\S+", text)]
    for bold in ([], words[1:2], words[::2], words):
        page = pyromark.html(escaped(text, bold), options=pyromark.Options.ENABLE_STRIKETHROUGH)
        assert html.unescape(re.sub("</?strong>", "", page)) == f"<p>{text}</p>\n"
        assert "<" not in re.sub("</?(p|strong)>", "", page)
    # GitHub's dialect, which VS Code follows, would also link these.
    assert not re.search(r"(?<!\\)(://|@)|www\.", escaped(text))


def test_a_source_and_a_file_name_full_of_markup_stay_text_in_a_hover(desk):
    name = "[a](b)_*"
    desk.write(f"{name}.en.txt", f"The tower has 212 steps.\n{ACTIVE[0]}\n")
    french = desk.open(f"{name}.fr.txt", "La tour compte 212 marches.\nVoir le plan ou la carte maintenant.\n")
    french.review("confirm", link={"source": [1], "target": [1]})
    page = pyromark.html(french.hover("Voir")).replace("<strong>", "").replace("</strong>", "")
    assert page == f"<p>{ACTIVE[0]}</p>\n<p><em>Confirmed match · {name}.en.txt, line 2</em></p>\n"


@pytest.mark.parametrize("tags", [[], ["div"]])
def test_right_to_left_text_keeps_its_direction(start, tmp_path, tags):
    desk, arabic = Desk(start(), tmp_path), "يفتح المتحف في الساعة 10 صباحًا."
    general = {"positionEncodings": ["utf-16"], "markdown": {"parser": "marked", "allowedTags": tags}}
    desk.editor.request("initialize", {"capabilities": {"general": general}})
    desk.write("sign.ar.txt", arabic)
    hover = desk.open("sign.en.txt", "The museum opens at 10 in the morning.").hover("10").replace("**", "")
    assert f"\u2067{arabic}\u2069\n" in hover
    assert hover.startswith('<div align="right">') == bool(tags)
