"""AsciiDoc: what is prose, code, a link and a listing."""

import pytest

from enface.documents import parse
from enface.errors import EnfaceError
from tests.documents.samples import texts
from tests.documents.test_properties import assert_placed


def page(text, language="en"):
    document = parse(text, "a.adoc", language=language)
    assert_placed(document)
    return document


PROSE = {
    "header": (
        "= Tides\nAda Rossi <a@b.example>\nv1.2\n:toc: left\n:description: On the \\\n  sea.",
        ["Tides", "On the sea."],
    ),
    "front matter": ("---\ntitle: Tides\nweight: 2\n---\n\nIt ebbs.", ["Tides", "It ebbs."]),
    "titles": ("[[a]]\n== Neap ==\n\nSpring\n------\nIt flows.\n\n'''\n\n<<<", ["Neap", "Spring", "It flows."]),
    "lists": (
        "* Oars\nand rope\n** [x] Jib\n+\nIt is small.\n\n. Row\n2. Rest",
        ["Oars and rope", "Jib", "It is small.", "Row", "Rest"],
    ),
    "descriptions": ("keel:: The spine.\nmast::\n\n  The pole.", ["keel", "The spine.", "mast", "The pole."]),
    "admonitions": ("NOTE: Wear a vest.\n\n[TIP]\n.Cold\n====\nSwim.\n====", ["Wear a vest.", "Cold", "Swim."]),
    "other blocks": (
        "[quote, Ada]\n____\nAhoy.\n____\n\n****\n--\nAside.\n--\n****\n\n> Row\n> on.",
        ["Ahoy.", "Aside.", "Row on."],
    ),
    "comments": ("Row\n// not this\non.\n\n////\nnor\n\nthis\n////\n\n[comment]\nnor that", ["Row on."]),
    "conditions": (
        "ifdef::web[]\nClick it.\nendif::[]\n\nifndef::web[Turn the page.]",
        ["Click it.", "Turn the page."],
    ),
    "pictures": (
        '.The harbour\nimage::a.png["A buoy, red",200]\n\nimage::b.png[width=20]',
        ["The harbour", "A buoy, red"],
    ),
    "passthroughs": (
        "++++\n<p>Ahoy\n  <b>there</b></p>\n++++\n\n[stem]\n++++\na b\n++++\n\nA pass:[<u>b</u>].",
        ["Ahoy there", "A b."],
    ),
    "diagrams": ("[plantuml]\n----\nAda -> Bo\n----", []),
    "formatting": (
        'A *big* _red_ **b**oat, [.x]#new#, "`fast`", 2 * 3, a_b_c, H~2~O, \\*not* +\nthe crew`\'s.',
        ["A big red boat, new, “fast”, 2 * 3, a_b_c, H2O, *not* the crew’s."],
    ),
    "attributes": ("Use {product} with{nbsp}C{pp} &amp; more.", ["Use {product} with\xa0C++ & more."]),
    "index terms": ("(((boats, small)))A ((yawl))[[here]] sails.", ["A yawl sails."]),
    "footnotes": ("It floats.footnote:[See https://a.example[the log].] Row.", ["It floats.", "See the log.", "Row."]),
    "references": (
        "See <<map,the map>>, <<tide_table>> and xref:a.adoc#b[ports].",
        ["See the map, tide_table and ports."],
    ),
    "controls": ("Press kbd:[F1], btn:[Go] or menu:File[Save] icon:ok[].", ["Press F1, Go or File > Save ."]),
    "tables": (
        '[cols="1,2"]\n|===\n|Boat |Rig\n\n2+^|Both \\| all\n|Yawl\na|* Two\nmasts\n* A jib\n|===',
        ["Boat", "Rig", "Both | all", "Yawl", "Two masts", "A jib"],
    ),
    "csv tables": (',===\nYawl,"Two masts, one small"\n,===', ["Yawl", "Two masts, one small"]),
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("name", PROSE)
def test_prose(name, line_end):
    text, expected = PROSE[name]
    assert texts(page("\ufeff" + text.replace("\n", line_end))) == texts(page(text)) == expected


def test_kinds():
    document = page("== Top\n\n* One\n\nTwo\n\n|===\n|Three\n|===\n")
    assert [sentence.kind for sentence in document.sentences] == ["heading", "item", "paragraph", "cell"]


def test_inline_code():
    text = "Use `*.c`, `*.h`, `+{a}_b_+`, ``c``s, +d+, stem:[e^2], man:ls[1] and ``this'' with C++ and 1 + 2."
    assert page(text).sentences[0].code == ("*.c", "*.h", "{a}_b_", "c", "d", "e^2", "ls")


def test_links_lead_to_their_addresses():
    text = (
        ":home: https://b.example\n:docs: {home}/docs\n\n"
        'See https://a.example/x_y_[the *map*^], {docs}/tides["tides, all",window=_blank], link:c.pdf[] and '
        "xref:d.adoc[ports] image:e.png[]."
    )
    (sentence,) = page(text).sentences
    assert sentence.text == "See the map, tides, all, c.pdf and ports ."
    assert sentence.urls == ("https://a.example/x_y_", "https://b.example/docs/tides", "c.pdf", "d.adoc", "e.png")


def test_listings_and_includes():
    document = page(
        ":source-language: go\n\n[source,ruby]\n.Rowing\n----\nrow # <1>\n\n  rest <2>\n----\n"
        "<1> It rows.\n<2> It rests.\n\n"
        "[source]\ntwo()\n\n....\nthree\n....\n\n  four\n\n```c\nfive();\n```\n\n"
        "include::a.adoc[]\n\n----\ninclude::b.rb[tag=x]\n----\n"
    )
    assert texts(document) == ["Rowing", "It rows.", "It rests."]
    assert [(block.text, block.language, block.is_include) for block in document.code_blocks] == [
        ("row\n\n  rest", "ruby", False),
        ("two()", "go", False),
        ("three", "", False),
        ("four", "", False),
        ("five();", "c", False),
        ("a.adoc", "", True),
        ("b.rb", "", True),
    ]


def test_chinese_is_joined_and_a_full_width_space_makes_no_listing():
    (sentence,) = page("\u3000\u3000灯塔每晚\n发出 *白光* ，用`lamp`引导\n船只。", "zh").sentences
    assert (sentence.text, sentence.code) == ("灯塔每晚发出白光，用lamp引导船只。", ("lamp",))


def test_nesting_has_a_limit():
    with pytest.raises(EnfaceError, match=r"a\.adoc: its markup is nested deeper"):
        page("".join("=" * length + "\n" for length in range(4, 300)))
