"""Times tell what words cannot, and what only the deaf need is no omission."""

from random import Random

import pytest

import enface
from enface.alignment.scoring import pairs_of
from enface.documents import parse

SPEECH = [
    ("Where did you leave the boat?", "Où as-tu laissé le bateau ?"),
    ("Behind the lighthouse, as always.", "Derrière le phare, comme toujours."),
    ("The tide is coming in fast.", "La marée monte vite."),
    ("Then we must hurry.", "Alors il faut se dépêcher."),
    ("Take the lamp and close the door.", "Prends la lampe et ferme la porte."),
    ("My father will be waiting for us.", "Mon père nous attendra."),
    ("I hope that he has made some soup.", "J'espère qu'il a fait de la soupe."),
]


def subtitles(cues, language, offset=0.0, pace=1.0):
    def time(seconds):
        whole, part = divmod(round(1000 * (seconds * pace + offset)), 1000)
        return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02},{part:03}"

    text = "".join(f"{n}\n{time(at)} --> {time(at + 1.5)}\n{cue}\n\n" for n, (at, cue) in enumerate(cues, 1))
    return parse(text, f"film.{language}.srt", language=language)


def lacks(alignment):
    return [one for one in enface.check(alignment) if one.fails or one.code in ("omission", "addition")]


@pytest.mark.parametrize(("offset", "pace"), [(0, 1), (75, 1), (12, 25 / 23.976)])
def test_times_tell_which_of_two_like_lines_was_left_out(offset, pace):
    rng, cues, at = Random(0), [], 0.0
    for pair in SPEECH * 3 + [("Come on!", "Allez !"), ("Go on!", "Allez !")] + SPEECH * 3:
        cues.append((at := at + rng.uniform(3, 8), pair))
    source = subtitles([(at, pair[0]) for at, pair in cues], "en")
    for lost, kept in ((21, 22), (22, 21)):
        target = subtitles([(at, pair[1]) for n, (at, pair) in enumerate(cues) if n != lost], "fr", offset, pace)
        assert {((lost,), ()), ((kept,), (21,))} <= pairs_of(enface.align(source, target).links)


def test_sounds_and_speakers_are_neither_omissions_nor_additions_but_lost_speech_is():
    plain = [(4.0 * n, pair[1]) for n, pair in enumerate(SPEECH)]
    forms = "ANNA: {}", "[thunder rumbling] {}", "- (door slams)\n- {}", "{}\n[gulls crying]", "OLD MAN (shouting): {}"
    described = [(4.0 * n, forms[n % 5].format(pair[0])) for n, pair in enumerate(SPEECH)]
    described = sorted([*described, (6.0, "[wind howling in the rigging]"), (14.0, "♪ ♪")])
    source, target = subtitles(described, "en"), subtitles(plain, "fr")
    found = enface.align(source, target)
    linked = [(source.prose(link.source), target.prose(link.target)) for link in found.links if link.target]
    assert [(english.removeprefix("- "), french) for english, french in linked] == SPEECH
    assert lacks(found) == lacks(enface.align(target, source)) == []

    (finding,) = lacks(enface.align(source, subtitles(plain[:4] + plain[5:], "fr")))
    assert (finding.code, source.prose(finding.source.sentences)) == ("omission", SPEECH[4][0])


def test_sounds_that_both_files_describe_are_linked():
    source, target = (
        subtitles(
            sorted([*((4.0 * n, pair[side]) for n, pair in enumerate(SPEECH)), (10.0, sound)]), language, 9 * side
        )
        for side, (language, sound) in enumerate([("en", "[thunder]"), ("fr", "(tonnerre)")])
    )
    assert pairs_of(enface.align(source, target).links) == {((n,), (n,)) for n in range(8)}
