"""reStructuredText: what is prose, code, a link and a listing."""

import pytest

from enface.documents import parse
from enface.errors import EnfaceError
from tests.documents.samples import texts
from tests.documents.test_properties import assert_placed


def page(text, language="en"):
    document = parse(text, "a.rst", language=language)
    assert_placed(document)
    return document


PROSE = {
    "titles": (
        "=====\n Tides\n=====\n\nNeap\n----\n\nLow\n~~~\nIt ebbs.\n\n----\n",
        ["Tides", "Neap", "Low", "It ebbs."],
    ),
    "bullets": ("* Oars\n  and rope\n* Sails\n\n  - Jib\n", ["Oars and rope", "Sails", "Jib"]),
    "numbers": (
        "#. Row\n#. Rest\n\n(a) Eat\n\nA. Smith rowed\nthe boat.",
        ["Row", "Rest", "Eat", "A. Smith rowed the boat."],
    ),
    "definitions": ("keel\n   The spine.\nmast\n   The pole.", ["keel", "The spine.", "mast", "The pole."]),
    "fields": (
        "Sail\n\n:param int knots: The speed\n   at sea.\n:type knots: list of int\n:returns: The log.",
        ["Sail", "The speed at sea.", "The log."],
    ),
    "fields about the page": (":orphan:\n:Translator: Ada Rossi\n\n.. _top:\n\nTides\n=====", ["Tides"]),
    "options": (
        "-a, --all  Every boat.\n--port=NAME\n    One port.",
        ["-a, --all", "Every boat.", "--port=NAME", "One port."],
    ),
    "line blocks": ("| Row the\n  boat\n| Gently", ["Row the boat", "Gently"]),
    "footnotes": ("It floats [#f]_.\n\n.. [#f] Most of\n   the time.", ["It floats.", "Most of the time."]),
    "comments": (".. not this\n   or this\n\n   or that\n\n..\n\n   A quotation.", ["A quotation."]),
    "admonitions": (
        ".. note:: Wear a\n   vest.\n\n.. warning::\n   :class: red\n\n   It is cold.\n.. tip::\n   Swim.",
        ["Wear a vest.", "It is cold.", "Swim."],
    ),
    "versions": (
        ".. versionadded:: 2.1 The bell.\n.. deprecated:: 3\n   Use the horn.",
        ["The bell.", "Use the horn."],
    ),
    "signatures": (
        ".. py:function:: moor(boat, line)\n                 moor(boat)\n   :async:\n\n   Ties it up.",
        ["Ties it up."],
    ),
    "figures": (".. figure:: a.png\n   :alt: A buoy\n   :width: 20px\n\n   The red buoy.", ["A buoy", "The red buoy."]),
    "captions": (
        ".. code-block:: c\n   :caption: Mooring\n\n   moor();\n\n.. code:: c\n   :caption: src/a.c\n\n   a();",
        ["Mooring"],
    ),
    "contents": (".. contents:: :local:\n\n.. toctree::\n   :caption: Ports\n\n   north\n   south", ["Ports"]),
    "meta": (".. meta::\n   :description lang=en: On tides.\n   :keywords: ebb, flow", ["On tides."]),
    "math and raw": (
        ".. math::\n\n   a b\n\n.. raw:: latex\n\n   \\newpage\n\n.. raw:: html\n\n   <p>Ahoy\n   <b>there</b></p>",
        ["Ahoy there"],
    ),
    "conditions": (".. only:: html and not epub\n\n   Click it.", ["Click it."]),
    "substitutions": (
        "|logo| The |ship| |c| sails.\n\n.. |ship| replace:: old tub\n"
        ".. |c| unicode:: U+A9 .. sign\n.. |logo| image:: a.png",
        ["The ship © sails.", "old tub"],
    ),
    "emphasis": (
        "A *big* **red** 2 * 3 '*' \\*star, __init__ and ship\\ *s*.",
        ["A big red 2 * 3 '*' *star, __init__ and ships."],
    ),
    "roles": (
        "See :ref:`the map <map>`, :ref:`tide-table`, :term:`keel`, and :guilabel:`&Save`.",
        ["See the map, tide-table, keel, and Save."],
    ),
    "list tables": (
        ".. list-table:: Boats\n   :widths: 1 2\n\n   * - Yawl\n     - Two masts",
        ["Boats", "Yawl", "Two masts"],
    ),
    "csv tables": (
        '.. csv-table::\n   :header: "Boat", "Rig"\n\n   Yawl, "Two masts,\n   one small"',
        ["Boat", "Rig", "Yawl", "Two masts, one small"],
    ),
    "simple tables": (
        "====  =====\nBoat  Rig\n====  =====\nYawl  Two\n      masts\n\nCat   One long mast\n====  =====\n\nEnd.",
        ["Boat", "Rig", "Yawl", "Two masts", "Cat", "One long mast", "End."],
    ),
    "grid tables": (
        "+------+-------+\n| Both of them |\n+======+=======+\n| Yawl | Two   |\n|      | masts |\n+------+-------+",
        ["Both of them", "Yawl", "Two masts"],
    ),
    "a table out of line": ("+----+----+\n| Dériveur | Un mât |\n+----+----+", ["Dériveur", "Un mât"]),
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", PROSE)
def test_prose(name, line_end):
    text, expected = PROSE[name]
    assert texts(page("\ufeff" + text.replace("\n", line_end))) == texts(page(text)) == expected


def test_a_standard_is_cited_by_its_name():
    assert texts(parse("Follow :pep:`8` and :rfc:`2324#top`.", "a.rst")) == ["Follow PEP 8 and RFC 2324."]


def test_kinds():
    document = page("Top\n===\n\n* One\n\n  Two\n\nThree\n\n.. list-table::\n\n   * - Four\n")
    assert [sentence.kind for sentence in document.sentences] == ["heading", "item", "item", "paragraph", "cell"]


def test_cells_that_share_lines_are_one_sentence_with_its_code_and_links():
    rule = "+-------+----------+\n"
    (sentence,) = page(f"{rule}| Red   | Use      |\n| buoys | ``left`` |\n| here  | `a <u>`_ |\n{rule}").sentences
    assert (sentence.text, sentence.code, sentence.urls) == ("Red buoys here Use left a", ("left",), ("u",))


def test_columns_are_counted_as_a_terminal_shows_them():
    assert texts(page("======  ==\n灯台守  光\n======  ==\n", "ja")) == ["灯台守", "光"]


def test_inline_code():
    text = "Call ``a *b*``, :py:meth:`~sea.Boat.row`, :php:class:`Sea\\\\Boat`, `row_on`, `Emma` or :func:`it <f>`."
    assert page(text).sentences[0].code == ("a *b*", "row", "Sea\\Boat", "row_on")


def test_links_lead_to_their_addresses():
    text = (
        "See `the map <https://a.example/\nmap>`_, Tides_, `old  port`_, "
        "`this`__, that__, `Here`_ and :doc:`/guide`.\n\n"
        ".. _tides: https://b.example\n.. _Old port: tides_\n.. _here:\n\n__ https://c.example\n.. __: https://d.example\n"
    )
    (sentence,) = page(text).sentences
    assert sentence.text == "See the map, Tides, old port, this, that, Here and /guide."
    hosts = ["a.example/map", "b.example", "b.example", "c.example", "d.example"]
    assert sentence.urls == (*(f"https://{host}" for host in hosts), "/guide")


def test_listings_and_includes():
    document = page(
        "First::\n\n  one\n\n    two\n\n.. highlight:: ruby\n\n* Then ::\n\n    three\n\n  Done.\n\n::\n\n> four\n\n"
        ">>> 5\n5\n\n.. code-block:: c\n   :linenos:\n\n   six();\n\n.. include:: a.txt\n"
        ".. literalinclude:: b.py\n   :lines: 1-3\n"
    )
    assert texts(document) == ["First:", "Then", "Done."]
    assert [(block.text, block.language, block.is_include) for block in document.code_blocks] == [
        ("one\n\n  two", "", False),
        ("three", "ruby", False),
        ("> four", "ruby", False),
        (">>> 5\n5", "pycon", False),
        ("six();", "c", False),
        ("a.txt", "", True),
        ("b.py", "", True),
    ]
    assert document.text[document.code_blocks[4].start : document.code_blocks[4].end] == "six();"


def test_japanese_is_joined_at_wraps_and_round_markup():
    text = "灯台は毎晩\n**白い光** を放ち、\\ ``lamp``\\ が\n*船* を導く``beam``です。"
    (sentence,) = page(text, "ja").sentences
    assert (sentence.text, sentence.code) == ("灯台は毎晩白い光を放ち、lampが船を導くbeamです。", ("lamp", "beam"))


def test_nesting_has_a_limit():
    assert texts(page("* " * 150 + "Deep")) == ["Deep"]
    table = ["a"]
    for _ in range(120):
        rule = f"+{'-' * len(table[0])}+"
        table = [rule, *(f"|{line}|" for line in table), rule]
    for text in ("* " * 300 + "Deep", "\n".join(table)):
        with pytest.raises(EnfaceError, match=r"a\.rst: its markup is nested deeper"):
            page(text)
