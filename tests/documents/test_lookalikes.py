"""The notice for markup that is read as plain text."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest

from enface.documents import parse, read
from enface.documents.rereading import Rereader
from tests.documents.samples import texts
from tests.shared_data import SHARED, needs_shared

LATEX = "\\section{Tides}\nThe sea \\emph{rises}.\n\\begin{itemize}\n\\item It falls.\n\\end{itemize}\n"
MARKUP = {
    "LaTeX": LATEX,
    "Org": "#+TITLE: Tides\n\n* The sea\n",
    "Texinfo": "@node Tides\n@chapter Tides\nRun @code{tide} daily.\n",
    "troff": ".TH TIDE 1\n.SH NAME\ntide\n.PP\nIt rises.\n",
    "MediaWiki": "== Tides ==\nThe '''sea''' rises.\nSee [[Moon]].\n",
    "Textile": 'h1. Tides\n\nbq. It rises.\n\nSee "the moon":https://a.example.\n',
    "XML": '<topic id="a">\n<title>Tides</title>\n<body>\n<note>It rises.</note>\n</body>\n</topic>\n',
    "Typst": '#set page(width: 9cm)\n#import "a.typ": b\n= Tides\n#figure(b)\n',
    "Pod": "=head1 Tides\n\n=over\n\n=item It rises.\n",
    "source code": "import sea\n\ndef rise(by):\n    level = sea.level + by\n    print(level)\n",
    "reStructuredText": ".. _tides:\n\nSee :ref:`moon`.\n\n.. note:: It rises.\n",
    "AsciiDoc": "== Tides\n\n[source,sh]\n----\ntide\n----\n\ninclude::moon.adoc[]\n",
    "Markdown": "## Tides\n\nSee [the moon](moon.md).\n\n```\ntide\n```\n",
    "HTML": "<!DOCTYPE html>\n<p>It rises.",
    "JSON": '{"tide": "It rises."}',
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("kind", MARKUP)
def test_markup_is_named_and_still_read(caplog, kind, line_end):
    assert texts(parse(MARKUP[kind].replace("\n", line_end), "a.txt", language="en"))
    (record,) = caplog.records
    assert (record.name, record.levelname) == ("enface", "WARNING")
    assert record.getMessage().startswith(f"a.txt: seems to be {kind}, but is read as plain text")


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("a.tex", "It \\emph{rises}.", "LaTeX"),
        ("a.org", "* Tides\nIt rises.", "Org"),
        ("a.xml", "<book><para>It rises.</para></book>", "XML"),
    ],
)
def test_an_extension_needs_little_more(caplog, name, text, kind):
    parse(text, "a.txt", language="en")
    assert not caplog.records
    parse(text, name, language="en")
    assert f"{name}: seems to be {kind}," in caplog.text


@pytest.mark.parametrize("name", ["a.txt", "a.cs", "a.1"])
def test_the_habits_of_plain_text_are_not_markup(caplog, name):
    text = (
        "*** THE TIDE ***\n\nCHAPTER I\n=========\n\n[Illustration: a buoy]\n\n_Row_, he said [1], *now*.\n\n* * *\n\n"
        "* Oars\n** Long\n** Short\n** Bent\n\n+---+\n| a |\n+---+\n\nWrite to <ada@a.example>;\n...and wait.\n\n# 1\n"
    )
    parse(text, name, language="en")
    assert not caplog.records


def test_there_is_none_with_lines_or_in_a_format_that_is_read(caplog):
    parse(LATEX, "a.tex", language="en", lines=True)
    parse(MARKUP["Markdown"], "a.md", language="en")
    parse('<?xml version="1.0"?>\n<resources><string name="a">Row</string></resources>', "a.xml", language="en")
    assert not caplog.records


def test_a_buffer_gets_it_once(caplog):
    rereader = Rereader()
    for typed in ("", "A", "A b"):
        parse(typed + "\n" + LATEX, "a.tex", language="en", rereader=rereader)
    assert len(caplog.records) == 1


def test_the_command_tells_of_each_file_once_and_goes_on(tmp_path):
    (tmp_path / "a.en.tex").write_text(LATEX)
    (tmp_path / "a.fr.tex").write_text("\\section{Marées}\nLa mer \\emph{monte}.\n")
    command = [sys.executable, "-m", "enface", "align", "a.en.tex", "a.fr.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    told = [line.split(": ")[1] for line in done.stderr.splitlines() if "seems to be LaTeX" in line]
    assert told == ["a.en.tex", "a.fr.tex"]
    assert "monte" in done.stdout


@needs_shared
def test_novels_and_news_get_none(caplog):
    paths = [*SHARED.glob("corpora/*/*.txt"), *SHARED.glob("news/*.txt")]
    assert paths
    for path in paths:
        parse(path.read_text("utf-8")[:12_000], path.name, language="und")
    assert not caplog.records


def test_a_wrapped_manual_gets_none(caplog, tmp_path):
    book = Path("/usr/share/debian-reference/debian-reference.en.txt.gz")
    if not book.exists():
        pytest.skip("the package debian-reference-en is not installed")
    text = gzip.decompress(book.read_bytes()).decode()
    for start in range(0, len(text), 30_000):
        (tmp_path / "a.txt").write_text(text[start : start + 12_000], "utf-8")
        read(tmp_path / "a.txt", language="en")
    assert not caplog.records
