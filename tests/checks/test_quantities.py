"""`number`: signs, units, currencies and conversions."""

import pytest

from tests.checks.bitexts import verdict


def judged(old, new):
    return verdict(f"The log says {old} today.", f"Le journal indique {new} ce jour.")


@pytest.mark.parametrize(
    ("old", "new", "noun"),
    [
        ("−18 °C", "18 °C", "number"),
        ("25 mg", "25 g", "quantity"),
        ("70 °F", "70 °C", "quantity"),
        ("14 miles", "14 kilomètres", "quantity"),
        ("$40", "40 €", "amount"),
        ("10⁶", "106", "number"),
    ],
)
def test_changes(old, new, noun):
    assert judged(old, new) == [f"warning: the {noun} “{old}” has become “{new}”"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("15 miles", "24 km"),
        ("68 °F", "20 °C"),
        ("1.5 kg", "1500 g"),
        ("90 minutes", "1,5 heure"),
        ("-18 °C", "moins 18 °C"),
        ("below -18 °C", "en dessous de moins 18 °C"),
        ("down to -18 °C", "18 °C sous zéro"),
        ("$40", "40 dollars"),
        ("20 GB", "20 Go"),
        ("900 m", "900 m. Il s'arrête"),
        ("20-30 m", "de 20 à 30 m"),
        ("10⁶", "1 000 000"),
    ],
)
def test_the_same_amount(old, new):
    assert judged(old, new) == []


@pytest.mark.parametrize("texts", [("-18 °C or less", "18 °C ou moins"), ("below -18 °C", "en dessous de 18 °C")])
def test_a_limit_is_no_minus_sign(texts):
    assert judged(*texts) == ["warning: the number “-18 °C” has become “18 °C”"]


def test_ordinals_are_neither_stones_nor_degrees():
    assert verdict("The pier opens on 1st May.", "Il molo apre il 1° maggio.", "en-it") == []


def test_a_changed_gloss_is_no_rough_conversion():
    assert judged("48 km (30 miles)", "48 km (25 miles)") == ["warning: the number “30” has become “25”"]


def test_a_wrong_conversion_is_told_with_the_right_one():
    assert judged("15 miles", "42 km") == ["warning: the number “15” has become “42”; “15 miles” converts to 24.1"]


@pytest.mark.parametrize(("old", "new"), [("30 cm (11.8 in.)", "30 cm"), ("$40", "37 €")])
def test_a_dropped_gloss_and_an_exchange_are_information_at_most(old, new):
    assert [one for one in judged(old, new) if not one.startswith("info")] == []
