import pytest

from enface.checks import check
from tests.checks.bitexts import aligned, verdict


@pytest.mark.parametrize(
    ("old", "new"), [("TLS", "TSL"), ("XR-200B", "XR-200D"), ("HTTPS", "HTTP"), ("USB", "HDMI"), ("WXGA", "WGXA")]
)
def test_a_changed_name(old, new):
    found = verdict(f"Choose {old} in the list.", f"Choisissez {new} dans la liste.")
    assert found == [f"warning: the name “{old}” has become “{new}”"]


@pytest.mark.parametrize(("old", "new"), [("HPC", "HBC"), ("NPT", "PNT")])
def test_initials_may_be_translated_unless_they_are_kept_elsewhere(old, new):
    changed = f"The {old} owns the pier.", f"Le {new} possède la jetée."
    kept = f"The {old} also runs the boats.", f"Le {old} gère aussi les bateaux."
    assert verdict(*changed) == [f"info: the name “{old}” has become “{new}”"]
    assert [(one.code, one.severity) for one in check(aligned(changed, kept))] == [("name", "warning")]


def test_a_lost_part_number_is_told_once():
    found = verdict("Order the KV-4410 filter.", "Commandez le filtre.")
    assert found == ["warning: the name “KV-4410” is missing from the translation"]


def test_other_digits_are_left_to_the_check_of_numbers():
    assert verdict("Order the KV-4410.", "Commandez le KV-4140.") == ["warning: the number “4410” has become “4140”"]


@pytest.mark.parametrize(
    ("source", "target", "languages"),
    [
        ("The UN has a seat here.", "L'ONU a un siège ici.", "en-fr"),
        ("Bring both DVDs.", "Apportez les deux DVD.", "en-fr"),
        ("Use the USB port.", "Nutzen Sie den USB-Anschluss.", "en-de"),
        ("Give a RANGE here.", "Indique un RANGO aquí.", "en-es"),
        ("Open the PDF.", "ＰＤＦを開きます。", "en-ja"),
    ],
)
def test_what_is_no_fault(source, target, languages):
    assert verdict(source, target, languages) == []
