"""Jupyter notebooks."""

import json
import random
import re

import pytest

from enface.documents import parse, read
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError
from tests.documents.test_properties import MARKUP, ROUNDS, STOPS, STRUCTURE, WORDS, soup

PICTURE = "iVBORw0KGgo" * 200_000


def cell(kind, source, **more):
    return {"cell_type": kind, "metadata": {}, "source": source, **more}


def notebook(*cells, metadata=None, indent=1, ensure_ascii=False):
    metadata = {"kernelspec": {"name": "ir", "language": "R"}} if metadata is None else metadata
    whole = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    return json.dumps(whole, indent=indent, ensure_ascii=ensure_ascii)


TIDES = notebook(
    cell("markdown", ["# Les marées\n", "\n", 'La mer "monte" vite. Voir la [table](marees.md)\n', "et `hauteur()`."]),
    cell("code", ["h <- hauteur(6)\n", 'print("m")'], outputs=[{"output_type": "stream", "text": ["Six metres.\n"]}]),
    cell("raw", ["Not for readers."]),
    cell("markdown", []),
    cell("code", []),
    cell("markdown", "Une phrase sans fin"),
    cell("markdown", "ne continue pas.\n\n```sh\nls -l\n```"),
)


def test_markdown_cells_are_prose_and_code_cells_are_listings():
    document = parse(TIDES, "a.ipynb")
    assert document.language == "fr"
    assert [(one.text, one.kind, one.block) for one in document.sentences] == [
        ("Les marées", "heading", 0),
        ('La mer "monte" vite.', "paragraph", 1),
        ("Voir la table et hauteur().", "paragraph", 1),
        ("Une phrase sans fin", "paragraph", 2),
        ("ne continue pas.", "paragraph", 3),
    ]
    quoted, linked = document.sentences[1:3]
    assert TIDES[quoted.start : quoted.end] == r"La mer \"monte\" vite."
    assert (linked.urls, linked.code) == (("marees.md",), ("hauteur()",))
    code, fenced = document.code_blocks
    assert (code.text, code.language) == ('h <- hauteur(6)\nprint("m")', "R")
    assert re.fullmatch(r'h <- hauteur\(6\)\\n",\s+"print\(\\"m\\"\)', TIDES[code.start : code.end])
    assert (fenced.text, TIDES[fenced.start : fenced.end]) == ("ls -l", r"```sh\nls -l\n```")


@pytest.mark.parametrize(
    ("metadata", "language"),
    [
        ({"language_info": {"name": "julia"}, "kernelspec": {"name": "julia-1.9", "language": "jl"}}, "julia"),
        ({"kernelspec": {"name": "python3"}}, "python3"),
        ({"kernelspec": None, "language_info": {"name": 3}}, ""),
        ([], ""),
    ],
)
def test_the_language_of_a_listing_is_the_kernels(metadata, language):
    assert parse(notebook(cell("code", "x = 1"), metadata=metadata), "a.ipynb").code_blocks[0].language == language


def test_only_the_first_cell_has_front_matter_and_a_formula_is_no_prose():
    text = notebook(
        cell("markdown", "---\ntitle: Tides\nlayout: wide\n---"),
        cell("markdown", "---\nNote: mind the flag.\n\n---"),
        cell("markdown", "\\begin{align*}\nh &= a \\sin t\n\\end{align*}"),
    )
    title, note = parse(text, "a.ipynb").sentences
    assert (title.text, text[note.start : note.end]) == ("Tides", "Note: mind the flag.")


def test_pictures_leave_no_trace():
    text = notebook(
        cell("markdown", f"The bay ![](data:image/png;base64,{PICTURE}) at dawn."),
        cell("markdown", "The ![port](attachment:a.png).", attachments={"a.png": {"image/png": PICTURE}}),
        cell("code", "plot()", outputs=[{"output_type": "display_data", "data": {"image/png": PICTURE}}]),
    )
    sentences = parse(text, "a.ipynb").sentences
    assert [(one.text, one.urls) for one in sentences] == [("The bay at dawn.", ()), ("The port.", ())]


def test_half_a_surrogate_pair_is_no_character():
    text = notebook(cell("markdown", "A \ud83c wave 🌊."), ensure_ascii=True)
    (sentence,) = parse(text, "a.ipynb").sentences
    assert sentence.text == "A \ufffd wave 🌊."
    assert text[sentence.offset(9) : sentence.offset(10)] == r"\ud83c\udf0a"


def test_a_cell_reads_like_a_markdown_file_and_each_character_keeps_its_place():
    chance = random.Random(0)
    for _ in range(ROUNDS):
        page, is_ascii = soup(chance, WORDS * 3 + STOPS + MARKUP + STRUCTURE), chance.random() < 0.5
        source = chance.choice([page, page.splitlines(keepends=True), list(page)])
        text = notebook(cell("markdown", source), indent=chance.choice([None, 1]), ensure_ascii=is_ascii)
        places, at = [], text.index('"source":') + len('"source":')
        for line in [source] if isinstance(source, str) else source:
            at = text.index('"', at) + 1
            for character in line:
                places.append((at, at := at + len(json.dumps(character, ensure_ascii=is_ascii)) - 2))
            at += 1
        plain, found = parse(page, "a.md", language="en"), parse(text, "a.ipynb", language="en")
        assert [one.text for one in found.code_blocks] == [one.text for one in plain.code_blocks]
        for ours, theirs in zip(found.sentences, plain.sentences, strict=True):
            assert (ours.text, ours.kind, ours.code, ours.urls) == (theirs.text, theirs.kind, theirs.code, theirs.urls)
            assert (ours.start, ours.end) == (places[theirs.start][0], places[theirs.end - 1][1])
            for index, character in enumerate(ours.text):
                if page.startswith(character, theirs.offset(index), theirs.end):
                    assert ours.offset(index) == places[theirs.offset(index)][0]


def test_an_edited_notebook_reads_like_a_new_one():
    rereader = Rereader()
    for text in (TIDES, TIDES.replace("Les marées", "Le flot. Le jusant"), TIDES.replace('"raw"', '"markdown"')):
        edited, new = parse(text, "a.ipynb", rereader=rereader), parse(text, "a.ipynb")
        assert (edited.sentences, edited.code_blocks) == (new.sentences, new.code_blocks)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_other_encodings_and_line_ends(tmp_path, encoding, line_end):
    (tmp_path / "a.ipynb").write_bytes(TIDES.replace("\n", line_end).encode(encoding))
    document, plain = read(tmp_path / "a.ipynb"), parse(TIDES, "a.ipynb")
    assert [(one.text, document.position(one.start)) for one in document.sentences] == [
        (one.text, plain.position(one.start)) for one in plain.sentences
    ]


def test_a_new_notebook_is_an_empty_file():
    assert parse("", "a.ipynb").sentences == ()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TIDES[: TIDES.index("monte")], "line 9 is not valid JSON: unterminated string"),
        ('{"cells": [\r<<<<<<< HEAD\r', "line 2 is not valid JSON: expecting '{'"),
        ('{"cells": [],}', "line 1 is not valid JSON: expecting a name in double quotes"),
        ('{"cells": []}\n{}', "line 2 is not valid JSON: expecting the end of the file"),
        ('{"name": "a package"}', "is not a Jupyter notebook: it has no list of `cells`"),
        ('{"worksheets": [], "nbformat": 3}', "older than version 4: save it again with Jupyter"),
        (notebook(cell("code", ""), cell("markdown", ["a", 1])), "is damaged: the `source` of cell 2 is not text"),
        (notebook({"source": "a"}), "is damaged: cell 1 has no `cell_type`"),
        ('{"cells": [], "metadata": ' + "[" * 200_000, "nested deeper than the limit"),
    ],
    ids=lambda text: text[:30],
)
def test_a_broken_notebook_is_refused_with_the_cause(text, cause):
    with pytest.raises(EnfaceError, match=rf"^a\.ipynb: .*{re.escape(cause)}"):
        parse(text, "a.ipynb")
