import textwrap
from functools import partial

import pytest

from enface.documents import parse, read
from enface.documents.rereading import Rereader
from enface.errors import EnfaceError
from tests.documents.samples import blocks, saved, sentences_in, texts

PARAGRAPHS = [
    "The lighthouse was built in 1874 and still guides ships into the bay. It stands on a well-known island, far from "
    "Port Ardel. Visitors are welcome from April to October.",
    "A boat leaves the harbour every hour, and the crossing takes about ten minutes. Dogs must be kept on a lead.",
]


def blocks_in(text, name, language="en"):
    return blocks(parse(text, name, language=language))


def test_only_markup_holds_the_targets_of_links():
    assert [name for name in ("a.txt", "a.md", "a.html", "a.vtt") if parse("", name).has_links] == ["a.md", "a.html"]


class TestPlainText:
    @pytest.mark.parametrize("width", [30, 40, 57, 72, 80, 100])
    @pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
    def test_wrapped_text_reads_like_a_paragraph_a_line(self, width, line_end):
        wrapped = "\n\n".join(textwrap.fill(paragraph, width) for paragraph in ["The tower", *PARAGRAPHS])
        expected = blocks_in("\n".join(["The tower", *PARAGRAPHS]), "a.txt")
        assert [len(block) - 1 for block in expected] == [1, 3, 2]
        assert blocks_in(wrapped.replace("\n", line_end), "a.txt") == expected

    def test_headings_and_items_stand_alone_in_wrapped_text(self):
        text = f"The tower\n{textwrap.fill(PARAGRAPHS[0], 50)}\n- a coat\n- bread and\n  water\n2. Rest\nEnd\n===\n"
        found = blocks_in(text, "a.txt")
        assert found[0] == ("heading", "The tower")
        assert [block[1] for block in found[2:]] == ["- a coat", "- bread and water", "2. Rest", "End"]

    def test_a_dash_that_wrapping_put_first_starts_no_item(self):
        text = "The lighthouse stands far out on a small island\n- so far that one can hardly see it from the\ncoast."
        assert len(sentences_in(text, "a.txt")) == 1

    def test_lines_without_stops_are_not_taken_for_wrapped_text(self):
        lines = ["Open the file in a new window", "Close all the windows at once", "Save the file under a new name"]
        assert sentences_in("\n".join(lines), "a.txt") == lines

    def test_wrapped_japanese_gets_no_spaces(self):
        text = "灯台は一八七四年に建てられ、今も船を湾へ導いています。小さな島の上に立っていて、四月から見学できます。"
        assert "".join(sentences_in(textwrap.fill(text, 20), "a.txt", "ja")) == text

    def test_a_wrapped_address_is_mended(self):
        text = "The timetable for the summer is at https://\nexample.org/ferry/ and nowhere else at all."
        assert "https://example.org/ferry/ and" in sentences_in(text, "a.txt")[0]

    def test_a_drawn_table_gives_a_sentence_for_each_row(self):
        table = """\
            +------+------------+
            | name | use        |
            |------+------------|
            |      | edits text |
            | vim  | quickly    |
            |------+------------|
            | mc   | files      |
            +------+------------+
        """
        document = parse(table, "a.txt", language="en")
        assert texts(document) == ["name | use", "vim | edits text quickly", "mc | files"]
        row = document.sentences[1]
        for word in ("vim", "edits", "quickly"):
            assert row.offset(row.text.index(word)) == table.index(word)
            assert row.index(table.index(word)) == row.text.index(word)

    def test_a_shell_session_is_a_listing(self):
        document = parse("Type this.\n\n\xa0   $ ls -l\n    total 0\n\nDone.", "a.txt", language="en")
        assert texts(document) == ["Type this.", "Done."]
        assert [listing.text for listing in document.code_blocks] == ["$ ls -l\ntotal 0"]


class TestLines:
    def test_a_sentence_has_the_number_of_its_line(self):
        document = parse("One. Two.\r\n\n  three\u2028four\x0c\x85five \r# six\n", "a.md", lines=True)
        assert texts(document) == ["One. Two.", "", "three four five", "# six"]
        assert [document.position(sentence.start) for sentence in document.sentences] == [
            (1, 1),
            (2, 1),
            (3, 3),
            (4, 1),
        ]
        assert {sentence.block for sentence in document.sentences} == {0}

    @pytest.mark.parametrize(("text", "count"), [("", 0), ("\n", 1), ("a", 1), ("a\n", 1), ("a\n\n", 2), ("a\nb", 2)])
    def test_the_last_line_end_starts_no_line(self, text, count):
        assert len(parse(text, "a.txt", lines=True).sentences) == count


class TestMarkdown:
    @pytest.mark.parametrize(
        ("text", "expected"),
        [
            ("Some *very* **bold** ~~old~~ text\\*.", ["Some very bold old text*."]),
            ("Caf&eacute; &amp; th&#233;.", ["Café & thé."]),
            ("One <b>two</b><br>three. <!-- no --> Four.", ["One two three.", "Four."]),
            ("Text\n# Heading {#id}\nMore", ["Text", "Heading", "More"]),
            ("Bring\n- a coat\n  - a hat\n- [x] bread", ["Bring", "a coat", "a hat", "bread"]),
            ("| a | b |\n|---|---|\n| c\\|d | e |", ["a", "b", "c|d", "e"]),
            ("> Quoted over\n> two lines.\n\n---", ["Quoted over two lines."]),
            ("> [!NOTE]\n> Mind the step.", ["Mind the step."]),
            ("Said.[^1] Done.\n\n[^1]: A note.", ["Said.", "Done.", "A note."]),
            ("<div>\n<p>One *x*</p><p>Two</p>\n</div>\n\n<script>\nno\n</script>", ["One *x*", "Two"]),
            (
                '<aside markdown="1">\n  <img src="a">\n  So _it_ is.\n  <p>\n— [Me](u)\n</p></aside>',
                ["So it is.", "— Me"],
            ),
            ("{% include a.html %}\n\nText.\n{: .note}", ["Text."]),
            (":::tip\nRest.\n:::", ["Rest."]),
            ("!!! note\n\n    Rest *here*.\n    Then go.\n\n    Or stay.", ["Rest here.", "Then go.", "Or stay."]),
            ("**注意：**这是门。", ["注意：这是门。"]),
            ("![A red door](door.png)", ["A red door"]),
            (
                "---\ntitle: 'It''s: on'\nlang: en\ntags:\n  - x\ndescription: >\n  One\n  two.\n---\nGo.",
                ["It's: on", "One two.", "Go."],
            ),
            ('+++\ntitle = "A \\"b\\""\ndraft = true\n+++\nGo.', ['A "b"', "Go."]),
            ("---\nNot front matter.\n\n---\nGo.", ["Not front matter.", "Go."]),
        ],
    )
    def test_prose(self, text, expected):
        assert sentences_in(text, "a.md") == expected
        assert sentences_in(text.replace("\n", "\r\n"), "a.md") == expected
        assert sentences_in(text.replace("\n", "\r"), "a.md") == expected

    def test_kinds(self):
        found = blocks_in("# A\n\nB\n\n- C\n\n  D\n\n|E|\n|-|", "a.md")
        assert found == [("heading", "A"), ("paragraph", "B"), ("item", "C"), ("item", "D"), ("cell", "E")]

    def test_links_and_code_belong_to_their_sentence(self):
        text = "Été [here][a]. [Run](b) `ls` or <code>du</code>.\n\n```sh\nrm x\n```\n\n[a]: https://example.org"
        document = parse(text, "a.md", language="en")
        found = [(sentence.urls, sentence.code) for sentence in document.sentences]
        assert found == [(("https://example.org",), ()), (("b",), ("ls", "du"))]
        (listing,) = document.code_blocks
        assert (listing.text, text[listing.start : listing.end]) == ("rm x", "```sh\nrm x\n```")

    def test_indentation_within_an_open_element_is_not_a_listing(self):
        document = parse('<aside markdown="1">\n\n    A *fine* view.\n\n</aside>\n\n    ferry --pay\n', "a.md")
        assert (texts(document), [block.text for block in document.code_blocks]) == (["A fine view."], ["ferry --pay"])

    def test_offsets_pass_over_markup(self):
        text = "# 𝄞\n\n> Un **caf&eacute;** tre\u0300s\n> [noir](u) &amp;"
        sentence = parse(text, "a.md", language="fr").sentences[1]
        assert text[sentence.start : sentence.end] == text[text.index("Un") :]
        for word, written in [("café", "caf"), ("très", "tre"), ("s noir", "s\n"), ("noir", "noir")]:
            assert sentence.offset(sentence.text.index(word)) == text.index(written)

    def test_a_changed_definition_reaches_an_unchanged_paragraph(self):
        reread = partial(parse, name="a.md", language="en", rereader=Rereader())
        for url in ("one", "two"):
            assert reread(f"See [it].\n\n[it]: {url}").sentences[0].urls == (url,)

    def test_unchanged_blocks_are_reused_by_their_rereader_alone(self):
        reread = partial(parse, name="a.md", language="en", rereader=Rereader())
        first = reread("One.\n\n" * 5 + "Two.").sentences[0]
        assert reread("One.\n\n" * 5 + "Three.").sentences[0] is first
        assert parse("One.\n\n" * 5 + "Three.", "a.md", language="en").sentences[0] is not first


class TestHtml:
    @pytest.mark.parametrize(
        ("text", "expected"),
        [
            ("<title>T</title><style>p{}</style><h1>A</h1>b<p>c <i>d</i>\ne<p>f", ["T", "A", "b", "c d e", "f"]),
            ("<ul><li>a<li>b<ul><li>c</ul></ul><table><tr><td>d<td>e</table>", ["a", "b", "c", "d", "e"]),
            ("a<br>b<br> <br>c", ["a b", "c"]),
            ('<p title="a > b">1 < 2 &amp;&nbsp;3&#x21;</p>', ["1 < 2 &\xa03!"]),
            ("<script>if (a<b) '</p>'</script>a<!-- <p>b -->", ["a"]),
            ('<script src="a"/><svg><text>x</text></svg>a', ["a"]),
            ("<ruby>漢<rp>(</rp><rt>かん</rt></ruby>字", ["漢字"]),
            ('Said.<a href="#n" role="doc-noteref"><sup>1</sup></a> Done.', ["Said.", "Done."]),
            ("<p><font>a" * 500, ["a"] * 500),
            ("<![if x]>a<![endif]> <b", ["a"]),
        ],
    )
    def test_prose(self, text, expected):
        assert sentences_in(text, "a.HTML") == expected

    def test_links_code_and_listings(self):
        text = '<li>See <a href="?a=1&copy=2&amp;b">it</a>. Run <code>ls</code>.<pre>a &lt; <b>b</b>\nc</pre>Done'
        document = parse(text, "a.html", language="en")
        assert blocks(document) == [("item", "See it.", "Run ls."), ("item", "Done")]
        assert (document.sentences[0].urls, document.sentences[1].code) == (("?a=1&copy=2&b",), ("ls",))
        assert [listing.text for listing in document.code_blocks] == ["a < b\nc"]


class TestSubtitles:
    def test_a_sentence_runs_over_cues(self):
        text = (
            "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}<i>We sail to</i>\n\n2\n00:00:02,100 --> 00:00:03,000\nArdel.\n\n"
            "3\n00:00:04,000 --> 00:00:05,000\n- When\n- At dawn.\n\n4\n00:00:09,000 --> 00:00:10,000\n1874\n"
        )
        document = parse(text, "a.srt", language="en")
        assert texts(document) == ["We sail to Ardel.", "- When", "- At dawn.", "1874"]
        assert [document.position(sentence.start)[0] for sentence in document.sentences] == [3, 11, 12, 16]

    def test_webvtt_has_notes_names_and_voices(self):
        text = (
            "WEBVTT\n\nSTYLE\n::cue {}\n\nintro\n00:01.000 --> 00:02.000 line:0\n<v Ann>Salt &amp; <00:01.500>sea.\n\n"
            "NOTE not this\n\nnext\n00:03.000 --> 00:04.000\n<c.red>Go.</c>"
        )
        assert sentences_in(text, "a.vtt") == ["Salt & sea.", "Go."]

    def test_cues_without_punctuation_stay_apart(self):
        text = "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\n{cue}\n\n" for n, cue in enumerate(["你好", "走吧"]))
        assert sentences_in(text, "a.srt", "zh") == ["你好", "走吧"]

    def test_other_text_is_refused(self, tmp_path):
        with pytest.raises(EnfaceError, match=r"a\.srt: has no subtitles"):
            read(saved(tmp_path, "a.srt", "Just text."))
