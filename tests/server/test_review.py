import pytest

from benchmarks.editor import Refused
from enface.review import Review
from tests.server.desk import ADDED, ENGLISH, FRENCH, pairs

STAIRS, CHILDREN = ([10], [9]), ([11], [10])
BOTH = ([10, 11], [9, 10])


def named(pair):
    return {"source": pair[0], "target": pair[1]}


def confirmed(tab):
    return pairs(link for link in tab.links() if link["verdict"] == "confirmed")


def test_a_confirmed_link_is_stored_and_survives_edits_and_reopening(desk, french):
    status = french.review("confirm", range=french.cursor("marches"))
    assert (status["summary"]["confirmed"], status["canUndo"]) == (1, True)
    assert len(Review.load(desk.folder / "guide.fr.md").decisions) == 1
    french.replace("# Visiter le phare\n\n", "")
    assert confirmed(french) == [([10], [8])]
    desk.editor.close(french.uri)
    assert confirmed(desk.open("guide.fr.md", FRENCH)) == [STAIRS]


def test_merge_split_and_undo(french):
    french.review("merge", link=named(STAIRS))
    assert confirmed(french) == [BOTH]
    merged = french.link("marches")
    assert [part["range"] for part in merged["target"]["parts"]] == [
        french.range("L'escalier compte 212 marches et il n'y a pas d'ascenseur."),
        french.range("Les enfants doivent être accompagnés d'un adulte."),
    ]
    french.review("split", link=merged, at={"source": 1, "target": 1})
    assert confirmed(french) == [STAIRS, CHILDREN]
    french.review("undo")
    french.review("split", link=merged, at={"source": 1, "target": 0})
    assert confirmed(french) == [([10], []), ([11], [9, 10])]
    french.review("undo")
    assert confirmed(french) == [BOTH]
    assert french.review("undo")["canUndo"] is False
    assert confirmed(french) == []


def test_a_guessed_split_stays_but_is_not_confirmed(desk, french):
    french.review("merge", link=named(STAIRS))
    french.review("split", link=named(BOTH))
    french.replace("Visiter le phare", "Voir le phare")
    halves = [french.link(words) for words in ("marches", "Les enfants")]
    assert (pairs(halves), confirmed(french)) == ([STAIRS, CHILDREN], [])
    assert all(0.8 < link["confidence"] < 1 for link in halves)
    french.review("confirm", link=halves[0])
    french.ask("enface/export", output={"uri": desk.uri("sure.links")}, confirmed=True)
    assert (desk.folder / "sure.links").read_text().count("\n") == 1
    french.review("undo")
    assert (confirmed(french), french.link("marches")["confidence"]) == ([], halves[0]["confidence"])
    french.review("undo")
    assert confirmed(french) == [BOTH]
    french.review("split", link=named(BOTH))
    french.review("accept")
    assert STAIRS in confirmed(french)


def test_a_split_with_no_good_place_is_in_doubt(french):
    french.review("set", links=[{"source": [10, 11], "target": [13]}])
    french.review("split", link={"source": [10, 11], "target": [13]})
    halves = [link for link in french.links() if link["source"]["sentences"] in ([10], [11])]
    assert min(link["confidence"] for link in halves) < 0.8


def test_any_runs_can_be_linked_far_apart_and_crossing(french):
    links = [([0], [15, 16]), ([14, 15], [1]), ([7], [7])]
    french.review("set", links=list(map(named, links)))
    assert sorted(confirmed(french)) == sorted(links)
    for side in (0, 1):
        assert sorted(number for pair in pairs(french.links()) for number in pair[side]) == list(range(17))


def test_a_method_without_probabilities_splits_by_length(french):
    french.ask("enface/pair", method="gale-church")
    french.review("set", links=[{"source": [10, 11, 12], "target": [9, 10, 11]}])
    french.review("split", range=french.cursor("marches"))
    first, second = pairs(link for link in french.links() if link["confidence"] == 0.5)
    assert (first[0] + second[0], confirmed(french)) == ([10, 11, 12], [])
    assert (len(first[0]), len(second[0])) == (len(first[1]), len(second[1]))


def test_unlink_forbid_and_undo_for_one_link(french):
    french.review("unlink", link=named(STAIRS))
    french.review("forbid", link=named(([14], [13])))
    assert sorted(confirmed(french)) == [([], [9]), ([10], [])]
    assert ([14], [13]) not in pairs(french.links())
    french.review("undo", link=named(STAIRS))
    assert confirmed(french) == []
    assert STAIRS in pairs(french.links())
    assert ([14], [13]) not in pairs(french.links())


def test_dismiss_one_finding_or_a_code(french):
    reply = french.ask("enface/alignment", range=french.range(ADDED))
    addition = next(finding for finding in reply["findings"] if finding["code"] == "addition")
    french.review("dismiss", finding=addition["id"], revision=reply["revision"])
    assert french.codes() == ["omission"]
    french.review("dismiss", code="omission")
    assert french.codes() == []
    french.review("undo")
    assert french.codes() == ["omission"]


def test_after_accept_a_changed_source_is_outdated_on_both_sides(desk, french):
    summary = french.review("accept")["summary"]
    assert summary["confirmed"] == summary["links"]
    english = desk.open("guide.en.md", ENGLISH)
    english.replace("there is no lift", "there is a new lift")
    assert "outdated" in english.codes()
    assert "outdated" in french.codes()


def test_quick_key_presses_all_land_but_none_after_an_edit(desk, french):
    reply = french.ask("enface/alignment")
    common = {"textDocument": {"uri": french.uri}, "action": "confirm", "revision": reply["revision"]}
    sent = [desk.editor.begin("enface/review", common | {"link": link}) for link in reply["links"][:3]]
    assert [desk.editor.reply(number)["summary"]["confirmed"] for number in sent] == [1, 2, 3]

    for stale in ({"action": "dismiss", "finding": 0}, None):
        if not stale:
            french.replace("# Visiter le phare\n\n", "")
        with pytest.raises(Refused) as refusal:
            desk.editor.request("enface/review", common | (stale or {"link": reply["links"][5]}))
        assert refusal.value.code == -32801
    assert len(Review.load(desk.folder / "guide.fr.md").decisions) == 3


@pytest.mark.parametrize(
    ("action", "fields", "cause"),
    [
        ("undo", {}, "no decision to undo"),
        ("undo", {"link": named(STAIRS)}, "no decision about that link"),
        ("split", {"link": named(STAIRS)}, "unlink it instead"),
        ("split", {"link": named(STAIRS), "at": {"source": 2, "target": 0}}, "cannot be split after 2:0"),
        ("merge", {"link": named(([16], [16]))}, "no next link"),
        ("merge", {"link": named(([1], [9]))}, r"has no link \[1\]:\[9\]"),
        ("confirm", {"link": named(([99], [1]))}, "no sentence 99"),
        ("confirm", {"range": {end: {"line": 1, "character": 0} for end in ("start", "end")}}, "no sentence at"),
        ("set", {"links": [named(STAIRS), named(BOTH)]}, "only one link"),
        ("dismiss", {"finding": 99}, "no finding 99"),
        ("accept", {"finding": 0}, "only `outdated` can be accepted"),
        ("cut", {"sentence": 9, "offset": 0}, "not at its start or end"),
        ("cut", {"sentence": 99, "offset": 3}, "no sentence 99"),
        ("join", {"sentence": 0, "with": "previous"}, "none before this one"),
        ("join", {"side": "source", "sentence": 16}, "none after this one"),
        ("join", {"range": {end: {"line": 1, "character": 0} for end in ("start", "end")}}, "no sentence at"),
    ],
)
def test_what_cannot_be_done_is_refused_and_stores_nothing(desk, french, action, fields, cause):
    with pytest.raises(Refused, match=f"-32803: .*{cause}"):
        french.review(action, **fields)
    assert not Review.load(desk.folder / "guide.fr.md").decisions
