"""Markdown as site generators take it."""

import random

import pytest

from enface.documents import parse, read
from enface.documents.rereading import Rereader
from tests.documents.samples import blocks, saved, texts
from tests.documents.test_properties import MARKUP, ROUNDS, STOPS, WORDS, assert_placed, soup

PROSE = [
    # MDX
    ("a.mdx", "import A from './a'\nexport const b = {\n  c: 1,\n\n  d: 2,\n}\n\nRow.", ["Row."]),
    (
        "a.md",
        "import {\n  Tabs,\n} from '@theme/Tabs';\n\nimport duties are paid here.",
        ["import duties are paid here."],
    ),
    ("a.md", "{/* Draw\n\na map */}\n\n## Tides {/*tides*/}\n\nRow {/* not sail */}out.", ["Tides", "Row out."]),
    (
        "a.mdx",
        "<Dock>\n    <Berth>\n        Tie *up*.\n\n        - Then rest.\n    </Berth>\n</Dock>",
        ["Tie up.", "Then rest."],
    ),
    ("a.mdx", "Row.\n\n    Then rest.", ["Row.", "Then rest."]),
    ("a.md", "<Note>\nMind the `step`.\n</Note>", ["Mind the step."]),
    ("a.mdx", '<Card\n  title="The *old* pier"\n  size={{ a: 1 > 0 }}\n  icon="anchor"\n/>', ["The old pier"]),
    ("a.mdx", 'Press <Key id={1}>Home</Key>{" "}\nnow <Badge text="new" />.', ["Press Home now new."]),
    ("a.mdx", '<div style={{ a: "b" }}>\nSee `it` <img src={map} />here.\n</div>', ["See it here."]),
    ("a.mdx", "Row.\n\n{boats.map((boat) => (\n  <b>{boat}</b>\n))}\n\nRest, {name}.", ["Row.", "Rest, {name}."]),
    ("a.md", "```mdx-code-block\nimport A from 'a';\n<A>\n```\n\nRow.\n\n```mdx-code-block\n</A>\n```", ["Row."]),
    (
        "a.md",
        "<script setup>\nlet a\n\nlet b\n</script>\n\nUse `<Dock>` and `{/* this */}`.",
        ["Use <Dock> and {/* this */}."],
    ),
    ("a.md", "So $a*b*c$ or $$x_1$$ costs $5 *or* $6.\n\n$$y = 2$$", ["So a*b*c or x_1 costs $5 or $6."]),
    ("a.md", "# Tides [#tides]\n\n## Winds[[winds]]\n\nSee [[winds]]", ["Tides", "Winds", "See [[winds]]"]),
    ("a.md", "Row if a <B holds\n\nThen rest\n> Quoted.", ["Row if a <B holds", "Then rest", "Quoted."]),
    # Blocks
    ("a.md", "Row.\n[//]: # (see [this](u) (and that))\n\nRest.", ["Row.", "Rest."]),
    (
        "a.md",
        '!!! tip "Low tide"\n    Wade.\n\n    === "On foot"\n\n        Walk.',
        ["Low tide", "Wade.", "On foot", "Walk."],
    ),
    ("a.md", "/// note | Low tide\n    type: calm\nWade.\n///", ["Low tide", "Wade."]),
    (
        "a.md",
        ":::tip[Low tide]{icon=wave}\nWade.\n:::\n\n::: warning High tide\nSwim.\n:::",
        ["Low tide", "Wade.", "High tide", "Swim."],
    ),
    ("a.md", "::: tip Wade at low tide. :::", ["Wade at low tide."]),
    ("a.md", "````{note}\n:class: calm\n\nWade.\n\n```sh\nls\n```\n````\n\nRest.", ["Wade.", "Rest."]),
    ("a.md", "Wade.[^a]\n\n[^a]:\n    At low\n    tide.\n\n    Or swim.", ["Wade.", "At low tide.", "Or swim."]),
    ("a.md", "Ebb\n:   The falling tide.", ["Ebb", "The falling tide."]),
    # Templates
    ("a.md", '{{< pier title="North" id="n" >}}\nRow. {{< /pier >}}', ["North", "Row."]),
    (
        "a.md",
        'Row the\n{{< term text="skiff" id="s" >}}\nto {{< param port >}}.',
        ["Row the skiff to {{< param port >}}."],
    ),
    (
        "a.md",
        "{% if calm %}\nRow.\n{% else %}\nWait.\n{% endif %}\n{% comment %}\nNo.\n{% endcomment %}",
        ["Row.", "Wait."],
    ),
    ("a.md", 'A {{term("s", "skiff")}} floats{{anchor(id=1)}}.', ["A skiff floats."]),
    # Front matter
    (
        "a.md",
        "---\nhero:\n  tagline: Row <b>far</b>\n  image:\n    file: a.png\n  actions:\n    - text: Set out\n      "
        "icon: oar\n"
        "head:\n  - content: width=device-width\nsidebar_label: 'Tides'\n---\nGo.",
        ["Row far", "Set out", "Tides", "Go."],
    ),
    ("a.md", '+++\n[menu.main]\n  title = "Tides"\n  weight = 2\n+++\nGo.', ["Tides", "Go."]),
    # Wrapping
    (
        "a.md",
        "灯台は島の上に\n立っています。\nGPS で\n“海”を見る。",
        ["灯台は島の上に立っています。", "GPS で“海”を見る。"],
    ),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("name", "text", "expected"), PROSE)
def test_prose(name, text, expected, line_end):
    document = parse(text.replace("\n", line_end), name, language="en")
    assert texts(document) == expected
    assert_placed(document)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_other_encodings(tmp_path, encoding):
    text = "<Pier title=\"Marée d'été\">\n    Le café est déjà fermé à l'entrée de la jetée.\n</Pier>\n"
    document = read(saved(tmp_path, "a.mdx", text.encode(encoding)), language="fr")
    assert blocks(document) == [
        ("label", "Marée d'été"),
        ("paragraph", "Le café est déjà fermé à l'entrée de la jetée."),
    ]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("- Row:\n\n        ```py title=a\n        if a:\n            b\n        ```", ("py", "if a:\n    b")),
        ("> ```sh\n> ls\n> ```", ("sh", "ls")),
        ("````md\n```sh\nls\n```\n````", ("md", "```sh\nls\n```")),
        ("!!! note\n\n    Row.\n\n        <Dock *:80>\n          a", ("", "<Dock *:80>\n  a")),
        ("<TerminalBlock>\nrow --fast\n</TerminalBlock>", ("terminalblock", "row --fast")),
        ('<CodeBlock language="js">{`row(1)`}</CodeBlock>', ("js", "row(1)")),
        ("{{< highlight go >}}\nrow()\n{{< /highlight >}}", ("go", "row()")),
        ('{{< tab codelang="sh" >}}\nrow\n{{< /tab >}}', ("sh", "row")),
        ("{% highlight ruby %}\nrow\n{% endhighlight %}", ("ruby", "row")),
        ("```{code-block} c\n:linenos:\nrow();\n```", ("c", "row();")),
        ("<pre><code>a &lt; b\n\nc</code></pre>", ("", "a < b\n\nc")),
    ],
)
def test_listings(text, expected, line_end):
    document = parse(f"Go.\n\n{text}\n\nRest.".replace("\n", line_end), "a.md", language="en")
    assert [(one.language, one.text) for one in document.code_blocks if not one.is_include] == [expected]
    assert set(texts(document)) - {"Row:", "Row."} == {"Go.", "Rest."}


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ('{{% include "tides.md" %}}', "tides.md"),
        ("{% include_relative tides.md port=a %}", "tides.md"),
        ("{{#include ../tides.md:2}}", "../tides.md:2"),
        ("{* ../tides.py hl[2] *}", "../tides.py"),
        ("{!> tides.md!}", "tides.md"),
        ('--8<-- "tides.md"', "tides.md"),
        ("<<< @/tides.js{2}", "@/tides.js"),
        ("<!--@include: ./tides.md-->", "./tides.md"),
        ("```{include} tides.md\n```", "tides.md"),
        ("::: harbour.tides\n    options: a", "harbour.tides"),
        ('<Tides port="ardel" days={2} />', "Tides ardel"),
        ('{{< tides since="v1.2" >}}', "tides v1.2"),
    ],
)
def test_includes(line, name):
    text = f"Go.\n\n{line}\n\nRest."
    document = parse(text, "a.md", language="en")
    assert [(one.is_include, one.text, text[one.start : one.end]) for one in document.code_blocks] == [
        (True, name, line)
    ]
    assert texts(document) == ["Go.", "Rest."]


@pytest.mark.parametrize(
    "text",
    [
        '<Card href="/tides" title="Tides" />',
        'See <Link to="/tides">the tides</Link>.',
        'See [the tides]({{< ref "/tides" >}}).',
        "See [the tides]({% link /tides %}).",
        '<a href="/tides" style={{ a: 1 }}>Tides</a>',
        "---\nactions:\n  - text: Tides\n    link: /tides\n---",
        '---\nbanner: {}\nnote_text: "See <a href=\\"/tides\\">them</a>"\n---',
    ],
)
def test_addresses(text):
    assert [sentence.urls for sentence in parse(text, "a.mdx", language="en").sentences] == [("/tides",)]


SITE = [
    *[
        "\n<A>\n",
        "</A>",
        '<B title="So it" />',
        "<A ",
        "={",
        "{/*",
        "*/}",
        '{{< a text="sea" >}}',
        "{{< /a >}}",
        "{% if",
    ],
    *[
        " %}",
        "{% endif %}",
        "\n:::tip ",
        "\n/// a | ",
        '\n=== "',
        "\n:   ",
        "\nimport a from 'b'",
        "]({{",
        "$",
        "$a_b$",
        "\n\t",
        "\n```{note} ",
    ],
]


@pytest.mark.parametrize("name", ["a.md", "a.mdx"])
def test_any_text_keeps_its_offsets_and_reads_alike_after_an_edit(name):
    chance, text, rereader = random.Random(name), "", Rereader()
    for _ in range(2 * ROUNDS):
        at = chance.randint(0, len(text))
        text = (text[:at] + soup(chance, WORDS * 2 + STOPS + MARKUP + SITE * 3, 12) + text[at + 9 :])[-400:]
        edited, new = parse(text, name, language="en", rereader=rereader), parse(text, name, language="en")
        assert_placed(new)
        assert (edited.sentences, edited.code_blocks) == (new.sentences, new.code_blocks)
