"""Cutting and joining sentences, and accepting one `outdated`."""

import json

import pytest

from benchmarks.editor import Refused
from tests.server.desk import ENGLISH, pairs

LEASE = "# Lease\n\nThe rent is set in Sched. A. The landlord pays the **rates**. Keep a copy of this contract.\n"
BAIL = "# Bail\n\nLe loyer est fixé en annexe. Le bailleur paie les taxes. Gardez une copie de ce contrat.\n"
CATALOGUE = """msgid ""
msgstr "Language: fr\\nContent-Type: text/plain; charset=UTF-8\\n"

msgid "The rent is set in Annex A. Landlords pay the rates."
msgstr "Le loyer est fixé en annexe. Le bailleur paie les taxes."

msgid "Keep a copy of this contract."
msgstr "Gardez une copie de ce contrat."

#, fuzzy
msgid "Sign on the last page."
msgstr "Signez sur la première page."
"""


def texts(tab, side):
    return [link[side]["text"] for link in tab.links()]


def outdated(tab):
    reply = tab.ask("enface/alignment")
    return [
        {"finding": one["id"], "revision": reply["revision"]} for one in reply["findings"] if one["code"] == "outdated"
    ]


@pytest.fixture
def lease(desk):
    return desk.open("lease.en.md", LEASE), desk.open("lease.fr.md", BAIL)


def test_a_cut_holds_while_typing_and_makes_earlier_numbers_stale(lease):
    english, french = lease
    before = french.review("accept")
    after = french.review("cut", side="source", range=english.cursor(" The landlord"), revision=before["revision"])
    assert after["source"]["sentences"] == before["source"]["sentences"] + 1
    after = french.review("join", side="source", sentence=1, revision=after["revision"])
    assert after["summary"]["confirmed"] == after["summary"]["links"]
    assert french.codes() == []
    with pytest.raises(Refused, match="-32801"):
        french.review("join", sentence=1, revision=before["revision"])
    french.review("split", link=french.link("Le loyer"), revision=after["revision"])
    french.review("confirm", link={"source": [2], "target": [2]}, revision=after["revision"])
    english.replace("rates", "local rates")
    assert french.link("bailleur")["source"]["text"] == "The landlord pays the local rates."
    assert french.link("loyer")["source"]["range"] == english.range("The rent is set in Sched. A.")
    assert len(outdated(french)) == 1


def test_cuts_and_joins_are_offered_when_asked_for_and_taken_back(lease):
    english, french = lease
    assert not any(title.startswith(("Cut", "Join")) for title in english.actions("The landlord", triggerKind=2))
    english.run(english.actions("A. The")["Join this sentence with the previous"])
    actions = english.actions("The landlord")
    english.run(actions["Cut the sentence here: “… is set in Sched. A. | The landlord pays th…”"])
    french.run(french.actions("Gardez")["Join this sentence with the previous"])
    assert texts(french, "target")[1:] == [
        "Le loyer est fixé en annexe.",
        "Le bailleur paie les taxes. Gardez une copie de ce contrat.",
    ]
    assert french.link("Gardez")["target"]["sentences"] == [2]
    french.review("undo", range=french.cursor("Gardez"))
    assert french.link("Gardez")["target"]["sentences"] == [3]


def test_in_a_bilingual_file_nothing_crosses_a_unit(desk):
    tab = desk.open("fr.po", CATALOGUE)
    tab.review("cut", side="source", sentence=0, offset=len("The rent is set in Annex A. "))
    assert pairs(tab.links()) == [([n], [n]) for n in range(4)]
    tab.replace("Gardez", "Conservez")
    assert [link["unit"]["index"] for link in tab.links()] == [0, 0, 1, 2]
    for action, fields, cause in (
        ("join", {"sentence": 1}, "in different units"),
        ("merge", {"link": {"source": [1], "target": [1]}}, "within one unit"),
        ("set", {"links": [{"source": [0], "target": [2]}]}, "within one unit"),
        ("accept", outdated(tab)[0], "the file itself marks this"),
    ):
        with pytest.raises(Refused, match=cause):
            tab.review(action, **fields)
    tab.review("undo")
    assert pairs(tab.links()) == [([0], [0, 1]), ([1], [2]), ([2], [3])]


def test_in_message_files_nothing_crosses_a_key(desk):
    desk.write("locales/en.json", json.dumps({"a": "Pay now. Or later.", "b": "Keep a copy."}))
    tab = desk.open("locales/fr.json", json.dumps({"a": "Payez. Ou plus tard.", "b": "Gardez une copie."}))
    tab.review("join", sentence=0)
    assert pairs(tab.links()) == [([0, 1], [0]), ([2], [1])]
    with pytest.raises(Refused, match="different keys"):
        tab.review("join", sentence=0)
    with pytest.raises(Refused, match="within one key"):
        tab.review("set", links=[{"source": [0], "target": [1]}])


STAIRS, CHILDREN = "The staircase has 212 steps and there is no lift.", "Children must be accompanied by an adult."


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (STAIRS, "The stairs have 212 steps and there is no lift."),
        (STAIRS, "The staircase has 212 steps. There is no lift."),
        (STAIRS, "Quite other words stand here now."),
        (f"{STAIRS} {CHILDREN}", "The stairs have 212 steps and no lift. A child must be accompanied by an adult."),
        (f"{STAIRS} {CHILDREN}", "The stairs have 212 steps and no lift, and children need an adult."),
    ],
)
def test_one_outdated_is_accepted_until_its_source_changes_again(desk, french, old, new):
    french.review("accept")
    english = desk.open("guide.en.md", ENGLISH)
    english.replace(old, new)
    english.replace("Visiting the lighthouse", "Visiting our lighthouse")
    found = outdated(french)
    assert len(found) == 2
    french.review("accept", **found[1])
    assert len(outdated(french)) == 1
    assert french.link("marches")["verdict"] == "confirmed"
    english.replace(new, new.replace("e ", "ee ", 1))
    assert len(outdated(french)) == 2


def test_a_translation_can_be_kept_though_its_source_was_removed(desk, french):
    french.review("accept")
    desk.open("guide.en.md", ENGLISH).replace(f" {CHILDREN}", "")
    french.review("accept", **outdated(french)[0])
    assert (french.codes(), french.link("Les enfants")["source"]["sentences"]) == ([], [])
    french.review("undo")
    assert french.codes() == ["outdated"]
