"""What must hold for every input, tried on seeded random ones."""

import io
import os
import random
import unicodedata
import zipfile
from html import escape

import pytest

from enface.documents import parse, read
from enface.documents.bilingual import read_bilingual, read_memory
from enface.documents.glossary import read_glossary
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError
from tests.documents import samples
from tests.documents.samples import saved, texts
from tests.documents.test_bilingual import PO, TMX, XLIFF
from tests.documents.test_glossary import TABLES
from tests.shared_data import SHARED, needs_shared

ROUNDS = int(os.environ.get("ENFACE_TEST_ROUNDS", "300"))
LANGUAGES = ["en", "fr", "de", "el", "ja", "th", "sv", "und"]
WORDS = ["The", "sea", "Mr", "J", "19", "été", "e\u0301", "Τι", "灯台", "と", "วันนี้ฝนตกหนักมาก", "مرحبا", "𝄞x", "한", "I"]
STOPS = [*".!?…。;,:\"'“”«»()「」—", "...", ". ", ". ", "? ", *" " * 12, "\xa0", "\xad", "\u200b"]
MARKUP = [
    *"\n\n\n\r\t\f\0*_`[]<>&#|\\-{}\ufeff\u2028\u0301",
    *[
        "\n\n",
        "\r\n",
        "\n# ",
        "\n- ",
        "\n> ",
        "\n    ",
        "\n1. ",
        "```",
        "**",
        "](u)",
        "[^1]",
        "\n[^1]: ",
        "\n[sea]: u\n",
    ],
    *["&amp;", "&#x301;", "&fjlig;", "<p>", "</p>", "<br>", "<code>", "</code>", "<pre>", "</pre>", "<!--", "-->"],
    *[
        '\n<div markdown="1">\n',
        '<a href="u">',
        "\n|a|b|\n|-|-|\n",
        "\n+--+\n",
        "---\ntitle: ",
        "\n---\n",
        "\n!!! a\n\n    ",
    ],
    "\n00:00:01,000 --> 00:00:02,000\n",
]
STRUCTURE = ["\n\nSo ", ".\nThe ", "\n\n", "\n$ ls", "\n|a|", "\n===\n", "[sea]", "\n\n[^1]: a\n\n", "\n\n- a\n\n  b"]
NAMES = ["a.txt", "a.md", "a.html", "a.vtt", "a.rst", "a.adoc"]


def soup(chance, pieces, most=60):
    return "".join(chance.choices(pieces, k=chance.randint(0, most)))


def letters(text):
    return [character for character in unicodedata.normalize("NFD", text) if character.isalnum()]


def visible(text):
    return "".join(unicodedata.normalize("NFD", text).replace("\xad", "").replace("\u200b", "").split())


def assert_placed(document):
    done = 0
    for sentence in document.sentences:
        assert done <= sentence.start <= sentence.end <= len(document.text)
        assert sentence.text == unicodedata.normalize("NFC", sentence.text).strip()
        assert len(sentence.text.splitlines()) <= 1
        done = sentence.end
        for index, character in enumerate(sentence.text):
            offset = sentence.offset(index)
            assert sentence.start <= offset <= sentence.end
            if character.isalnum() and "&" not in document.text[max(0, offset - 1) : offset + 1]:
                assert letters(document.text[offset]) == letters(character)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("lines", [False, True])
def test_offsets_point_at_the_sentence(name, lines):
    chance = random.Random(name)
    for _ in range(ROUNDS):
        text = "WEBVTT\n" * name.endswith("vtt") + soup(chance, WORDS * 3 + STOPS + MARKUP)
        assert_placed(parse(text, name, language=chance.choice(LANGUAGES), lines=lines))


@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_an_edited_buffer_reads_like_a_new_one(name):
    chance, text, rereader = random.Random(name), "", Rereader()
    for _ in range(ROUNDS):
        at = chance.randint(0, len(text))
        text = (
            text[:at] + soup(chance, WORDS + STOPS + MARKUP + STRUCTURE * 4, 8) + text[at + chance.randint(0, 9) :]
        )[:800]
        language = chance.choice(["en", "de"])
        edited, new = parse(text, name, language=language, rereader=rereader), parse(text, name, language=language)
        assert (edited.sentences, edited.code_blocks) == (new.sentences, new.code_blocks)


LIGHT_MARKUP = {
    "a.rst": [
        *[
            "\n\n",
            "\n",
            "\n   ",
            "\n\n  ",
            "``",
            " `",
            "`_",
            "`__",
            " <u>",
            ":ref:`",
            ":py:meth:`~a.",
            "**",
            "\\ ",
            "_ ",
        ],
        *["::\n\n", "\n.. ", "\n.. note:: ", "\n\n.. code:: c\n\n  ", "\n\n.. csv-table::\n\n  ", "\n   :alt: "],
        *["\n.. _sea: u\n", "\n__ v\n", "\n.. highlight:: c\n", "\n\n* ", "\n\n#. ", "\n:a: ", "\n\n>>> ", "\n=====\n"],
        *["\n\n=== ===\n", "\n=== ===\n\n", "\nI   ", "\n\n+---+---+\n| I | J |\n| ", " | ", "|\n| ", "|sea|", " [1]_"],
    ],
    "a.adoc": [
        *[
            "\n\n",
            "\n",
            "\n ",
            "\n\n ",
            "`",
            " *",
            "_",
            "+",
            "++",
            "#",
            '"`',
            '`"',
            "<<",
            ">>",
            "(((",
            "))",
            "[",
            "]",
            " +\n",
        ],
        *["\n----\n", "\n====\n", "\n--\n", "\n////\n", "\n|===\n", "\n,===\n", " a|", "\n|", "\n// ", "\n+\n", ":: "],
        *["\n[source,c]\n", "\n[[a]]\n", "\n.", "\n\n== ", "\n\n= ", "\n* ", "\n:a: u\n", "{a}", "\n:title: ", " \\\n"],
        *[
            " link:u[",
            " footnote:[",
            " menu:I[",
            " xref:a.adoc[",
            "\nimage::u[",
            "\ninclude::u[]\n",
            "\nifdef::a[",
            "]\n",
        ],
    ],
}


@pytest.mark.parametrize("name", LIGHT_MARKUP)
def test_light_markup_keeps_its_offsets_and_reads_the_same_after_an_edit(name):
    chance, text, rereader = random.Random(name), "", Rereader()
    for _ in range(3 * ROUNDS):
        at = chance.randint(0, len(text))
        typed = soup(chance, WORDS * 2 + STOPS + MARKUP[:20] + LIGHT_MARKUP[name] * 3, 12)
        text = (text[:at] + typed + text[at + chance.randint(0, 30) :])[:600]
        edited, new = parse(text, name, language="en", rereader=rereader), parse(text, name, language="en")
        assert (edited.sentences, edited.code_blocks) == (new.sentences, new.code_blocks)
        assert_placed(new)


def each(pattern, paragraphs):
    return "".join(pattern.format(escape(paragraph)) for paragraph in paragraphs)


WRITERS = {
    "a.txt": "\n".join,
    "a.md": "\n\n".join,
    "a.rst": lambda paragraphs: "\n\n".join(paragraphs).replace(":", "\\:"),
    "a.adoc": lambda paragraphs: (
        "\n\n".join(paragraphs).replace("::", "{two-colons}").replace(";;", "{two-semicolons}")
    ),
    "a.html": lambda paragraphs: each("<p>{}", paragraphs),
    "a.srt": lambda paragraphs: each("1\n00:00:01,000 --> 00:00:02,000\n{}\n\n", paragraphs),
    "a.docx": lambda paragraphs: samples.docx(each("<w:p><w:r><w:t>{}</w:t></w:r></w:p>", paragraphs)),
    "a.odt": lambda paragraphs: samples.odt(each("<text:p>{}</text:p>", paragraphs)),
    "a.epub": lambda paragraphs: samples.epub({"a.xhtml": each("<p>{}</p>", paragraphs)}),
    "a.tmx": lambda paragraphs: "<tmx>" + each("<tu><tuv lang='en'><seg>{}</seg></tuv></tu>", paragraphs) + "</tmx>",
}


@pytest.mark.parametrize("name", WRITERS)
def test_no_reader_loses_a_character(tmp_path, name):
    chance = random.Random(name)
    for _ in range(ROUNDS // 3):
        paragraphs = ["So " + soup(chance, WORDS * 2 + STOPS) for _ in range(3)]
        path = saved(tmp_path, name, WRITERS[name](paragraphs))
        document = read_bilingual(path).source if name == "a.tmx" else read(path, language=chance.choice(LANGUAGES))
        assert visible("".join(texts(document))) == visible("".join(paragraphs))
        assert_placed(document)


def test_a_pdf_loses_no_word(tmp_path):
    chance = random.Random(0)
    for _ in range(ROUNDS // 6):
        lines = ["So " + soup(chance, ["sea ", "The ", "été. ", "19 ", "x"], 12) for _ in range(8)]
        page = [
            (chance.choice([72, 90]), 700 - 14 * row, line, chance.choice([8, 10, 10]))
            for row, line in enumerate(lines)
        ]
        document = read(saved(tmp_path, "a.pdf", samples.pdf([page])), language="en")
        assert visible("".join(texts(document))) == visible("".join(lines))


def damaged(chance, data):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at, other = chance.randint(0, len(data)), chance.randint(0, len(data))
        data[at : at + chance.choice([0, 1, 1, 9, 300])] = chance.choice(
            [b"", chance.randbytes(1), data[other : other + 20]]
        )
    return bytes(data)


def damaged_within(chance, data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        parts = {name: packed.read(name) for name in packed.namelist()}
    name = chance.choice(list(parts))
    return samples.archive(parts | {name: damaged(chance, parts[name])})


def glossary(path):
    return read_glossary(path, "en", "fr")


SEEDS = {
    **{name: (read, WRITERS[name](["Un café. Deux thés.", "Voilà"])) for name in WRITERS if name != "a.tmx"},
    "legacy.txt": (read, "Маяк был построен давно.".encode("cp1251")),
    "wide.txt": (read, "Un café. Deux thés.".encode("utf-16-le")),
    "a.pdf": (read, samples.pdf([[(72, 700, "One line-"), (72, 688, "and two.")]] * 2)),
    "a.xlf": (read_bilingual, XLIFF),
    "a.tmx": (lambda path: read_memory(path, "en", "fr"), TMX),
    "a.po": (read_bilingual, PO),
    "a.csv": (glossary, TABLES["a title, gaps and other columns"]),
    "b.csv": (glossary, TABLES["running numbers"]),
    "a.tbx": (glossary, '<tbx><termEntry><langSet lang="en"><term>a</term></langSet></termEntry></tbx>'),
}


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_is_read_or_refused_in_one_line(tmp_path, name):
    chance, (reader, seed) = random.Random(name), SEEDS[name]
    seed = seed.encode() if isinstance(seed, str) else seed
    for _ in range(ROUNDS // 2):
        damage = damaged_within if seed.startswith(b"PK") and chance.random() < 0.5 else damaged
        try:
            reader(saved(tmp_path, name, damage(chance, seed)))
        except EnfaceError as error:
            assert str(error).startswith(str(tmp_path / name))
            assert str(error).isprintable()


@needs_shared
def test_real_markdown():
    paths = sorted((SHARED / "documents").glob("*/*.md"))
    assert paths
    for path in paths:
        document = read(path)
        assert document.language == path.parent.name[:2]
        assert not [text for text in texts(document) if any(mark in text for mark in ("](", "</", "**", "&amp;"))]
        assert_placed(document)
