"""A link's confidence is the probability that its sides translate each other."""

from random import Random

import pytest

import enface
from enface.documents import parse
from tests.batch.texts import TEXTS
from tests.cli.command import in_process
from tests.server.desk import ENGLISH, FRENCH

CHILDREN = "Les enfants doivent être accompagnés d'un adulte."
STRANGER = "Le fromage se conserve mieux dans une cave fraîche."


def test_an_unrelated_sentence_in_the_right_place_is_warned_of_and_stays_out_of_a_memory(tmp_path, capsys):
    files = tmp_path / "guide.en.md", tmp_path / "guide.fr.md"
    files[0].write_text(ENGLISH, "utf-8")
    for french, is_kept in ((FRENCH, True), (FRENCH.replace(CHILDREN, STRANGER), False)):
        files[1].write_text(french, "utf-8")
        memory = in_process(capsys, "align", *files, "--format", "tsv", "--min-confidence", "0.9").out
        assert ("Children must" in memory) == is_kept and "212 steps" in memory
        assert ("Children must" in in_process(capsys, "check", *files).out) != is_kept


@pytest.mark.parametrize("lost_from", ["source", "target"])
@pytest.mark.parametrize("count", [12, 200])
def test_three_lost_lines_among_identical_ones_are_one_finding(count, lost_from):
    def document(topic, line, side):
        lines = f"{line}\n" * (count - 3 * (side == lost_from))
        return parse(TEXTS[f"bread.{topic}"] + lines + TEXTS[f"storm.{topic}"], f"a.{topic}.txt", language=topic)

    source, target = document("en", "Tick this box.", "source"), document("fr", "Cochez cette case.", "target")
    (finding,) = enface.check(enface.align(source, target))
    sentences = finding.source.sentences if lost_from == "target" else finding.target.sentences
    assert finding.fails and len(sentences) == 3
    assert finding.code == ("omission" if lost_from == "target" else "addition")


def test_long_texts_on_one_subject_that_do_not_translate_each_other_are_unrelated():
    who = [("The keeper", "Le gardien"), ("The captain", "Le capitaine"), ("His daughter", "Sa fille")]
    who += [("A fisherman", "Un pêcheur"), ("The old guide", "Le vieux guide"), ("Each visitor", "Chaque visiteur")]
    does = [("paints", "peint"), ("repairs", "répare"), ("cleans", "nettoie"), ("looks at", "regarde")]
    does += [("sells", "vend"), ("forgets", "oublie"), ("draws", "dessine")]
    what = [("the lamp", "la lampe"), ("the red boat", "le bateau rouge"), ("a window", "une fenêtre")]
    what += [("the stairs", "l'escalier"), ("the iron door", "la porte de fer"), ("his nets", "ses filets")]
    when = [("at night", "la nuit"), ("in winter", "en hiver"), ("after the storm", "après la tempête")]
    when += [("on Sundays", "le dimanche"), ("when the sea is calm", "quand la mer est calme"), ("again", "encore")]

    def document(side, seed):
        rng, language = Random(seed), ("en", "fr")[side]
        lines = [" ".join(rng.choice(part)[side] for part in (who, does, what, when)) + ".\n" for _ in range(300)]
        return parse("".join(lines), f"a.{language}.txt", language=language)

    codes = [[one.code for one in enface.check(enface.align(document(0, 0), document(1, seed)))] for seed in (0, 1)]
    assert "unrelated" not in codes[0] and codes[1] == ["unrelated"]
