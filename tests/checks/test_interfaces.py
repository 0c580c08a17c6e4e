"""The messages of a program, among which much is done on purpose."""

import pytest

from tests.checks.bitexts import filler
from tests.checks.jobs import po, told

NAMES = [one.source.split()[1] for one in filler(32)]
LABELS = [(f"Call {name} at %s", f"Appeler {name} à %s") for name in NAMES]


def warnings(tmp_path, *entries):
    return [one for one in told(tmp_path, po(*LABELS, *entries), "a.po") if not one.startswith("info")]


@pytest.mark.parametrize(
    "entry",
    [
        ("ferry book [--seats <n>] [--quiet]",) * 2,
        ("DOS partition",) * 2,
        ("default:LTR",) * 2,
        ("boat;ferry;ticket;harbour;", "boat;ferry;ticket;harbour;bateau;bac;billet;port;"),
        ("Open {file}", "Ouvrir {fichier}"),
        ("Vertical BGR", "BVR vertical"),
        ("Ferry&#8482; tickets", "Billets Ferry™"),
        ("For example: www.harbour.com", "Par exemple : www.port.com"),
        ('<span weight="bold">Seats</span>', "<b>Places</b>"),
        ("<p>The boat is late.<p>Please wait here.", "<p>Le bateau est en retard.</p> <p>Veuillez attendre ici.</p>"),
    ],
)
def test_what_is_no_warning(tmp_path, entry):
    assert warnings(tmp_path, entry) == []


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (("Could not reach the harbour office",) * 2, "this sentence is still in the source language"),
        (("Use TLS", "Utiliser TSL"), "the name “TLS” has become “TSL”"),
        (("At most 30 seats", "Au plus 20 places"), "the number “30” has become “20”"),
        (("Seat %*d", "Place"), "the placeholder “%*d” is missing from the translation"),
    ],
)
def test_what_still_is_one(tmp_path, entry, message):
    assert warnings(tmp_path, entry) == [f"warning: {message} (unit 33)"]


def test_a_habit_is_one_warning_unless_it_can_crash_the_program(tmp_path):
    plain = [(f"<b>Ask {name}</b>", f"Demander à {name}") for name in NAMES[:4]]
    assert warnings(tmp_path, *plain) == [
        "warning: the tag “<b>” is missing from the translation; likewise in 3 more places (unit 33)"
    ]
    assert len(warnings(tmp_path, *((f"Give {name} %d", f"Donner à {name}") for name in NAMES[:4]))) == 4
