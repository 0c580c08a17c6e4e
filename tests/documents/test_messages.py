"""The readers of message files."""

import json
import random

import pytest
import yaml

from enface.documents import parse, read
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError

SAMPLES = {
    "a.json": '{\n "a": "Caf\\u00e9 \\"noir\\"", // a note\n "b": {"c": ["😀 One.", "Two\\nlines"]},\n "d": "",\n}\n',
    "a.yml": 'fr:\n  a: "Caf\\xe9 \\"noir\\""\n  b:\n    c:\n      - 😀 One.\n'
    "      - |\n        Two\n        lines\n  d:\n",
    "a.properties": '# a note\na = Caf\\u00e9 "noir"\nb.c[0]:😀 One.\nb.c[1] Two \\\n    lines\nd\n',
    "a.strings": '/* a note */\n"a" = "Caf\\U00e9 \\"noir\\"";\n"b.c[0]"="😀 One.";\n'
    '"b.c[1]" = "Two\nlines";\nd = "";\n',
    "a.xml": '<?xml version="1.0"?>\n<!-- a note -->\n<resources>\n'
    '<string name="a">Caf&#233; <b>\\"noir\\"</b></string>\n'
    '<string-array name="b.c"><item>"😀 One."</item><item>Two\\nlines</item></string-array>\n<string name="d"/>\n'
    "</resources>\n",
}
MEANT = {"a": 'Café "noir"', "b.c[0]": "😀 One.", "b.c[1]": "Two lines", "d": ""}


def values(document):
    """By key, the text of each message, or None for a setting."""
    return {
        message.key: None
        if message.is_setting
        else " ".join(one.text for one in document.sentences if one.block in message.blocks)
        for message in document.messages
    }


def of(text, name):
    return values(parse(text, name, language="en"))


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_each_format_gives_the_same_messages_with_their_places(tmp_path, name, line_end, encoding):
    path = tmp_path / name
    path.write_bytes(SAMPLES[name].replace("\n", line_end).encode(encoding))
    document = read(path, language="en")
    assert values(document) == MEANT
    for sentence in document.sentences:
        for index, character in enumerate(sentence.text):
            assert character in 'é" ' or document.text[sentence.offset(index)] == character


@pytest.mark.parametrize("name", SAMPLES)
def test_a_buffer_may_start_with_a_byte_order_mark(name):
    document = parse("\ufeff" + SAMPLES[name], name, language="en")
    assert values(document) == MEANT
    assert document.text[document.sentences[1].start : document.sentences[1].end] == "😀 One."


@pytest.mark.parametrize("name", SAMPLES)
def test_half_typed_text_is_read_or_refused_with_its_line(name):
    chance, whole = random.Random(name), SAMPLES[name]
    texts = [whole[:end] for end in range(len(whole))]
    for _ in range(300):
        at = chance.randrange(len(whole))
        texts.append(whole[:at] + chance.choice([*"\"'\\{}[]<>&*!|:#\n\0\x85\ud83d", "\\u", ""]) + whole[at + 1 :])
    for text in texts:
        try:
            sentences = parse(text, name, language="en").sentences
        except EnfaceError as error:
            assert str(error).startswith(f"{name}: line ")
        else:
            places = [offset for one in sentences for offset in (one.start, one.end)]
            assert places == sorted(places)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.json", '{\n"a": "One",\n"b": "Tw\n}', "line 3 is not valid JSON: a string has no closing quote"),
        ("a.json", '{\n"a": "One"\n"b": "Two"}', "line 3 is not valid JSON: expected a comma or }"),
        ("a.yml", 'a: One\nb: "Tw\nc: Three\n', "line 2 is not valid YAML: found unexpected end of stream"),
        ("a.strings", '"a" = "One"\n"b" = "Two";', "line 1 is not valid Apple strings: expected a semicolon"),
        ("a.xml", '<resources>\n<string name="a">One</resources>', "line 2 is not well-formed XML"),
        ("a.json", '{"%s": [1, 2]}' % ("k" * 5000), "longer than the limit"),
        ("a.json", "[" * 5000, "nested deeper than the limit"),
        ("a.yml", "[" * 300 + "]" * 300, "nested deeper than the limit"),
    ],
)
def test_a_fault_is_named(name, text, cause):
    with pytest.raises(EnfaceError, match=cause):
        parse(text, name)


def test_strings_mean_what_they_mean_to_the_libraries():
    chance = random.Random(1)
    pieces = ["sea ", "été ", "😀", "'", '"', "\\", ": ", " #", "\n", "\t", "- ", "{x}", "a long run of words " * 3]
    for _ in range(200):
        data = {f"key{n}": "A " + "".join(chance.choices(pieces, k=8)) for n in range(3)}
        style, is_plain = chance.choice([None, "'", '"', "|", ">"]), chance.random() < 0.5
        for name, text in (
            ("a.json", json.dumps(data, ensure_ascii=is_plain)),
            ("a.yml", yaml.safe_dump(data, default_style=style, allow_unicode=not is_plain, width=30)),
        ):
            found = {key: "".join(value.split()) for key, value in of(text, name).items()}
            assert found == {key: "".join(value.split()) for key, value in data.items()}


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.json", '{"quit": {"message": "Quit", "description": "A note", "placeholders": {"a": {"content": "$1"}}}}'),
        ("a.json", '{"quit": {"defaultMessage": "Quit", "description": "A note"}}'),
        ("a.json", '[{"id": "quit", "translation": "Quit"}]'),
        ("a.json", '{"quit": "Leave", "quit": "Quit"}'),
        ("a.arb", '{"@@locale": "en", "quit": "Quit", "@quit": {"description": "A note"}}'),
        ("a.yaml", "- id: quit\n  description: A note\n  translation: Quit\n"),
        ("a.yaml", "---\npt-BR:\n  quit: &name !!str Quit # a note\n"),
        ("a.yaml", "no:\n  quit: Quit\n"),
    ],
)
def test_notes_and_wrappers_are_not_text(name, text):
    assert of(text, name) == {"quit": "Quit"}


def test_a_description_is_text_unless_the_file_is_made_of_annotated_messages():
    text = '{"title": "Mill", "error": {"message": "Stuck", "description": "Try again"}}'
    assert of(text, "a.json") == {"title": "Mill", "error.message": "Stuck", "error.description": "Try again"}
    assert of("files:\n  description: A note\n  one: A file\n  other: Files\n", "a.yml") == {
        "files.one": "A file",
        "files.other": "Files",
    }


def test_settings_are_not_text():
    settings = [12, True, "1.5", "#fa0", "/img/a.png", "logo.svg", "nav_home", "UA-12-3", "%b %d, %Y", "MMM d, yyyy"]
    texts = ["OK", "%d", "%s of %s", "and/or", "/day", "e.g.", "Add", "add", "1 day", "Sign-in", "{a}/{b}", "Yummy"]
    assert list(of(json.dumps(settings + texts), "a.json").values()) == [None] * len(settings) + texts
    assert of("a: &x Go\nb: *x\nc: :a\n", "a.yml") == {"a": "Go", "b": None, "c": None}
    text = '<resources><string name="a" translatable="false">Mill</string><string name="b">@string/a</string>'
    assert of(text + '<color name="c">#fff</color></resources>', "a.xml") == {"a": None, "b": None}


def test_a_blank_line_in_a_value_ends_a_sentence():
    for name, text in (("a.json", '{"a": "Stuck\\n\\ntry again"}'), ("a.yml", "a: |\n  Stuck\n\n  try again\n")):
        assert [one.text for one in parse(text, name, language="en").sentences] == ["Stuck", "try again"]


@pytest.mark.parametrize("name", SAMPLES)
def test_reading_again_after_an_edit_gives_the_same(name):
    rereader, edited = Rereader(), SAMPLES[name].replace("Caf", "Le grand caf")
    parse(SAMPLES[name], name, language="en", rereader=rereader)
    again, afresh = parse(edited, name, language="en", rereader=rereader), parse(edited, name, language="en")
    assert (again.sentences, again.messages) == (afresh.sentences, afresh.messages)


def test_paragraphs_of_html_in_a_value_are_kept_apart():
    document = parse('{"a": "<p>Stuck</p><p>try<br>again, <b>now</b></p>"}', "a.json", language="en")
    assert [document.text[one.start : one.end] for one in document.sentences] == ["Stuck", "try<br>again, <b>now</b>"]
    assert document.sentences[1].text == "try again, <b>now</b>"


def test_other_xml_is_plain_text():
    document = parse("<book>\n\nThe mill & the river.\n\n</book>", "a.xml", language="en")
    assert document.messages is None
    assert "The mill & the river." in [one.text for one in document.sentences]
