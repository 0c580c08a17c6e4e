import pytest

from enface.documents import read
from tests.server.desk import ADDED, ENGLISH, FRENCH, OMITTED, pairs

INSERT = "Insert the omitted source for translating"


def test_a_sure_link_has_actions_only_when_they_are_asked_for(french):
    assert french.actions("marches", triggerKind=2) == {}
    actions = french.actions("marches", triggerKind=1)
    assert [title.partition(":")[0] for title in actions if not title.startswith("Align another way")] == [
        "Confirm this link",
        "Merge with the previous link",
        "Merge with the next link",
        "Unlink these sentences",
        "Cut the sentence here",
        "Join this sentence with the previous",
        "Join this sentence with the next",
        "Export the alignment as TMX",
        "Export the alignment as XLIFF",
        "Export the alignment as an HTML report",
    ]
    assert len(french.actions("marches", only=["source"])) == 3
    assert french.actions("marches", only=["quickfix"]) == {}


def test_a_merge_names_the_neighbour_that_it_takes_in(french):
    assert "Merge with the previous link: “Never start … you can run.” ↔ nothing" in french.actions("Les chiens")


def test_a_changed_number_is_no_reason_to_correct_a_link(french):
    french.replace("212", "221")
    fixes = french.actions("221", only=["quickfix"])
    assert [title.partition(" “")[0] for title in fixes] == ["Dismiss this", "Dismiss every"]
    assert "Confirm this link" in french.actions("221")


def test_the_actions_on_a_link_do_what_they_say(desk, french):
    def run(title):
        french.run(next(action for name, action in french.actions("marches").items() if name.startswith(title)))
        return pairs(link for link in french.links() if link["verdict"] == "confirmed")

    assert run("Confirm this link") == [([10], [9])]
    assert run("Merge with the next link") == [([10, 11], [9, 10])]
    assert run("Split this link") == []
    french.review("confirm", link={"source": [11], "target": [10]})
    assert run("Confirm this link") == [([10], [9]), ([11], [10])]
    assert run("Take back the decisions about this link") == [([11], [10])]
    assert sorted(run("Unlink these sentences")) == [([], [9]), ([10], []), ([11], [10])]
    assert run("Undo the last review decision") == [([11], [10])]
    run("Export the alignment as TMX")
    assert "212 marches" in (desk.folder / "guide.fr.aligned.tmx").read_text(encoding="utf-8")


def test_another_alignment_can_be_chosen(french):
    before = pairs(french.links())
    action = next(action for title, action in french.actions(ADDED).items() if title.startswith("Align another way"))
    french.run(action)
    after = pairs(french.links())
    assert after != before
    assert all((link["source"], link["target"]) in after for link in action["command"]["arguments"][0]["links"])


def test_a_finding_is_dismissed_from_either_side(desk, french):
    action = french.actions(ADDED, triggerKind=2)["Dismiss this “addition”"]
    assert action["diagnostics"] == [one for one in french.diagnostics() if one["code"] == "addition"]
    french.run(action)
    assert french.codes() == ["omission"]
    english = desk.open("guide.en.md", ENGLISH)
    english.run(english.actions("red flag")["Dismiss every “omission” in this translation"])
    assert french.codes() == english.codes() == []


def test_the_omitted_source_is_inserted_and_then_counts_as_untranslated(french):
    french.run(french.actions("Les chiens", triggerKind=2)[INSERT])
    assert french.text == FRENCH.replace("Les chiens", f"{OMITTED} Les chiens")
    assert french.codes() == ["untranslated", "addition"]


BEFORE = "The staircase has 212 steps.", "L'escalier compte 212 marches."
AFTER = "The lamp burned oil until 1932.", "La lampe a brûlé du pétrole jusqu'en 1932."
LOST = "Never cross when the red flag is flying, because the sea rises fast."
WIND = "The ferry does not sail in a strong westerly wind."
LINKED = "Never cross when the [red flag](flags.md) is *flying*, because the sea rises fast."


@pytest.mark.parametrize(
    ("endings", "source", "target", "expected"),
    [
        ("md md", f"A {LINKED} Z\n", "A Z\n", f"A {LINKED} Z\n"),
        ("md md", f"A\n\n{LOST} Z\n", "A\n\nZ\n", f"A\n\n{LOST} Z\n"),
        ("md md", f"A {LOST}\n\nZ\n", "A\n\nZ\n", f"A {LOST}\n\nZ\n"),
        ("md md", f"A\n\n## Tides\n\n{LOST}\n\nZ\n", "A\r\n\r\nZ\r\n", f"A\r\n\r\n## Tides\r\n\r\n{LOST}\r\n\r\nZ\r\n"),
        ("md md", f"- A\n- {LOST}\n- Z\n", "- A\n- Z\n", f"- A\n- {LOST}\n- Z\n"),
        ("md md", f"A\n\n- {LOST}\n- Z\n", "A\n\n- Z\n", f"A\n\n- {LOST}\n- Z\n"),
        ("md md", f"{LOST}\n\nA Z\n", "A Z\n", f"{LOST}\n\nA Z\n"),
        ("md md", f"A Z\n\n{LOST}\n", "A Z", f"A Z\n\n{LOST}"),
        ("md md", f"A {LINKED}\n\n{WIND}\n\n## Tides\n\nZ\n", "A\n\nZ\n", f"A {LINKED}\n\n{WIND}\n\n## Tides\n\nZ\n"),
        ("md md", f"A {LOST}\n\n{WIND} Z\n", "**A**\n\n*Z*\n", f"**A** {LOST}\n\n{WIND} *Z*\n"),
        ("md md", f"A {LOST}\n\n- {WIND}\n\nZ\n", "A Z\n", f"A {LOST} \n\n- {WIND}\n\nZ\n"),
        ("md md", f"A\n\n<aside>\n{LOST}\n</aside>\n\nZ\n", "A\n\nZ\n", f"A\n\n<aside>\n{LOST}\n</aside>\n\nZ\n"),
        ("md md", f"---\nid: 4\ntitle: {WIND}\n---\n\nA Z\n", "A Z\n", f"---\nid: 4\ntitle: {WIND}\n---\n\nA Z\n"),
        (
            "md md",
            f"---\nid: 4\ntitle: {WIND}\n---\n\n{LOST}\n\nA Z\n",
            "---\nid: 5\n---\n\nA Z\n",
            f"---\nid: 5\ntitle: {WIND}\n---\n\n{LOST}\n\nA Z\n",
        ),
        ("txt txt", f"A\n{LOST}\nZ\n", "A\nZ\n", f"A\n{LOST}\nZ\n"),
        ("txt md", f"A {LOST[:-1]} <here>. Z\n", "A Z\n", f"A {LOST[:-1]} \\<here\\>. Z\n"),
        ("html html", f"<p>A {LOST[:-1]} &amp; far. Z</p>", "<p>A Z</p>", f"<p>A {LOST[:-1]} &amp; far. Z</p>"),
        ("html html", f"<p>A</p>\n<p>{LOST}</p>\n<p>Z</p>", "<p>A</p>\n<p>Z</p>", f"<p>A</p>\n<p>{LOST}</p>\n<p>Z</p>"),
    ],
)
def test_an_insertion_keeps_the_layout(desk, endings, source, target, expected):
    def filled(text, side):
        return text.replace("A", BEFORE[side]).replace("Z", AFTER[side])

    source_ending, target_ending = endings.split()
    desk.write(f"page.en.{source_ending}", filled(source, 0))
    french = desk.open(f"page.fr.{target_ending}", filled(target, 1))
    whole = {"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}}
    texts = [sentence.text for sentence in read(desk.folder / f"page.en.{source_ending}").sentences]
    links = [{"source": [texts.index(kept[0])], "target": [number]} for number, kept in enumerate((BEFORE, AFTER))]
    french.review("set", links=links)
    actions = french.ask("textDocument/codeAction", range=whole, context={"diagnostics": []})
    french.run(next(action for action in actions if action["title"] == INSERT))
    assert french.text == filled(expected, 1)


def test_an_empty_page_gets_the_whole_source_with_its_front_matter(desk):
    source = f"---\ntitle: 'Tides: a warning'\norder: 3\n---\n\n{LOST}\n\n```sh\ntides --today\n```\n"
    desk.write("page.en.md", source)
    french = desk.open("page.fr.md", "")
    french.run(french.actions("")[INSERT])
    assert french.text == source


def test_nothing_is_inserted_that_would_break_the_front_matter(desk):
    desk.write("page.en.md", f'---\ndescription: "{BEFORE[0]} Take care: {LOST}"\n---\n\n{AFTER[0]}\n')
    french = desk.open("page.fr.md", f"---\ndescription: {BEFORE[1]}\n---\n\n{AFTER[1]}\n")
    french.review("set", links=[{"source": [0], "target": [0]}, {"source": [2], "target": [1]}])
    titles = french.actions("marches")
    assert ("Dismiss this “omission”" in titles, INSERT in titles) == (True, False)
