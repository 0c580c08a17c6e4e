"""Whole pages, through the real aligner: what translators of documentation rightly do, and what they get wrong."""

from dataclasses import replace

import pytest

import enface
from enface.documents import parse
from enface.documents.formats.markdown import plain_layout
from enface.review import Review
from tests.checks.bitexts import aligned, filler, found, row, verdict

PAGES = {
    "en": "# Taking the ferry\n\nThe ferry leaves the harbour every hour. "
    "The [crossing](/a) takes about ten minutes.\n\n{}\n\n"
    "Ask the captain if the weather turns bad.\n",
    "fr": "# Prendre le bac\n\nLe bac quitte le port toutes les heures. "
    "La [traversée](/a) dure environ dix minutes.\n\n{}\n\n"
    "Demandez au capitaine si le temps se gâte.\n",
}

LINKED = row("See [this](/a).", "Voir [ceci](/a).")


def warnings(source, target, extension="md"):
    pages = (
        parse(PAGES[tag].format(body), f"{tag}.{extension}", language=tag)
        for tag, body in (("en", source), ("fr", target))
    )
    return [one.code for one in enface.check(enface.align(*pages)) if one.fails]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (
            "Dogs pay.[^a]\n\n[^a]:\n    Guide dogs travel free.",
            "Les chiens paient.[^a]\n\n[^a]:\n    Les chiens guides voyagent gratis.",
        ),
        (
            '{{< deck title="Where to sit" >}}\nSit inside. {{< /deck >}}',
            '{{< deck title="Où s\'asseoir" >}}\nRestez dedans. {{< /deck >}}',
        ),
        (
            "<Terminal>\nferry book two seats --window\n</Terminal>",
            "<Terminal>\nferry book two seats --window\n</Terminal>",
        ),
        ("{/* draw a map of the harbour */}", "{/* draw a map of the harbour */}\n\n{/* THE MAP */}"),
        (
            "<Deck>\n  <Seat>\n\n    Bicycles go on the lower deck.\n  </Seat>\n</Deck>",
            "<Deck>\n  <Seat>\n\n    Les vélos vont sur le pont inférieur.\n  </Seat>\n</Deck>",
        ),
        (
            "//// tab | Ferry 2.1+ non-stop\nDogs pay half.\n////",
            "//// tab | Ferry 2.1+ non-stop\nLes chiens paient moitié.\n////",
        ),
        (":::tip\nDogs pay half.\n:::", ":::tip[Astuce]\nLes chiens paient moitié.\n:::"),
        ("| a |\n|-|\n| number \\| { deck: number, seat: number } |",) * 2,
        ("![upper deck plan](plan.png)",) * 2,
        ("## Deck Pass\n\nBuy a Deck Pass.", "## Deck Pass\n\nAchetez un Deck Pass."),
        ("", "Cette page a été traduite par les bénévoles du port. Traduction relue en mai."),
        ("ferry book -n myseat -t window-left", "ferry book -n myseat -t window-left"),
        ("- [Safety Rules for Small Passenger Boats](https://example.org/a)",) * 2,
    ],
)
def test_a_sound_page_has_no_warning(source, target):
    assert warnings(source, target) == []


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        (
            '<Card title="Book a seat on the deck" href="/v2/book" />',
            '<Card title="Book a seat on the deck" href="/v1/book" />',
            ["untranslated", "url"],
        ),
        ('<Card title="Book a seat on the upper deck" />', "", ["omission"]),
        ('=== "Ferry 2.1"\n    Dogs pay half.', '=== "Ferry 2.0"\n    Les chiens paient moitié.', ["number"]),
        ('{{% include "fares.md" %}}', "", ["code"]),
    ],
)
def test_a_fault_in_the_syntax_of_a_site_is_found(source, target, expected):
    assert warnings(source, target, "mdx") == expected


def test_nested_front_matter_is_checked():
    matter = "---\nbanner:\n  content: {}\nhero:\n  tagline: Cross the bay without getting wet.\n---\n"
    source = matter.format('Timetable 7 is out! <a href="/times/7/">Read it</a>') + PAGES["en"].format("")
    target = matter.format('L\'horaire 6 est sorti ! <a href="/times/6/">Lisez-le</a>') + PAGES["fr"].format("")
    alignment = enface.align(parse(source, "en.md", language="en"), parse(target, "fr.md", language="fr"))
    assert [one.code for one in enface.check(alignment) if one.fails] == ["number", "url", "untranslated"]


def test_a_reordered_list_is_moved():
    english = [
        "Adults pay the full fare (`adult`).",
        "Bicycles go below (`bike`).",
        "Children under 4 go free (`child`).",
        "Dogs stay on a lead (`dog`).",
        "Groups book a week ahead (`group`).",
    ]
    french = [
        "Les adultes paient plein tarif (`adult`).",
        "Les vélos vont en bas (`bike`).",
        "Les enfants de moins de 4 ans ne paient pas (`child`).",
        "Les chiens restent en laisse (`dog`).",
        "Les groupes réservent une semaine avant (`group`).",
    ]
    lists = ("".join(f"- {item}\n" for item in items) for items in (english, french[1:] + french[:1]))
    assert warnings(*lists) == ["moved"]


@pytest.mark.parametrize("target", ["`http://pier:81`에서", "http://pier:81에서"])
def test_a_particle_is_no_part_of_an_address(target):
    assert verdict("Open `http://pier:81` now.", f"지금 {target} 여세요.", "en-ko") == []


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("https://example.org/tides/", "https://example-ja.example.net/tides/"),
        ("_posts/2024-03-21-tides.md", "https://example.org/ja/2024/03/21/tides/"),
        ("https://example.org/tides/", "https://boats.example.jp/tides/"),
        ("https://example.org/a/text.en.md", "https://example.org/b/text.ja.md"),
        ("https://example.org/en/tides", "https://example.org/ko/tides"),
        ("../sea/deep/tides.md", "../texts/ja/sea/tides.md"),
        ("../tides.mdx", "../tides"),
        ("https://example.org/README.md", "https://example.org/README_JP.md"),
    ],
)
def test_more_localised_addresses(source, target):
    assert verdict(f"See [this]({source}).", f"[これ]({target})を見る。", "en-ja") == []


def test_a_number_may_be_in_code_on_one_side():
    assert verdict("It needs version 3.4 now.", "Il faut `version 3.4` ici.") == []


def test_a_pronoun_may_stand_for_code_that_the_page_names_elsewhere():
    rows = ("Run `moor2` first.", "Lancez `moor2`."), ("Then stop `moor2`.", "Puis arrêtez-le.")
    assert found(aligned(*rows)) == [("code", "info", [1], [1])]


def test_a_page_that_keeps_the_whole_original_is_one_piece_of_information():
    rows = filler(12)
    alignment = aligned(*(("", one.target) for one in rows), *((one.source, one.source) for one in rows))
    assert [one[:2] for one in found(alignment)] == [("untranslated", "info")]


@pytest.mark.parametrize(
    ("extension", "body"),
    [
        (
            "md",
            "<Note>\nBring `coins` for it.\n</Note>\n\n{/* old */}\n\n"
            '!!! tip "Wind"\n    Hold {{< term text="on" >}} tight.',
        ),
        ("rst", ".. note::\n\n   Bring ``coins`` for it.\n\nType this::\n\n    ferry book --seat two"),
        ("adoc", "NOTE: Bring `coins` for *it*.\n\n----\nferry book --seat two\n----"),
    ],
)
def test_what_was_accepted_when_the_markup_was_read_as_text_still_holds(tmp_path, extension, body):
    def first_reading(tag):
        text = PAGES[tag].format(body)
        sentences = (
            plain_layout(text).sentences(tag) if extension == "md" else parse(text, "a.txt", language=tag).sentences
        )
        return enface.Document(str(tmp_path / f"{tag}.{extension}"), text, tag, sentences)

    def present(document, edit=("", "")):
        return parse(document.text.replace(*edit), document.name, language=document.language)

    def outdated(source):
        findings = enface.check(enface.align(source, present(target), review=True), review=True)
        return [one for one in findings if one.code == "outdated"]

    source, target = first_reading("en"), first_reading("fr")
    assert source.sentences != present(source).sentences
    Review.load(tmp_path / f"fr.{extension}").accept(enface.align(source, target))
    assert all(link.confirmed for link in enface.align(present(source), present(target), review=True).links)
    assert outdated(present(source)) == []
    assert len(outdated(present(source, ("Bring", "Never bring")))) == 1


def test_a_variable_that_names_the_product_throughout_may_be_left_out_but_not_changed():
    rows = [(f"The {{BOAT}} {verb}.", "Le {BOAT} est là.") for verb in ("floats", "leaves")]
    rows += [("The {BOAT} waits.", "Il attend."), ("The {BOAT} turns.", "Le {BATEAU} vire.")]
    assert [one[:2] for one in found(aligned(*rows))] == [("placeholder", "info"), ("placeholder", "warning")]


def test_a_closing_list_of_titles_is_no_unfinished_translation():
    titles = [f"- Safety Rules for Small Passenger Boats used in {one.source.split()[1]}" for one in filler(12)]
    assert [one for one in found(aligned(*filler(9), *zip(titles, titles, strict=True))) if one[1] != "info"] == []


def test_code_that_is_put_in_words_throughout_is_information():
    rows = [(f"Set `rope_{name}` now.", "Réglez la corde.") for name in ("size", "kind", "age")]
    assert [one[1] for one in found(aligned(*rows[:2]))] == ["warning"] * 2
    assert [one[1] for one in found(aligned(*rows))] == ["info"] * 3


@pytest.mark.parametrize(
    ("code", "severity"),
    [("moor_at", "info"), ("boat.moor_at", "info"), ("raft.moor_at", "warning"), ("boat.moor_at(a)", "warning")],
)
def test_a_call_may_go_by_its_name(code, severity):
    assert verdict("Call `boat.moor_at(pier)`.", f"Appelez `{code}`.")[0].startswith(severity)


def test_a_short_heading_is_not_judged():
    assert [one[:2] for one in found(aligned(row("# Credit", "# Merci à tous", mismatch=0.9)))] == [
        ("uncertain", "info")
    ]


@pytest.mark.parametrize(
    ("extension", "source", "target"),
    [
        ("md", "See [the fares](/fares/all) first.", "Voyez d'abord [les tarifs] (/fares/all)."),
        ("adoc", "See https://example.org/a[the fares].", "Voyez https://example.org/a [les tarifs]."),
    ],
)
def test_a_broken_link_is_one_warning(extension, source, target):
    assert warnings(source, target, extension) == ["url"]


def test_the_date_at_the_foot_of_a_page_may_differ():
    stamp = ("Made on 24 May 2026", "Fait le 14 mai 2026")
    assert [one[1] for one in found(aligned(stamp, LINKED, *filler(3), stamp))] == ["warning", "info"]


@pytest.mark.parametrize(
    ("source", "target"),
    [("320x240, and 3.2", "320x240，3.2"), ("100,000", "10多万"), ("120,000", "12w+"), ("v1.4", "v1.4.0")],
)
def test_more_ways_to_write_the_same_numbers(source, target):
    assert verdict(f"It is {source} now.", f"现在是 {target} 了。", "en-zh") == []


@pytest.mark.parametrize(
    ("target", "severity"), [("Le bac part.", "warning"), ("Le bac, qui est tout bleu, part.", "info")]
)
def test_a_doubtful_omission_needs_a_paragraph_that_lacks_something(target, severity):
    alignment = aligned(LINKED, *filler(6), row("The ferry goes.|It is all blue.", target, 0.6, (0.0, 0.4)))
    *others, last = alignment.source.sentences
    source = replace(alignment.source, sentences=(*others, replace(last, block=last.block - 1)))
    assert [one[:2] for one in found(replace(alignment, source=source))] == [("omission", severity)]


@pytest.mark.parametrize(
    ("opening", "expected"), [("", []), ("[!TIP]\n> ", ["untranslated"]), ("**Note:** ", ["untranslated"])]
)
def test_a_quotation_may_stay_but_a_call_out_may_not(opening, expected):
    quotation = f"> {opening}The seat could not be booked because the deck is full."
    assert warnings(quotation, quotation) == expected


@pytest.mark.parametrize(("target", "severity"), [("- {}\n", "info"), ("|{}|\n|-|\n\n", "warning")])
def test_a_table_may_become_a_list(target, severity):
    rows = [LINKED, *filler(6)]
    source = parse("".join(f"|{one.source}|\n|-|\n\n" for one in (*rows, row("Name", ""))), "en.md", language="en")
    target = parse("".join(target.format(one.target) for one in rows), "fr.md", language="fr")
    alignment = replace(aligned(*rows, ("Name", "")), source=source, target=target)
    assert [one[:2] for one in found(alignment)] == [("omission", severity)]
